import { poseMesh } from '../../../collection/pose.ts';
import { decodeSurface } from '../../../collection/run/records.ts';
import { readMesh } from '../../../formats/read-mesh.ts';
import type { Mesh } from '../../../mesh/mesh.ts';
import { diagnose, repairToDisk, type Shape } from '../../../mesh/repair.ts';
import type { Vec3 } from '../../../numeric/vec3.ts';
import { bytesOf } from '../../pair/bytes-of.ts';
import { browserStore } from '../browser-store.ts';
import { pixelOf, shadeFromAbove } from './shading.ts';

/** A specimen, and how it is to lie in a view that runs from about −1 to 1 and is seen from +z. */
export interface PosedSpecimen {
  file: File;
  surfaceId: string;
  /** 4 × 4, row-major, from the file's coordinates. */
  toView: number[];
  mirrored: boolean;
}

const THUMBNAIL_PIXELS = 256;
const DOT = 4.5;

const meshIn = async (file: File): Promise<Mesh> => (await readMesh(await bytesOf(file), file.name)).mesh;

export const thumbnails = {
  shapeOf: async (file: File): Promise<Shape> => diagnose(await meshIn(file)).shape,

  async posedShape(specimen: PosedSpecimen): Promise<{ positions: Float32Array; faces: Uint32Array }> {
    const { positions, faces } = await posedMesh(specimen);
    return { positions: Float32Array.from(positions), faces };
  },

  /** A PNG with a transparent background. The dots are in the view's coordinates. */
  async thumbnail(
    specimen: PosedSpecimen,
    dots: { position: Vec3; colour: string; square: boolean }[],
  ): Promise<Blob> {
    const size = THUMBNAIL_PIXELS;
    const canvas = new OffscreenCanvas(size, size);
    const context = canvas.getContext('2d', { willReadFrequently: true });
    if (!context) throw new Error('The browser gave no canvas to draw on.');
    context.putImageData(new ImageData(shadeFromAbove(await posedMesh(specimen), size), size), 0, 0);
    for (const { position, colour, square } of dots) {
      Object.assign(context, { fillStyle: colour, strokeStyle: '#17202a', lineWidth: 1.5 });
      context.beginPath();
      const [x, y] = pixelOf(position, size);
      context.roundRect(x - DOT, y - DOT, 2 * DOT, 2 * DOT, square ? 0 : DOT);
      context.fill();
      context.stroke();
    }
    return canvas.convertToBlob();
  },
};

/** The store lacks the working mesh if it was cleared, or if the study came from a file. */
async function posedMesh({ file, surfaceId, toView, mirrored }: PosedSpecimen): Promise<Mesh> {
  const { mesh } =
    decodeSurface(await browserStore.readSurface(surfaceId).catch(() => null)) ??
    (await repairToDisk(await meshIn(file), { minVertices: 0 }));
  return poseMesh(toView, mirrored, mesh);
}
