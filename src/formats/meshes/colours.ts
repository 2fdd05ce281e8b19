import type { Scalar, Values } from './values.ts';

/** For the vertices of a part that has no colours, among others that have. */
const BLANK = 220;

/** The names under which VTK's writers, Slicer and ParaView store an array of colours. */
export const isColourName = (name: string): boolean => /rgb|colou?r/i.test(name);

/** Collects a file's vertex colours. A reader looks at colours only if it is given one of these. */
export class VertexColours {
  private channels = new Float32Array(0);

  set(vertex: number, red: number, green: number, blue: number): void {
    if (3 * vertex >= this.channels.length) {
      const larger = new Float32Array(6 * (vertex + 1)).fill(NaN);
      larger.set(this.channels);
      this.channels = larger;
    }
    this.channels[3 * vertex] = red;
    this.channels[3 * vertex + 1] = green;
    this.channels[3 * vertex + 2] = blue;
  }

  /** Reads `width` numbers for each of `count` vertices from `first` on. The first three are the colour. */
  read(values: Values, type: Scalar, width: number, count: number, first = 0): void {
    for (let vertex = first; vertex < first + count; vertex++) {
      this.set(vertex, values.read(type), values.read(type), values.read(type));
      values.skip(type, width - 3);
    }
  }

  /**
   * sRGB bytes for each vertex. Files run to 1, 255 or 65,535 whatever type they declare, so the largest value
   * decides. Null without colours, or with the single one that many programs write for none.
   */
  bytes(vertexCount: number): Uint8Array | null {
    const channels = this.channels.subarray(0, 3 * vertexCount);
    const first = channels.findIndex((value) => !Number.isNaN(value));
    if (!channels.some((value, k) => Math.abs(value - channels[first + (k % 3)]) > 0)) return null;
    const largest = channels.reduce((most, value) => (value > most ? value : most), 0);
    const factor = largest < 2 ? 255 : largest < 512 ? 1 : 1 / 257;
    const bytes = new Uint8ClampedArray(3 * vertexCount).fill(BLANK);
    channels.forEach((value, k) => {
      if (!Number.isNaN(value)) bytes[k] = factor * value;
    });
    return new Uint8Array(bytes.buffer);
  }
}
