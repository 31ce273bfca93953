// https://drafts.fxtf.org/geometry/#DOMPoint

import type { Vector } from "./algebra.js";
import { attribute, dictionary, double, interfaces, type Realm, Slots, toJSON } from "./webidl.js";

const COORDINATES = ["x", "y", "z", "w"];
const slots = new Slots<Vector>();

export function readPoint(realm: Realm, init: DOMPointInit | undefined): Vector {
  const { x, y, z, w } = dictionary(realm, init);
  return [double(x, 0), double(y, 0), double(z, 0), double(w, 1)];
}

export function pointInterfaces(realm: Realm): Record<string, object> {
  class DOMPointReadOnly {
    constructor(x = 0, y = 0, z = 0, w = 1) {
      slots.set(this, [+x, +y, +z, +w]);
    }

    static fromPoint(other: DOMPointInit = {}) {
      return new DOMPointReadOnly(...readPoint(realm, other));
    }

    matrixTransform(matrix: DOMMatrixInit = {}) {
      const [x, y, z, w] = slots.of(realm, this);
      return realm.DOMMatrix.fromMatrix(matrix).transformPoint({ x, y, z, w });
    }

    toJSON() {
      return toJSON(this, COORDINATES);
    }
  }

  class DOMPoint extends DOMPointReadOnly {
    static override fromPoint(other: DOMPointInit = {}) {
      return new DOMPoint(...readPoint(realm, other));
    }
  }

  COORDINATES.forEach((name, index) => {
    const get = (point: object) => slots.of(realm, point)[index];
    attribute(DOMPointReadOnly, name, get);
    attribute(DOMPoint, name, get, (point, value) => (slots.of(realm, point)[index] = +value));
  });
  return { ...interfaces({ DOMPointReadOnly, DOMPoint }), SVGPoint: DOMPoint };
}
