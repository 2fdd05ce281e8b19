// Tiny synthetic scans that lie far apart, so that a point on one is on no other.
import { encode } from '../../src/formats/text.ts';
import { attachBytes } from '../../src/study/attach.ts';

const SIDE = 6;

/** Vertex k of a dome, in an order that goes to and fro. None has y = 0. */
export function onDome(shape: number, k: number) {
  const at = (k * 17) % SIDE ** 2;
  return vertex(shape, at % SIDE, Math.floor(at / SIDE));
}

function vertex(shape: number, column: number, row: number): [number, number, number] {
  const [x, y] = [column, row].map((step) => step - (SIDE - 1) / 2);
  return [x, y, 40 * (shape + 1) - (x * x + y * y) / 8];
}

function off(name: string, shape: number, firstRow: number, note = '') {
  const rows = SIDE - firstRow;
  const vertices = Array.from({ length: rows * SIDE }, (_, at) =>
    vertex(shape, at % SIDE, firstRow + Math.floor(at / SIDE)),
  );
  const faces = vertices.flatMap((_, at) =>
    at % SIDE < SIDE - 1 && at < (rows - 1) * SIDE
      ? [`3 ${at} ${at + 1} ${at + SIDE}`, `3 ${at + 1} ${at + SIDE + 1} ${at + SIDE}`]
      : [],
  );
  const lines = [
    `${note}${vertices.length} ${faces.length} 0`,
    ...vertices.map((xyz) => xyz.join(' ')),
    ...faces,
  ];
  return attachBytes(encode(`OFF\n${lines.join('\n')}\n`), `${name}.off`);
}

export const dome = (name: string, shape: number, note = '') => off(name, shape, 0, note);

/** The part of a dome with y > 0. */
export const upperHalf = (name: string, shape: number) => off(name, shape, SIDE / 2);

export const landmarkTable = (name: string, shape: number, labels: string[]) =>
  attachBytes(
    encode(`label,x,y,z\n${labels.map((label, k) => `${label},${onDome(shape, k)}\n`).join('')}`),
    `${name}.csv`,
  );

export const sorted = (files) => ({
  meshes: files.filter(({ file }) => file.name.endsWith('.off')),
  landmarks: files.filter(({ file }) => file.name.endsWith('.csv')),
});
