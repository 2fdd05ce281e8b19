import { useThree } from '@react-three/fiber';
import { useEffect, useMemo, type ReactNode } from 'react';
import { BufferAttribute, BufferGeometry, Color, DoubleSide, ShaderMaterial, type Mesh } from 'three';
import { BONE, type Layer } from './layer.ts';

const vertexShader = /* glsl */ `
  attribute vec3 paint;
  attribute vec4 checker;
  attribute vec2 chart;
  centroid varying vec3 vNormal, vPaint;
  varying vec4 vChecker;
  varying vec2 vChart;
  void main() {
    vNormal = normalMatrix * normal;
    vPaint = paint;
    vChecker = checker;
    vChart = chart;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

// A raking light from the upper left, as in anatomical drawing, and a weak one from the eye that darkens steep walls.
const fragmentShader = /* glsl */ `
  uniform vec3 tint, circle;
  uniform float painted, checkered, lit, opacity, pixelRatio;
  centroid varying vec3 vNormal, vPaint;
  varying vec4 vChecker;
  varying vec2 vChart;
  void main() {
    vec3 colour = mix(tint, vPaint, painted);
    vec3 wave = sin(vChecker.xyz * 3.14159265);
    vec3 square = clamp(wave / (fwidth(wave) + 1e-6), -1.0, 1.0);
    vec3 check = mix(colour * 0.85, mix(colour, vec3(1.0), 0.72), 0.5 + 0.5 * square.x * square.y * square.z);
    colour = mix(colour, check, checkered * vChecker.w);

    vec3 n = normalize(vNormal) * (gl_FrontFacing ? 1.0 : -1.0);
    vec3 key = normalize(vec3(-0.5, 0.62, 0.6));
    float light = 0.16 + 0.62 * max(dot(n, key), 0.0) + 0.32 * max(n.z, 0.0)
      + 0.1 * max(dot(n, normalize(vec3(0.8, -0.4, 0.2))), 0.0);
    float gloss = 0.06 * pow(max(dot(n, normalize(key + vec3(0.0, 0.0, 1.0))), 0.0), 40.0);
    colour = mix(colour, colour * pow(light, 0.6) * (gl_FrontFacing ? 1.03 : 0.8) + gloss, lit);

    float beyond = distance(vChart, circle.xy) - circle.z;
    float pixels = abs(beyond) / clamp(pixelRatio * fwidth(beyond), 1e-9, 0.02);
    float outlined = step(1e-9, circle.z);
    colour = mix(colour, vec3(0.09, 0.12, 0.16), outlined * (1.0 - smoothstep(1.1, 2.0, pixels)));
    colour = mix(colour, vec3(1.0), outlined * (1.0 - smoothstep(0.3, 1.1, pixels)));
    gl_FragColor = vec4(colour, opacity);
  }`;

export function LayerMesh({
  shape,
  normals: given,
  colours = BONE,
  checker,
  outline,
  opacity = 1,
  unlit,
}: Layer): ReactNode {
  const invalidate = useThree((state) => state.invalidate);
  const paint = typeof colours === 'string' ? undefined : colours;
  const chart = outline?.chart;
  const normals = useMemo(() => given ?? vertexNormals(shape), [shape, given]);
  const geometry = useMemo(() => {
    const made = bareGeometry(shape).setAttribute('normal', new BufferAttribute(normals, 3));
    if (paint) made.setAttribute('paint', new BufferAttribute(paint, 3, true));
    if (chart) made.setAttribute('chart', new BufferAttribute(chart, 2));
    if (checker) made.setAttribute('checker', new BufferAttribute(checker, 4));
    return made;
  }, [shape, normals, paint, chart, checker]);
  useEffect(() => () => geometry.dispose(), [geometry]);
  useEffect(() => invalidate());

  const uniforms = {
    tint: { value: new Color(typeof colours === 'string' ? colours : BONE).convertLinearToSRGB().toArray() },
    circle: { value: outline?.circle ?? [0, 0, 0] },
    painted: { value: paint ? 1 : 0 },
    checkered: { value: checker ? 1 : 0 },
    lit: { value: unlit ? 0 : 1 },
    opacity: { value: opacity },
    pixelRatio: { value: 1 },
  };
  const pass = (renderOrder: number, colorWrite: boolean): ReactNode => (
    <mesh {...{ geometry, renderOrder }} frustumCulled={false} onBeforeRender={tellPixelRatio}>
      <shaderMaterial
        {...{ vertexShader, fragmentShader, uniforms, colorWrite }}
        side={DoubleSide}
        transparent={opacity < 1}
      />
    </mesh>
  );
  // A translucent solid lays down its depth first, so that only its nearest wall shows, whatever the order of its faces.
  const translucent = opacity < 1 && !unlit;
  return (
    <>
      {translucent && pass(1, false)}
      {pass(translucent ? 2 : 0, true)}
    </>
  );
}

/** Lines keep their width on a dense screen, and in a picture for print. */
const tellPixelRatio: Mesh['onBeforeRender'] = (renderer, _scene, _camera, _geometry, material) => {
  if (material instanceof ShaderMaterial) material.uniforms.pixelRatio.value = renderer.getPixelRatio();
};

export function bareGeometry({ positions, faces }: Layer['shape']): BufferGeometry {
  return new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setIndex(new BufferAttribute(faces, 1));
}

export function vertexNormals(shape: Layer['shape']): Float32Array {
  const geometry = bareGeometry(shape);
  geometry.computeVertexNormals();
  return geometry.getAttribute('normal').array as Float32Array;
}
