// https://drafts.fxtf.org/geometry/#DOMRect

import { attribute, dictionary, double, interfaces, type Realm, Slots, toJSON } from "./webidl.js";

export type Rect = [x: number, y: number, width: number, height: number];

const DIMENSIONS = ["x", "y", "width", "height"];
const EDGES: Record<string, (rect: Rect) => number> = {
  top: ([, y, , height]) => Math.min(y, y + height),
  right: ([x, , width]) => Math.max(x, x + width),
  bottom: ([, y, , height]) => Math.max(y, y + height),
  left: ([x, , width]) => Math.min(x, x + width),
};
const slots = new Slots<Rect>();
const listSlots = new Slots<DOMRect[]>();

export function readRect(realm: Realm, init: DOMRectInit | undefined): Rect {
  const { x, y, width, height } = dictionary(realm, init);
  return [double(x, 0), double(y, 0), double(width, 0), double(height, 0)];
}

export function rectList(realm: Realm, rects: DOMRect[]): DOMRectList {
  const list = Object.create(realm.DOMRectList.prototype);
  listSlots.set(list, rects);
  rects.forEach((value, index) => Object.defineProperty(list, index, { value, enumerable: true }));
  return list;
}

export function rectInterfaces(realm: Realm): Record<string, object> {
  class DOMRectReadOnly {
    constructor(x = 0, y = 0, width = 0, height = 0) {
      slots.set(this, [+x, +y, +width, +height]);
    }

    static fromRect(other: DOMRectInit = {}) {
      return new DOMRectReadOnly(...readRect(realm, other));
    }

    toJSON() {
      return toJSON(this, [...DIMENSIONS, ...Object.keys(EDGES)]);
    }
  }

  class DOMRect extends DOMRectReadOnly {
    static override fromRect(other: DOMRectInit = {}) {
      return new DOMRect(...readRect(realm, other));
    }
  }

  class DOMRectList {
    constructor() {
      throw new realm.TypeError("Illegal constructor");
    }

    get length() {
      return listSlots.of(realm, this).length;
    }

    item(index: number) {
      return listSlots.of(realm, this)[index >>> 0] ?? null;
    }

    [Symbol.iterator]() {
      return listSlots.of(realm, this).values();
    }
  }

  DIMENSIONS.forEach((name, index) => {
    const get = (rect: object) => slots.of(realm, rect)[index];
    attribute(DOMRectReadOnly, name, get);
    attribute(DOMRect, name, get, (rect, value) => (slots.of(realm, rect)[index] = +value));
  });
  for (const [name, edge] of Object.entries(EDGES)) {
    attribute(DOMRectReadOnly, name, rect => edge(slots.of(realm, rect)));
  }
  return { ...interfaces({ DOMRectReadOnly, DOMRect, DOMRectList }), SVGRect: DOMRect };
}
