// SVGAnimatedTransformList. Items travel to and from the host as attribute text.

import { DOMException } from "events.js";
import { DOMMatrix, entries } from "geometry.js";
import { host } from "host.js";

// Where an item's text is kept: in the item itself, or at a position in an element's list.
const STORE = Symbol("store");

function detached(text) {
  return { read: () => text, write: changed => void (text = changed) };
}

export class SVGTransform {
  [STORE] = detached("matrix(1 0 0 1 0 0)");

  get type() { return host.transformType(this[STORE].read()); }
  get angle() { return host.transformAngle(this[STORE].read()); }
  get matrix() { return new DOMMatrix(host.transformMatrix(this[STORE].read())); }

  setMatrix(matrix) { this[STORE].write(`matrix(${entries(matrix)})`); }
  setTranslate(x, y) { this[STORE].write(`translate(${x} ${y})`); }
  setScale(x, y) { this[STORE].write(`scale(${x} ${y})`); }
  setRotate(angle, x, y) { this[STORE].write(`rotate(${angle} ${x} ${y})`); }
  setSkewX(angle) { this[STORE].write(`skewX(${angle})`); }
  setSkewY(angle) { this[STORE].write(`skewY(${angle})`); }
}

["UNKNOWN", "MATRIX", "TRANSLATE", "SCALE", "ROTATE", "SKEWX", "SKEWY"].forEach((name, type) => {
  SVGTransform[`SVG_TRANSFORM_${name}`] = type;
});

function keptIn(store, item = new SVGTransform()) {
  item[STORE] = store;
  return item;
}

const outOfRange = () => new DOMException("the list has no such item", "IndexSizeError");

class SVGTransformList {
  #handle;
  #isAnimated;

  constructor(handle, isAnimated) {
    this.#handle = handle;
    this.#isAnimated = isAnimated;
  }

  #texts() {
    return host.transformList(this.#handle, this.#isAnimated);
  }

  // Returns the position that the operation worked on.
  #edit(operation, index = 0, text = undefined) {
    if (this.#isAnimated) throw new DOMException("animVal is read-only", "NoModificationAllowedError");
    const position = host.editTransformList(this.#handle, operation, index >>> 0, text);
    if (position === undefined) throw outOfRange();
    return position;
  }

  #at(index) {
    return { read: () => this.#texts()[index], write: text => this.#edit("replace", index, text), isListed: true };
  }

  // An item that is in a list already is copied.
  #put(operation, index, item) {
    const store = this.#at(this.#edit(operation, index, item[STORE].read()));
    return keptIn(store, item[STORE].isListed ? undefined : item);
  }

  get numberOfItems() { return this.#texts().length; }
  get length() { return this.numberOfItems; }

  getItem(index) {
    if (index >>> 0 >= this.length) throw outOfRange();
    return keptIn(this.#at(index));
  }

  *[Symbol.iterator]() {
    for (let index = 0; index < this.length; index++) yield this.getItem(index);
  }

  clear() { this.#edit("clear"); }
  initialize(item) { return this.#put("initialize", 0, item); }
  appendItem(item) { return this.#put("insert", this.length, item); }
  insertItemBefore(item, index) { return this.#put("insert", index, item); }
  replaceItem(item, index) { return this.#put("replace", index, item); }

  removeItem(index) {
    const text = this.#texts()[index];
    this.#edit("remove", index);
    return keptIn(detached(text));
  }

  consolidate() {
    this.#edit("consolidate");
    return this.length ? this.getItem(0) : null;
  }
}

export const animatedTransformList = handle => ({
  baseVal: new SVGTransformList(handle, false),
  animVal: new SVGTransformList(handle, true),
});
