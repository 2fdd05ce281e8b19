import { poseMesh } from '../../../shape/pose.ts';
import { decodeSurface } from '../../../collection/store/records.ts';
import { readMesh } from '../../../formats/read-mesh.ts';
import { Locator } from '../../../mesh/locator.ts';
import { positionOf, type Mesh } from '../../../mesh/mesh.ts';
import { diagnose, type Shape } from '../../../mesh/repair.ts';
import { cleanAnyTopology } from '../../../mesh/repair/any-topology.ts';
import { sketchOf } from '../../../mesh/repair/decimate.ts';
import { tidied } from '../../../mesh/repair/tidy.ts';
import { distance, vec3At, type Vec3 } from '../../../numeric/vec3.ts';
import { bytesOf } from '../../../study/bytes-of.ts';
import { browserStore } from '../browser-store.ts';
import { pixelOf, shadeFromAbove } from '../../shading.ts';

/** A specimen, and how it is to lie in a view that runs from about −1 to 1 and is seen from +z. */
export interface PosedSpecimen {
  file: File;
  surfaceId: string;
  /** 4 × 4, row-major, from the file's coordinates. */
  toView: number[];
  mirrored: boolean;
}

/** A landmark on a thumbnail: its place in the view, and its outline as SVG path data. */
export interface Dot {
  position: Vec3;
  colour: string;
  path: string;
}

const THUMBNAIL_PIXELS = 320;
/** A dot no deeper than this behind the surface is drawn. */
const SKIN = 0.05;
const MOST_FACES = 80_000;

const meshIn = async (file: File): Promise<Mesh> => (await readMesh(await bytesOf(file), file.name)).mesh;

export const thumbnails = {
  shapeOf: async (file: File): Promise<Shape> => diagnose(await meshIn(file)).shape,

  async posedShape(specimen: PosedSpecimen): Promise<{ positions: Float32Array; faces: Uint32Array }> {
    const { positions, faces } = await posedMesh(specimen);
    return { positions: Float32Array.from(positions), faces };
  },

  /** Each point's distance from the mesh. */
  gapsTo(mesh: Mesh, points: Float32Array): Float32Array {
    const locator = new Locator(mesh);
    return Float32Array.from({ length: points.length / 3 }, (_, k) => {
      const point = vec3At(points, k);
      return distance(point, positionOf(mesh, locator.nearest(point)));
    });
  },

  /** A PNG with a transparent background. Dots on the far side are left out. */
  async thumbnail(specimen: PosedSpecimen, dots: Dot[]): Promise<Blob> {
    const size = THUMBNAIL_PIXELS;
    const canvas = new OffscreenCanvas(size, size);
    const context = canvas.getContext('2d', { willReadFrequently: true });
    if (!context) throw new Error('The browser gave no canvas to draw on.');
    const { pixels, depths } = shadeFromAbove(await posedMesh(specimen), size);
    context.putImageData(new ImageData(pixels, size), 0, 0);
    for (const { position, colour, path } of dots) {
      const [x, y] = pixelOf(position, size);
      if (depths[size * Math.floor(y) + Math.floor(x)] > position[2] + SKIN) continue;
      Object.assign(context, { fillStyle: colour, strokeStyle: '#17202a', lineWidth: 1.5 });
      context.setTransform(1, 0, 0, 1, x, y);
      context.fill(new Path2D(path));
      context.stroke(new Path2D(path));
    }
    return canvas.convertToBlob();
  },
};

/** The store lacks the working mesh if it was cleared, or if the study came from a file. */
async function posedMesh({ file, surfaceId, toView, mirrored }: PosedSpecimen): Promise<Mesh> {
  const stored = decodeSurface(await browserStore.readSurface(surfaceId).catch(() => null));
  const mesh =
    stored?.mesh ?? (await sketchOf(cleanAnyTopology(tidied(await meshIn(file))).mesh, MOST_FACES));
  return poseMesh(toView, mirrored, mesh);
}
