import { Euler, MathUtils, Matrix4, Quaternion, Vector2, Vector3 } from 'three';
import type { Vec3 } from '../../numeric/vec3.ts';
import type { Camera } from '../../study/pair-view.ts';

const ZOOM_RANGE = [0.2, 60] as const;

/** The turns about x and y, in quarters, that show each side. The front is the side that is first seen. */
export const standardViews = {
  Front: [0, 0],
  Back: [0, 2],
  Left: [0, 1],
  Right: [0, -1],
  Top: [1, 0],
  Bottom: [-1, 0],
};

/** How a model is turned, shifted and zoomed before a fixed camera. Views that share one move together. */
export class Orbit {
  private readonly rotation = new Quaternion();
  private readonly shift = new Vector2();
  private magnification = 1;
  private restingZoom = 1;
  /** The point of the model that turns leave in place. */
  private readonly pivot = new Vector3();
  private readonly listeners = new Set<() => void>();

  get zoom(): number {
    return this.magnification;
  }

  /** 1 when the whole model fills the view. */
  get closeness(): number {
    return this.magnification / this.restingZoom;
  }

  /** The direction in the model that points at the viewer. */
  get towardsEye(): Vec3 {
    return new Vector3(0, 0, 1).applyQuaternion(this.rotation.clone().invert()).toArray();
  }

  get camera(): Camera {
    return {
      rotation: this.rotation.toArray(),
      shift: this.shift.clone().divideScalar(this.magnification).toArray(),
      closeness: this.closeness,
      pivot: this.pivot.toArray(),
    };
  }

  set camera({ rotation, shift, closeness, pivot }: Camera) {
    this.rotation.fromArray(rotation).normalize();
    this.magnification = MathUtils.clamp(closeness * this.restingZoom, ...ZOOM_RANGE);
    this.shift.fromArray(shift).multiplyScalar(this.magnification);
    this.pivot.fromArray(pivot);
    this.changed();
  }

  pivotAt([x, y, z]: Vec3, mirrored = false): void {
    this.pivot.set(mirrored ? -x : x, y, z);
  }

  /** Turns as a ball does that is rolled by x to the right and y upwards, in radians. */
  turn(x: number, y: number): void {
    this.rotateAbout(new Vector3(-y, x, 0).normalize(), Math.hypot(x, y));
  }

  /** Turns counter-clockwise in the plane of the screen. */
  roll(angle: number): void {
    this.rotateAbout(new Vector3(0, 0, 1), angle);
  }

  pan(x: number, y: number): void {
    this.shift.add({ x, y });
    this.changed();
  }

  /** The point x, y of the view stays where it is. */
  magnify(factor: number, x = 0, y = 0): void {
    const zoom = MathUtils.clamp(this.magnification * factor, ...ZOOM_RANGE);
    this.shift
      .sub({ x, y })
      .multiplyScalar(zoom / this.magnification)
      .add({ x, y });
    this.magnification = zoom;
    this.changed();
  }

  /** Turns by the shortest way until a direction of the model points at the viewer. */
  face(direction: Vec3, mirrored = false): void {
    const turned = this.inView(direction, mirrored).normalize();
    this.rotation.premultiply(new Quaternion().setFromUnitVectors(turned, new Vector3(0, 0, 1))).normalize();
    this.changed();
  }

  /** Brings a point of the model to the middle of the view, where Enter picks, and turns about it from then on. */
  centre(position: Vec3, mirrored = false): void {
    this.pivotAt(position, mirrored);
    this.shift.copy(this.inView(position, mirrored).multiplyScalar(-this.magnification));
    this.changed();
  }

  /** Shows the whole model from one side. */
  reset(side: keyof typeof standardViews = 'Front'): void {
    const [x, y] = standardViews[side].map((quarters) => (quarters * Math.PI) / 2);
    this.rotation.setFromEuler(new Euler(x, y, 0));
    this.shift.set(0, 0);
    this.pivot.set(0, 0, 0);
    this.magnification = this.restingZoom;
    this.changed();
  }

  /** For a model that is itself turned clockwise by a quarter: shows it whole, and from the same side as before. */
  followQuarterTurn(): void {
    const quarter = new Quaternion().setFromAxisAngle(new Vector3(0, 0, 1), -Math.PI / 2);
    const rotation = quarter.clone().multiply(this.rotation).multiply(quarter.invert());
    this.reset();
    this.rotation.copy(rotation);
    this.changed();
  }

  /** Sets the zoom that `reset` goes back to. The present view is scaled along with it. */
  rest(zoom: number): void {
    if (zoom === this.restingZoom) return;
    const factor = zoom / this.restingZoom;
    this.restingZoom = zoom;
    this.magnify(factor);
  }

  /** From model to view. `mirrored` gives the same motion as a mirror would show it. */
  matrix(mirrored: boolean): Matrix4 {
    const mirror = new Matrix4().makeScale(mirrored ? -1 : 1, 1, 1);
    return new Matrix4()
      .compose(
        new Vector3(this.shift.x, this.shift.y, 0),
        this.rotation,
        new Vector3().setScalar(this.magnification),
      )
      .premultiply(mirror)
      .multiply(mirror);
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  private inView([x, y, z]: Vec3, mirrored: boolean): Vector3 {
    return new Vector3(mirrored ? -x : x, y, z).applyQuaternion(this.rotation);
  }

  private rotateAbout(axis: Vector3, angle: number): void {
    const pivotInView = (): Vector3 =>
      this.pivot.clone().applyQuaternion(this.rotation).multiplyScalar(this.magnification);
    this.shift.add(pivotInView());
    this.rotation.premultiply(new Quaternion().setFromAxisAngle(axis, angle)).normalize();
    this.shift.sub(pivotInView());
    this.changed();
  }

  private changed(): void {
    for (const listener of this.listeners) listener();
  }
}
