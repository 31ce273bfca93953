// The arithmetic of DOMMatrix. Unlike the engine's matrices, these carry NaN and infinities along.

/** Sixteen numbers, column by column, as in `matrix3d()`. */
export type Entries = number[];
export type Vector = [x: number, y: number, z: number, w: number];

export const IDENTITY: Entries = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
/** Where `a` to `f` stand among the sixteen. */
export const PLANAR = [0, 1, 4, 5, 12, 13];

const AXES = [0, 1, 2, 3];

export const fromPlanar = ([a, b, c, d, e, f]: readonly number[]): Entries =>
  [a, b, 0, 0, c, d, 0, 0, 0, 0, 1, 0, e, f, 0, 1];

export const isPlanar = (m: Entries): boolean =>
  m.every((entry, index) => PLANAR.includes(index) || entry === IDENTITY[index]);

export const transform = (m: Entries, [x, y, z, w]: readonly number[]): Vector =>
  AXES.map(row => m[row] * x + m[4 + row] * y + m[8 + row] * z + m[12 + row] * w) as Vector;

export const multiply = (left: Entries, right: Entries): Entries =>
  AXES.flatMap(column => transform(left, right.slice(4 * column)));

export const translation = (x: number, y: number, z: number): Entries =>
  [...IDENTITY.slice(0, 12), x, y, z, 1];

export const scaling = (x: number, y: number, z: number): Entries =>
  [x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1];

const radians = (degrees: number): number => (degrees * Math.PI) / 180;

export const skewing = (x: number, y: number): Entries =>
  fromPlanar([1, Math.tan(radians(y)), Math.tan(radians(x)), 1, 0, 0]);

/** Right angles give exact zeros and ones, as in browsers. */
function sinCos(degrees: number): number[] {
  const exact = degrees % 90 === 0 ? (value: number) => Math.round(value) + 0 : Number;
  return [Math.sin, Math.cos].map(ratio => exact(ratio(radians(degrees % 360))));
}

/** https://drafts.csswg.org/css-transforms-2/#Rotate3dDefined */
export function rotation(axis: readonly number[], degrees: number): Entries {
  const length = Math.hypot(...axis);
  if (length === 0 || degrees === 0) return IDENTITY;
  const [x, y, z] = axis.map(coordinate => coordinate / length);
  const [sin, cos] = sinCos(degrees);
  const versine = 1 - cos;
  const diagonal = (along: number) => (Math.abs(along) === 1 ? 1 : cos + along * along * versine);
  return [
    diagonal(x), x * y * versine + z * sin, x * z * versine - y * sin, 0,
    x * y * versine - z * sin, diagonal(y), y * z * versine + x * sin, 0,
    x * z * versine + y * sin, y * z * versine - x * sin, diagonal(z), 0,
    0, 0, 0, 1,
  ];
}

function cofactor(m: Entries, column: number, row: number): number {
  const [a, b, c, d, e, f, g, h, i] = m.filter((_, at) => at >> 2 !== column && at % 4 !== row);
  const minor = a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);
  return (column + row) % 2 ? -minor : minor;
}

export function invert(m: Entries): Entries | undefined {
  const determinant = AXES.reduce((sum, row) => sum + m[row] * cofactor(m, 0, row), 0);
  if (determinant === 0 || !Number.isFinite(determinant)) return undefined;
  // Adding zero turns -0 into 0.
  return m.map((_, at) => cofactor(m, at % 4, at >> 2) / determinant + 0);
}
