import { faceCount, vertexCount, type Mesh } from '../../mesh/mesh.ts';
import { diagnose, type Diagnosis, type Shape } from '../../mesh/repair.ts';
import { counted } from '../../mesh/wording.ts';

interface MeshReport extends Diagnosis {
  /** The counts before any repair. */
  read: { vertices: number; triangles: number };
  /** It is a disk. */
  usable: boolean;
}

export function meshReport(mesh: Mesh): MeshReport {
  const { shape, repairs, problem, comparable } = diagnose(mesh);
  const read = { vertices: vertexCount(mesh), triangles: faceCount(mesh) };
  return { read, usable: problem === null, comparable, shape, repairs, problem };
}

const notADisk: Record<Exclude<Shape, 'disk'>, string> = {
  closed: 'It is closed',
  handles: 'It has handles',
  pieces: 'It is in pieces',
  points: 'It has no faces',
  other: 'It is no patch with one rim',
};

export function meshRows({ read, shape, repairs, problem, comparable }: MeshReport): [string, string][] {
  const size = `${counted(read.vertices, 'vertex', 'vertices')}, ${counted(read.triangles, 'triangle')}`;
  const rows: [string, string][] = [
    ['Size', size],
    ['Comparable', comparable ? 'yes' : `no. ${problem}`],
  ];
  if (shape === 'disk') rows.push(['Disk', 'yes'], ['Repairs', repairs.join('; ') || 'none needed']);
  else if (comparable) rows.push(['Disk', `no. ${notADisk[shape]}, so it gets no transport distance.`]);
  return rows;
}
