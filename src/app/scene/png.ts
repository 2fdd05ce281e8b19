import crc32 from 'crc-32';
import { viewOf } from '../../formats/bytes.ts';

/** The signature and the IHDR chunk, with which every PNG begins. */
const HEADER_BYTES = 33;
const INCHES_PER_METRE = 1 / 0.0254;

/** A canvas's PNG with its resolution recorded (the pHYs chunk), which journals' checks read. */
export function withResolution(png: Blob, dotsPerInch: number): Blob {
  const chunk = new Uint8Array(21);
  const view = viewOf(chunk);
  view.setUint32(0, 9);
  chunk.set(new TextEncoder().encode('pHYs'), 4);
  for (const at of [8, 12]) view.setUint32(at, Math.round(dotsPerInch * INCHES_PER_METRE));
  view.setUint8(16, 1);
  view.setInt32(17, crc32.buf(chunk.subarray(4, 17)));
  return new Blob([png.slice(0, HEADER_BYTES), chunk, png.slice(HEADER_BYTES)], { type: png.type });
}
