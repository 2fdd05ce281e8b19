/** A ramp is given to the graphics card as this many steps. */
export const RAMP_STEPS = 64;

export const vertexShader = /* glsl */ `
  uniform vec3 tint, lostGrey, ramp[${RAMP_STEPS + 1}];
  uniform vec2 range;
  uniform vec4 clip;
  uniform float painted, valued, scaled, lift;
  attribute vec3 paint;
  attribute float value;
  attribute vec4 checker;
  attribute vec2 chart;
  centroid varying vec3 vNormal, vPaint;
  varying vec4 vChecker;
  varying vec2 vChart;
  varying float vClipped;
  void main() {
    vPaint = mix(tint, paint, painted);
    // Some drivers optimize isnan away.
    if (valued > 0.0 && (floatBitsToUint(value) & 0x7fffffffu) > 0x7f800000u) {
      vPaint = lostGrey;
    } else if (valued * scaled > 0.0) {
      float along = ${RAMP_STEPS}.0 * clamp((value - range.x) / max(range.y - range.x, 1e-30), 0.0, 0.9999);
      vPaint = mix(ramp[int(along)], ramp[int(along) + 1], fract(along));
    }
    vNormal = normalMatrix * normal;
    vChecker = checker;
    vChart = chart;
    vClipped = dot(clip.xyz, position) - clip.w;
    vec4 seen = modelViewMatrix * vec4(position, 1.0);
    seen.z += lift * length(modelViewMatrix[0].xyz);
    gl_Position = projectionMatrix * seen;
  }`;

// A raking light from the upper left, as in anatomical drawing, and a weak one from the eye that darkens steep walls.
export const fragmentShader = /* glsl */ `
  uniform vec3 circle;
  uniform float checkered, lit, opacity, pixelRatio, sectioned, lines, shade, glassy;
  centroid varying vec3 vNormal, vPaint;
  varying vec4 vChecker;
  varying vec2 vChart;
  varying float vClipped;
  const vec3 SECTION = vec3(0.72, 0.45, 0.34);
  void main() {
    vec3 colour = vPaint;
    vec3 wave = sin(vChecker.xyz * 3.14159265);
    vec3 square = clamp(wave / (fwidth(wave) + 1e-6), -1.0, 1.0);
    vec3 check = mix(colour * 0.85, mix(colour, vec3(1.0), 0.72), 0.5 + 0.5 * square.x * square.y * square.z);
    colour = mix(colour, check, checkered * vChecker.w);

    bool front = lines > 0.0 ? vNormal.z > 0.0 : gl_FrontFacing;
    vec3 n = normalize(vNormal) * (front ? 1.0 : -1.0);
    vec3 key = normalize(vec3(-0.5, 0.62, 0.6));
    float light = 0.16 + 0.62 * max(dot(n, key), 0.0) + 0.32 * max(n.z, 0.0)
      + 0.1 * max(dot(n, normalize(vec3(0.8, -0.4, 0.2))), 0.0);
    float gloss = 0.06 * pow(max(dot(n, normalize(key + vec3(0.0, 0.0, 1.0))), 0.0), 40.0);
    colour = mix(colour, colour * pow(light, 0.6) * (front ? 1.03 : 0.8) + gloss, lit);
    // Through a cut one sees the backs of faces just where there is bone, so a nearly flat colour reads as the section.
    if (sectioned > 0.0 && !front) colour = SECTION * (0.8 + 0.2 * light);

    float beyond = distance(vChart, circle.xy) - circle.z;
    float pixels = abs(beyond) / clamp(pixelRatio * fwidth(beyond), 1e-9, 0.02);
    float outlined = step(1e-9, circle.z);
    colour = mix(colour, vec3(0.09, 0.12, 0.16), outlined * (1.0 - smoothstep(1.1, 2.0, pixels)));
    colour = mix(colour, vec3(1.0), outlined * (1.0 - smoothstep(0.3, 1.1, pixels)));
    if (vClipped > 0.0) discard;
    // Like glass, a wall is the more opaque the more it is seen edge on, which keeps the outlines of what lies within.
    float thickness = mix(1.0, 1.0 / max(abs(n.z), 0.25), glassy);
    gl_FragColor = vec4(shade * colour, 1.0 - pow(max(1.0 - opacity, 1e-9), thickness));
  }`;
