import { add, scale, vec3At, type Vec3 } from '../../numeric/vec3.ts';
import type { Mesh } from '../mesh.ts';
import { counted } from '../wording.ts';

export interface Repair {
  /** Such as "filled 1 hole". */
  description: string;
  /** x, y, z of up to 500 of the places, in the file's coordinates. Empty for a repair of the whole mesh. */
  places: Float64Array;
}

const MOST_PLACES = 500;
const NOTABLE_SHARE = 0.03;

const wording = {
  unused: (count: number) => `dropped ${counted(count, 'unused vertex', 'unused vertices')}`,
  weld: (count: number) => `welded ${counted(count, 'repeated vertex', 'repeated vertices')}`,
  collapsed: (count: number) => `dropped ${counted(count, 'face')} with no area`,
  duplicate: (count: number) => `dropped ${counted(count, 'duplicate face')}`,
  fin: (count: number) => `removed ${counted(count, 'fin')}`,
  edge: (count: number) => `split ${counted(count, 'edge')} shared by more than two faces`,
  vertex: (count: number) => `split ${counted(count, 'pinched vertex', 'pinched vertices')}`,
  speck: (count: number) => `dropped ${counted(count, 'loose speck')}`,
  inner: (count: number) => `dropped ${counted(count, 'piece')} that lay inside another`,
  twist: (count: number) => `cut out ${counted(count, 'twisted face')}`,
  winding: (count: number) => `turned over ${counted(count, 'flipped face')}`,
  handle: (count: number) => `removed ${counted(count, 'tiny handle')}`,
  hole: (count: number) => `filled ${counted(count, 'hole')}`,
  sliver: (count: number) => `mended ${counted(count, 'sliver')}`,
  insideOut: () => 'turned the surface right side out',
};

type Kind = keyof typeof wording;

/** Counts the repairs of each kind, and keeps an even selection of their places. */
export class RepairLog {
  private readonly entries = new Map<Kind, { count: number; stride: number; places: Vec3[] }>();
  private readonly remarks = new Map<Kind, string>();

  /** Notes one repair. `place` is asked for only if it will be kept. */
  note(kind: Kind, place?: () => Vec3): void {
    let entry = this.entries.get(kind);
    if (!entry) this.entries.set(kind, (entry = { count: 0, stride: 1, places: [] }));
    if (entry.count++ % entry.stride !== 0 || !place) return;
    if (entry.places.push(place()) <= MOST_PLACES) return;
    entry.places = entry.places.filter((_, index) => index % 2 === 0);
    entry.stride *= 2;
  }

  noteVertex(kind: Kind, { positions }: Mesh, vertex: number): void {
    this.note(kind, () => vec3At(positions, vertex));
  }

  noteFace(kind: Kind, { positions, faces }: Mesh, face: number): void {
    this.note(kind, () =>
      scale([0, 1, 2].map((k) => vec3At(positions, faces[3 * face + k])).reduce(add), 1 / 3),
    );
  }

  /** Says how much of the surface the repairs of a kind added or took, if that is enough to matter. */
  noteShare(kind: Kind, share: number): void {
    if (share >= NOTABLE_SHARE) this.remarks.set(kind, ` (${Math.round(100 * share)}% of the area)`);
  }

  list(): Repair[] {
    return [...this.entries].map(([kind, { count, places }]) => ({
      description: wording[kind](count) + (this.remarks.get(kind) ?? ''),
      places: Float64Array.from(places.flat()),
    }));
  }
}
