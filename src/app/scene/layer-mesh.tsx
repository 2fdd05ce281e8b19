import { useThree } from '@react-three/fiber';
import { rgb } from 'd3-color';
import { useEffect, useLayoutEffect, useMemo, type ReactNode } from 'react';
import { BufferAttribute, DoubleSide, ShaderMaterial, type BufferGeometry, type Mesh } from 'three';
import { memoize } from '../../numeric/memo.ts';
import type { Display, Plane } from './display.ts';
import { BONE, LOST_GREY, type ColourScale, type Layer } from './layer.ts';
import { fragmentShader, RAMP_STEPS, vertexShader } from './shaders.ts';
import { bareGeometry } from './worker/geometry.ts';

interface LayerMeshProps extends Layer {
  clip: Plane | null;
  style?: Display['style'];
  /** The opacity that the user has chosen. Below 1, the walls within show too. */
  density?: number;
}

/** One drawing of the mesh. */
interface Pass {
  renderOrder: number;
  opacity: number;
  wireframe?: boolean;
  /** Darkens the colours. */
  shade?: number;
  colorWrite?: boolean;
  depthWrite?: boolean;
}

const EDGE_SHADE = 0.55;
const WIRE_SHADE = 0.7;
/** The least opacity of the walls within a translucent solid. A skull has eight behind each other. */
const INNER_WALLS = 0.03;
const EDGE_OPACITY = 0.45;
/** A net is drawn this much nearer to the eye than it is, in the model's units. */
const NET_LIFT = 0.02;

function channels(colour: string): number[] {
  const { r, g, b } = rgb(colour);
  return [r / 255, g / 255, b / 255];
}

const stepsOf = memoize((ramp: ColourScale['ramp']) =>
  Float32Array.from(
    Array.from({ length: RAMP_STEPS + 1 }, (_, step) => channels(ramp(step / RAMP_STEPS))).flat(),
  ),
);

const noRamp = (): string => BONE;

export function LayerMesh(layer: LayerMeshProps): ReactNode {
  const {
    shape,
    normals,
    colours = BONE,
    values,
    scale,
    checker,
    chart,
    circle,
    unlit,
    clip,
    density = 1,
  } = layer;
  const invalidate = useThree((state) => state.invalidate);
  const paint = typeof colours === 'string' ? undefined : colours;
  const geometry = useMemo(() => bareGeometry(shape), [shape]);
  useLayoutEffect(() => {
    // Without normals three.js would compile another program, for flat shading.
    fill(
      geometry,
      'normal',
      normals ??
        (geometry.hasAttribute('normal') ? undefined : new Float32Array(shape.positions.length).fill(1)),
      3,
    );
    fill(geometry, 'paint', paint, 3);
    fill(geometry, 'value', values, 1);
    fill(geometry, 'chart', chart, 2);
    fill(geometry, 'checker', checker, 4);
    invalidate();
  });
  useEffect(() => () => geometry.dispose(), [geometry]);

  const shared = {
    tint: channels(typeof colours === 'string' ? colours : BONE),
    lostGrey: channels(LOST_GREY),
    ramp: stepsOf(scale?.ramp ?? noRamp),
    range: [scale?.low ?? 0, scale?.high ?? 1],
    circle: (chart && circle) ?? [0, 0, 0],
    clip: clip ? [...clip.normal, clip.offset] : [0, 0, 0, 1],
    painted: Number(!!paint),
    valued: Number(!!values),
    scaled: Number(!!scale),
    checkered: Number(!!checker),
    lit: Number(!unlit),
    glassy: Number(density < 1),
    lift: layer.net ? NET_LIFT : 0,
    pixelRatio: 1,
  };
  return passesOf(layer).map(
    ({ renderOrder, opacity, shade = 1, wireframe = false, colorWrite = true, depthWrite = true }) => {
      const own = {
        opacity,
        shade,
        lines: Number(wireframe),
        sectioned: Number(!!clip && !wireframe && opacity === 1),
      };
      const uniforms = Object.fromEntries(
        Object.entries({ ...shared, ...own }).map(([name, value]) => [name, { value }]),
      );
      return (
        <mesh
          key={renderOrder}
          {...{ geometry, renderOrder }}
          frustumCulled={false}
          onBeforeRender={tellPixelRatio}
        >
          <shaderMaterial
            {...{ vertexShader, fragmentShader, uniforms, wireframe, colorWrite, depthWrite }}
            side={DoubleSide}
            transparent={opacity < 1}
            polygonOffset={layer.style === 'edges' && !wireframe}
            polygonOffsetFactor={1}
            polygonOffsetUnits={1}
          />
        </mesh>
      );
    },
  );
}

function passesOf({ opacity: own = 1, density = 1, unlit, style, net }: LayerMeshProps): Pass[] {
  const opacity = own * density;
  if (style === 'wireframe' || net) return [{ renderOrder: 4, opacity, wireframe: true, shade: WIRE_SHADE }];
  const edges =
    style === 'edges'
      ? [{ renderOrder: 4, opacity: EDGE_OPACITY * opacity, wireframe: true, shade: EDGE_SHADE }]
      : [];
  if (opacity === 1 || unlit) return [{ renderOrder: 0, opacity }, ...edges];
  // A translucent solid lays down its depth, so that its nearest wall is drawn last whatever the order of its faces.
  return [
    ...(density < 1 ? [{ renderOrder: 1, opacity: opacity ** 2 / 2 + INNER_WALLS, depthWrite: false }] : []),
    { renderOrder: 2, opacity, colorWrite: false },
    { renderOrder: 3, opacity: density < 1 ? opacity ** 2 : opacity },
    ...edges,
  ];
}

/** Sends only what has changed to the graphics card. An attribute that is no longer used stays until the shape goes. */
function fill(
  geometry: BufferGeometry,
  name: string,
  array: Float32Array | Uint8Array | undefined,
  width: number,
): void {
  const attribute = geometry.getAttribute(name) as BufferAttribute | undefined;
  if (!array || attribute?.array === array) return;
  if (attribute) Object.assign(attribute, { array, needsUpdate: true });
  else geometry.setAttribute(name, new BufferAttribute(array, width, array instanceof Uint8Array));
}

/** Lines keep their width on a dense screen, and in a picture for print. */
const tellPixelRatio: Mesh['onBeforeRender'] = (renderer, _scene, _camera, _geometry, material) => {
  if (material instanceof ShaderMaterial) material.uniforms.pixelRatio.value = renderer.getPixelRatio();
};
