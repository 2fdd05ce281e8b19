import { add, cross, dot, normalize, scale, subtract, vec3At, type Vec3 } from '../../numeric/vec3.ts';
import { latin1 } from '../bytes.ts';
import { damaged } from '../faults.ts';
import { checkLimit } from '../limits.ts';
import { MeshBuilder, type ParsedMesh } from './builder.ts';
import type { VertexColours } from './colours.ts';
import { parseVrml, unreadable, type VrmlNode } from './vrml-nodes.ts';

type Motion = (point: Vec3) => Vec3;

/** What a node hands on to its children and, in VRML 1, to the nodes after it. */
interface State {
  motion: Motion;
  coordinates?: VrmlNode;
  material?: VrmlNode;
}

const CHOICES = new Set(['switch', 'lod']);
const UNREAD = new Set(['inline', 'wwwinline', 'elevationgrid', 'extrusion', 'transformseparator']);

/** VRML 1 and 2. The face sets of the scene make one mesh, in the scene's order and coordinates. */
export function readVrml(bytes: Uint8Array, colours?: VertexColours): ParsedMesh {
  const builder = new MeshBuilder();
  let visits = 0;
  // Face sets of several colours often share one list of points.
  let latest: (State & { first: number }) | undefined;

  function addFaceSet(node: VrmlNode, state: State): void {
    const { motion } = state;
    const coordinates = node.children.find(({ type }) => type === 'coordinate') ?? state.coordinates;
    const points = coordinates?.numbers.get('point') ?? [];
    if (points.length % 3 !== 0)
      throw damaged('A list of points has a number of coordinates that is no multiple of 3.');
    if (!latest || latest.coordinates !== coordinates || latest.motion !== motion) {
      latest = { motion, coordinates, first: builder.vertexCount };
      for (let k = 0; 3 * k < points.length; k++) builder.addVertex(...motion(vec3At(points, k)));
    }
    const turnedOver = mirrors(motion) !== (node.numbers.get('ccw')?.[0] === 0);
    let corners: number[] = [];
    for (const index of [...(node.numbers.get('coordindex') ?? []), -1]) {
      if (index !== -1) {
        corners.push(latest.first + builder.checkedIndex(index, points.length / 3));
        continue;
      }
      builder.addPolygon(turnedOver ? corners.reverse() : corners, corners.length);
      corners = [];
    }
    if (colours) addColours(colours, node, state, latest.first, points.length / 3);
  }

  function visit(node: VrmlNode, state: State, depth: number): State {
    checkLimit('parts', ++visits);
    checkLimit('nesting', depth);
    const { type, children } = node;
    if (UNREAD.has(type)) throw unreadable(`has a node of the type ${type}, which is not read`);
    if (type === 'indexedfaceset') addFaceSet(node, state);
    if (type === 'coordinate3') return { ...state, coordinates: node };
    if (type === 'material' && isVersion1) return { ...state, material: node };
    const own = motionOf(node);
    const moved = own ? { ...state, motion: (point: Vec3) => state.motion(own(point)) } : state;
    if (children.length === 0) return isVersion1 ? moved : state;
    const shown = CHOICES.has(type) ? chosenChildren(node) : children;
    const after = shown.reduce((before, child) => visit(child, before, depth + 1), moved);
    return isVersion1 && type !== 'separator' ? after : state;
  }

  const isVersion1 = /V1\.0/i.test(latin1(bytes, 0, 32));
  visit(parseVrml(bytes), { motion: (point) => point }, 0);
  return { mesh: builder.finish(), space: 'LPS', warnings: [] };
}

/** VRML 1 has its colours in a material, which is taken to be by vertex if it has one for each corner or point. */
function addColours(
  colours: VertexColours,
  { numbers, children }: VrmlNode,
  { material }: State,
  first: number,
  count: number,
): void {
  const own = children.find(({ type }) => type === 'color')?.numbers.get('color');
  const palette = own ?? material?.numbers.get('diffusecolor') ?? [];
  const corners = numbers.get('coordindex') ?? [];
  const indices = numbers.get(own ? 'colorindex' : 'materialindex') ?? corners;
  const byVertex = own
    ? numbers.get('colorpervertex')?.[0] !== 0
    : indices !== corners || palette.length === 3 * count;
  if (!byVertex || indices.length < corners.length - 1) return;
  corners.forEach((vertex, k) => {
    if (vertex >= 0) colours.set(first + vertex, ...vec3At(palette, indices[k]));
  });
}

/** The finest level of detail, or what a switch is set to: −1 is nothing, and −3 everything. */
function chosenChildren({ type, numbers, children }: VrmlNode): VrmlNode[] {
  const [choice] = type === 'lod' ? [0] : (numbers.get('whichchoice') ?? numbers.get('whichchild') ?? [-1]);
  return children.filter((_, k) => k === choice || choice === -3);
}

/** The steps of a Transform are those of ISO/IEC 14772-1, section 6.52. VRML 1 also has a node for each alone. */
function motionOf({ type, numbers }: VrmlNode): Motion | null {
  const field = (name: string, fallback: number[]): number[] => {
    const values = numbers.get(name) ?? fallback;
    if (values.length !== fallback.length)
      throw damaged(`A ${name} has ${values.length} numbers, not ${fallback.length}.`);
    return values;
  };
  if (type === 'matrixtransform') {
    const matrix = field('matrix', [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]);
    const [x, y, z, shift] = [0, 4, 8, 12].map((start) => matrix.slice(start, start + 3) as Vec3);
    return (point) => [scale(x, point[0]), scale(y, point[1]), scale(z, point[2])].reduce(add, shift);
  }
  if (!['transform', 'translation', 'rotation', 'scale'].includes(type)) return null;
  const [shift, centre] = ['translation', 'center'].map((name) => field(name, [0, 0, 0]) as Vec3);
  const [turn, stretchTurn] = ['rotation', 'scaleorientation'].map((name) => field(name, [0, 0, 1, 0]));
  const factors = field('scale', field('scalefactor', [1, 1, 1]));
  return (point) => {
    const [x, y, z] = rotated(subtract(point, centre), stretchTurn, -1);
    const stretched = rotated([x * factors[0], y * factors[1], z * factors[2]], stretchTurn, 1);
    return add(add(rotated(stretched, turn, 1), centre), shift);
  };
}

/** Rodrigues' formula, for an axis followed by an angle. */
function rotated(point: Vec3, [x, y, z, angle]: number[], sense: 1 | -1): Vec3 {
  if (angle === 0) return point;
  const axis = normalize([x, y, z]);
  const along = scale(axis, dot(axis, point) * (1 - Math.cos(angle)));
  return add(add(scale(point, Math.cos(angle)), scale(cross(axis, point), sense * Math.sin(angle))), along);
}

function mirrors(motion: Motion): boolean {
  const image = (direction: Vec3): Vec3 => subtract(motion(direction), motion([0, 0, 0]));
  return dot(cross(image([1, 0, 0]), image([0, 1, 0])), image([0, 0, 1])) < 0;
}
