export interface Complex {
  re: number;
  im: number;
}

export const complex = (re: number, im = 0): Complex => ({ re, im });
export const polar = (radius: number, angle: number): Complex =>
  complex(radius * Math.cos(angle), radius * Math.sin(angle));

export const plus = (a: Complex, b: Complex): Complex => complex(a.re + b.re, a.im + b.im);
export const minus = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);
export const scaled = (a: Complex, factor: number): Complex => complex(a.re * factor, a.im * factor);
export const conjugate = (a: Complex): Complex => complex(a.re, -a.im);
export const squaredModulus = (a: Complex): number => a.re * a.re + a.im * a.im;
export const modulus = (a: Complex): number => Math.sqrt(squaredModulus(a));
export const argument = (a: Complex): number => Math.atan2(a.im, a.re);

export const times = (a: Complex, b: Complex): Complex =>
  complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
export const over = (a: Complex, b: Complex): Complex =>
  scaled(times(a, conjugate(b)), 1 / squaredModulus(b));

/** Entry `index` of a flat array of (re, im) pairs. */
export const complexAt = (flat: ArrayLike<number>, index: number): Complex =>
  complex(flat[2 * index], flat[2 * index + 1]);

/** Applies `map` to each entry of a flat array of (re, im) pairs. */
export function mapComplex(flat: Float64Array, map: (z: Complex, index: number) => Complex): Float64Array {
  const mapped = new Float64Array(flat.length);
  for (let index = 0; 2 * index < flat.length; index++) {
    const { re, im } = map(complexAt(flat, index), index);
    mapped[2 * index] = re;
    mapped[2 * index + 1] = im;
  }
  return mapped;
}
