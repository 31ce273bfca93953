// Points, rectangles and 2D matrices. The host does the arithmetic.

import { DOMException } from "events.js";
import { host } from "host.js";
import { HANDLE } from "node.js";

export class DOMRect {
  constructor(x = 0, y = 0, width = 0, height = 0) {
    this.x = this.left = x;
    this.y = this.top = y;
    this.width = width;
    this.height = height;
    this.right = x + width;
    this.bottom = y + height;
  }
}

// Asks the host for one of an element's rectangles. Without a box it is all zeros.
export const rect = (measure, element) => new DOMRect(...(measure(element[HANDLE]) ?? []));

export const entries = ({ a = 1, b = 0, c = 0, d = 1, e = 0, f = 0 }) => [a, b, c, d, e, f];

export class DOMMatrix {
  a; b; c; d; e; f;

  constructor([a, b, c, d, e, f] = entries({})) {
    Object.assign(this, { a, b, c, d, e, f });
  }

  multiply(other) {
    return new DOMMatrix(host.multiply(entries(this), entries(other)));
  }

  inverse() {
    const inverse = host.invert(entries(this));
    if (!inverse) throw new DOMException("the matrix is singular", "InvalidStateError");
    return new DOMMatrix(inverse);
  }
}

export class DOMPoint {
  constructor(x = 0, y = 0) {
    this.x = x;
    this.y = y;
  }

  static fromPoint({ x, y }) {
    return new DOMPoint(x, y);
  }

  matrixTransform(matrix) {
    return new DOMPoint(...host.mapPoint(entries(matrix), this.x, this.y));
  }
}
