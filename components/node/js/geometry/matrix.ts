// https://drafts.fxtf.org/geometry/#DOMMatrix

import { native } from "../native.js";
import * as algebra from "./algebra.js";
import { type Entries, IDENTITY, PLANAR } from "./algebra.js";
import { readPoint } from "./point.js";
import { attribute, dictionary, double, interfaces, type Realm, Slots, toJSON } from "./webidl.js";

interface State {
  entries: Entries;
  is2D: boolean;
  onChange?: () => void;
}

const NAMES = IDENTITY.map((_, index) => `m${(index >> 2) + 1}${(index % 4) + 1}`);
const ALIASES = [..."abcdef"];
const slots = new Slots<State>();

/** Calls `onChange` whenever a script changes `matrix`, as an `SVGTransform` needs. */
export function watchMatrix(realm: Realm, matrix: DOMMatrix, onChange: () => void): DOMMatrix {
  slots.of(realm, matrix).onChange = onChange;
  return matrix;
}

/** https://drafts.fxtf.org/geometry/#dommatrixinit-dictionary */
function fromInit(realm: Realm, init: DOMMatrixInit): State {
  const members = dictionary(realm, init) as Record<string, number | undefined>;
  const entries = NAMES.map((name, index) => {
    const alias = PLANAR.includes(index) ? members[ALIASES[PLANAR.indexOf(index)]] : undefined;
    const entry = double(members[name], double(alias, IDENTITY[index]));
    if (alias !== undefined && ![entry].includes(+alias)) {
      throw new realm.TypeError(`${name} and its alias differ`);
    }
    return entry;
  });
  const is2D = members.is2D === undefined ? algebra.isPlanar(entries) : Boolean(members.is2D);
  if (is2D && !algebra.isPlanar(entries)) throw new realm.TypeError("is2D is true of a 3D matrix");
  return is2D ? fromNumbers(realm, PLANAR.map(index => entries[index])) : { entries, is2D };
}

function fromNumbers(realm: Realm, numbers: Iterable<number>): State {
  const entries = Array.from(numbers, entry => +entry);
  if (entries.length === PLANAR.length) return { entries: algebra.fromPlanar(entries), is2D: true };
  if (entries.length === IDENTITY.length) return { entries, is2D: false };
  throw new realm.TypeError(`a matrix has 6 or 16 numbers, not ${entries.length}`);
}

function fromText(realm: Realm, text: string): State {
  const parsed = native.parseMatrix(text);
  if (typeof parsed === "string") throw new realm.DOMException(parsed, "SyntaxError");
  return fromNumbers(realm, parsed);
}

export function matrixInterfaces(realm: Realm): Record<string, object> {
  const state = (matrix: object) => slots.of(realm, matrix);
  const copy = (matrix: object) => create(DOMMatrix, state(matrix));

  function assign<T extends object>(matrix: T, { entries, is2D }: State): T {
    Object.assign(state(matrix), { entries, is2D }).onChange?.();
    return matrix;
  }

  function create<T extends object>(type: new () => T, from: State): T {
    return assign(new type(), from);
  }

  /** Post-multiplies by each factor. */
  function append<T extends object>(matrix: T, stays2D: boolean, ...factors: Entries[]): T {
    const { entries, is2D } = state(matrix);
    const product = factors.reduce(algebra.multiply, entries);
    // An infinite entry times zero must not leak out of the plane.
    const planar = () => algebra.fromPlanar(PLANAR.map(index => product[index]));
    return assign(matrix, { entries: is2D && stays2D ? planar() : product, is2D: is2D && stays2D });
  }

  class DOMMatrixReadOnly {
    constructor(init: string | Iterable<number> | undefined = undefined) {
      if (init === undefined) slots.set(this, { entries: IDENTITY, is2D: true });
      else if (Object(init) === init && init[Symbol.iterator]) slots.set(this, fromNumbers(realm, init as Iterable<number>));
      else slots.set(this, fromText(realm, `${init}`));
    }

    static fromMatrix(other: DOMMatrixInit = {}) { return create(DOMMatrixReadOnly, fromInit(realm, other)); }
    static fromFloat32Array(array: Float32Array) { return create(DOMMatrixReadOnly, fromNumbers(realm, array)); }
    static fromFloat64Array(array: Float64Array) { return create(DOMMatrixReadOnly, fromNumbers(realm, array)); }

    get is2D() { return state(this).is2D; }
    get isIdentity() { return state(this).entries.every((entry, index) => entry === IDENTITY[index]); }

    translate(...offsets: number[]) { return copy(this).translateSelf(...offsets); }
    scale(...factorsAndOrigin: number[]) { return copy(this).scaleSelf(...factorsAndOrigin); }
    scaleNonUniform(x = 1, y = 1) { return copy(this).scaleSelf(x, y); }
    scale3d(...factorAndOrigin: number[]) { return copy(this).scale3dSelf(...factorAndOrigin); }
    rotate(...angles: number[]) { return copy(this).rotateSelf(...angles); }
    rotateFromVector(x = 0, y = 0) { return copy(this).rotateFromVectorSelf(x, y); }
    rotateAxisAngle(...axisAndAngle: number[]) { return copy(this).rotateAxisAngleSelf(...axisAndAngle); }
    skewX(angle = 0) { return copy(this).skewXSelf(angle); }
    skewY(angle = 0) { return copy(this).skewYSelf(angle); }
    multiply(other: DOMMatrixInit = {}) { return copy(this).multiplySelf(other); }
    flipX() { return copy(this).scaleSelf(-1, 1); }
    flipY() { return copy(this).scaleSelf(1, -1); }
    inverse() { return copy(this).invertSelf(); }

    transformPoint(point: DOMPointInit = {}) {
      return new realm.DOMPoint(...algebra.transform(state(this).entries, readPoint(realm, point)));
    }

    toFloat32Array() { return new realm.Float32Array(state(this).entries); }
    toFloat64Array() { return new realm.Float64Array(state(this).entries); }
    toJSON() { return toJSON(this, [...ALIASES, ...NAMES, "is2D", "isIdentity"]); }

    toString() {
      const { entries, is2D } = state(this);
      if (!entries.every(Number.isFinite)) {
        throw new realm.DOMException("the matrix has an entry that is not finite", "InvalidStateError");
      }
      return is2D ? `matrix(${PLANAR.map(index => entries[index]).join(", ")})` : `matrix3d(${entries.join(", ")})`;
    }
  }

  class DOMMatrix extends DOMMatrixReadOnly {
    static override fromMatrix(other: DOMMatrixInit = {}): DOMMatrix { return create(DOMMatrix, fromInit(realm, other)); }
    static override fromFloat32Array(array: Float32Array): DOMMatrix { return create(DOMMatrix, fromNumbers(realm, array)); }
    static override fromFloat64Array(array: Float64Array): DOMMatrix { return create(DOMMatrix, fromNumbers(realm, array)); }

    multiplySelf(other: DOMMatrixInit = {}): this {
      const { entries, is2D } = fromInit(realm, other);
      return append(this, is2D, entries);
    }

    preMultiplySelf(other: DOMMatrixInit = {}): this {
      const { entries, is2D } = state(this);
      return assign(this, state(append(DOMMatrix.fromMatrix(other), is2D, entries)));
    }

    translateSelf(x = 0, y = 0, z = 0): this {
      return append(this, +z === 0, algebra.translation(+x, +y, +z));
    }

    scaleSelf(x = 1, y = x, z = 1, originX = 0, originY = 0, originZ = 0): this {
      const to = algebra.translation(+originX, +originY, +originZ);
      const back = algebra.translation(-originX, -originY, -originZ);
      return append(this, +z === 1 && +originZ === 0, to, algebra.scaling(+x, +y, +z), back);
    }

    scale3dSelf(scale = 1, originX = 0, originY = 0, originZ = 0): this {
      return this.scaleSelf(scale, scale, scale, originX, originY, originZ);
    }

    /** A single angle turns around the z axis. */
    rotateSelf(first = 0, ...others: (number | undefined)[]): this {
      const isSingle = others[0] === undefined && others[1] === undefined;
      const [x, y, z] = isSingle ? [0, 0, +first] : [+first, double(others[0], 0), double(others[1], 0)];
      const { rotation } = algebra;
      return append(this, x === 0 && y === 0, rotation([0, 0, 1], z), rotation([0, 1, 0], y), rotation([1, 0, 0], x));
    }

    rotateFromVectorSelf(x = 0, y = 0): this {
      return this.rotateSelf(+x === 0 && +y === 0 ? 0 : (Math.atan2(y, x) * 180) / Math.PI);
    }

    rotateAxisAngleSelf(x = 0, y = 0, z = 0, angle = 0): this {
      return append(this, +x === 0 && +y === 0, algebra.rotation([+x, +y, +z], +angle));
    }

    skewXSelf(angle = 0): this { return append(this, true, algebra.skewing(+angle, 0)); }
    skewYSelf(angle = 0): this { return append(this, true, algebra.skewing(0, +angle)); }

    invertSelf(): this {
      const { entries, is2D } = state(this);
      const inverse = algebra.invert(entries);
      return assign(this, inverse ? { entries: inverse, is2D } : { entries: entries.map(() => NaN), is2D: false });
    }

    setMatrixValue(text: string): this {
      if (arguments.length === 0) throw new realm.TypeError("setMatrixValue needs an argument");
      return assign(this, fromText(realm, `${text}`));
    }
  }

  const indices = [...ALIASES.map((name, at) => [name, PLANAR[at]] as const), ...NAMES.map((name, at) => [name, at] as const)];
  for (const [name, index] of indices) {
    const get = (matrix: object) => state(matrix).entries[index];
    attribute(DOMMatrixReadOnly, name, get);
    attribute(DOMMatrix, name, get, (matrix, value) => {
      const entries = state(matrix).entries.with(index, +value);
      assign(matrix, { entries, is2D: state(matrix).is2D && algebra.isPlanar(entries) });
    });
  }
  return { ...interfaces({ DOMMatrixReadOnly, DOMMatrix }), SVGMatrix: DOMMatrix, WebKitCSSMatrix: DOMMatrix };
}
