import { faceCount, vertexCount, type Mesh } from '../../mesh/mesh.ts';
import { diagnose, type Diagnosis } from '../../mesh/repair.ts';
import { counted } from '../../mesh/wording.ts';

interface MeshReport extends Diagnosis {
  /** The counts before any repair. */
  read: { vertices: number; triangles: number };
  usable: boolean;
}

export function meshReport(mesh: Mesh): MeshReport {
  const { shape, repairs, problem, comparable } = diagnose(mesh);
  const read = { vertices: vertexCount(mesh), triangles: faceCount(mesh) };
  return { read, usable: problem === null, comparable, shape, repairs, problem };
}

export function meshRows({ read, repairs, problem }: MeshReport): [string, string][] {
  const size = `${counted(read.vertices, 'vertex', 'vertices')}, ${counted(read.triangles, 'triangle')}`;
  if (problem !== null)
    return [
      ['Size', size],
      ['Usable', `no. ${problem}`],
    ];
  return [
    ['Size', size],
    ['Repairs', repairs.join('; ') || 'none needed'],
    ['Usable', 'yes: it is a disk'],
  ];
}
