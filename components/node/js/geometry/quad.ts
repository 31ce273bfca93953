// https://drafts.fxtf.org/geometry/#DOMQuad

import { readRect } from "./rect.js";
import { attribute, dictionary, interfaces, type Realm, Slots, toJSON } from "./webidl.js";

const CORNERS = ["p1", "p2", "p3", "p4"];
const slots = new Slots<DOMPoint[]>();

export function quadInterfaces(realm: Realm): Record<string, object> {
  class DOMQuad {
    constructor(p1: DOMPointInit = {}, p2: DOMPointInit = {}, p3: DOMPointInit = {}, p4: DOMPointInit = {}) {
      slots.set(this, [p1, p2, p3, p4].map(corner => realm.DOMPoint.fromPoint(corner)));
    }

    static fromRect(other: DOMRectInit = {}) {
      const [x, y, width, height] = readRect(realm, other);
      const [right, bottom] = [x + width, y + height];
      return new DOMQuad({ x, y }, { x: right, y }, { x: right, y: bottom }, { x, y: bottom });
    }

    static fromQuad(other: DOMQuadInit = {}) {
      const { p1, p2, p3, p4 } = dictionary(realm, other);
      return new DOMQuad(p1, p2, p3, p4);
    }

    getBounds() {
      const corners = slots.of(realm, this);
      const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
      const [left, top] = [Math.min(...xs), Math.min(...ys)];
      return new realm.DOMRect(left, top, Math.max(...xs) - left, Math.max(...ys) - top);
    }

    toJSON() {
      return toJSON(this, CORNERS);
    }
  }

  CORNERS.forEach((name, index) => attribute(DOMQuad, name, quad => slots.of(realm, quad)[index]));
  return interfaces({ DOMQuad });
}
