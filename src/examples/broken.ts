import { cutAtZero } from '../mesh/cut.ts';
import { sizeOf } from '../mesh/measures.ts';
import { vertexCount, type Landmark, type Mesh } from '../mesh/mesh.ts';
import { centroid } from '../numeric/rigid.ts';
import { cross, dot, normalize, subtract, vec3At } from '../numeric/vec3.ts';

/** The height and the frequency of the break's waves, for a specimen of unit area. */
const WAVES = { height: 0.012, frequency: 40 };

/**
 * A synthetic specimen without the end at which its last landmark lies. The break is open and wavy, and lies
 * `offCentre` from the middle, in the same unit.
 */
export function brokenOff(
  { mesh, landmarks }: { mesh: Mesh; landmarks: Landmark[] },
  offCentre: number,
): Mesh {
  const [size, centre] = [sizeOf(mesh), centroid(mesh.positions)];
  const lost = normalize(subtract(landmarks.at(-1)?.position ?? vec3At(mesh.positions, 0), centre));
  const across = normalize(cross(lost, [0.3, 0.5, 0.8]));
  const depths = new Float64Array(vertexCount(mesh)).map((_, vertex) => {
    const spoke = subtract(vec3At(mesh.positions, vertex), centre);
    const wave = WAVES.height * Math.sin((WAVES.frequency * dot(spoke, across)) / size);
    return size * (offCentre + wave) - dot(spoke, lost);
  });
  return cutAtZero(mesh, depths, size);
}
