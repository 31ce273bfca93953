// https://svgwg.org/svg2-draft/coords.html#InterfaceSVGTransformList

import { watchMatrix } from "../geometry/matrix.js";
import { interfaces, type Realm, Slots } from "../geometry/webidl.js";
import { native } from "../native.js";

/** The attribute behind a list. Its items travel as attribute text, one function each. */
export interface ListSource {
  read(): string;
  /** Absent for `animVal`. */
  write?(text: string): void;
}

interface Item {
  text: string;
  list?: List;
}

const TYPES = ["UNKNOWN", "MATRIX", "TRANSLATE", "SCALE", "ROTATE", "SKEWX", "SKEWY"];
const items = new Slots<Item>();
const lists = new Slots<List>();

const matrixText = ({ a, b, c, d, e, f }: DOMMatrix) => `matrix(${[a, b, c, d, e, f].join(" ")})`;

function createItem(realm: Realm, item: Item): SVGTransform {
  const transform = Object.create(realm.SVGTransform.prototype);
  items.set(transform, item);
  return transform;
}

export const transformFromMatrix = (realm: Realm, matrix?: DOMMatrix2DInit): SVGTransform =>
  createItem(realm, { text: matrixText(realm.DOMMatrix.fromMatrix(matrix)) });

class List {
  #text: string | undefined;
  #transforms: SVGTransform[] = [];

  constructor(readonly realm: Realm, readonly source: ListSource) {}

  /** The items, which are new ones if something else has changed the attribute. */
  get transforms(): SVGTransform[] {
    const text = this.source.read();
    if (text !== this.#text) {
      this.#text = text;
      this.#setItems(native.splitTransformList(text).map(part => createItem(this.realm, { text: part })));
    }
    return this.#transforms;
  }

  at(index: number): SVGTransform {
    const transform = this.transforms[index >>> 0];
    if (!transform) throw new this.realm.DOMException("the list has no such item", "IndexSizeError");
    return transform;
  }

  checkWritable(): void {
    if (!this.source.write) throw new this.realm.DOMException("animVal is read-only", "NoModificationAllowedError");
  }

  /** An item that is in a list already is copied. Gives the one that was inserted. */
  splice(start: number, count: number, added?: SVGTransform): SVGTransform | undefined {
    this.checkWritable();
    const item = added && items.of(this.realm, added);
    const inserted = item?.list ? createItem(this.realm, { text: item.text }) : added;
    this.#setItems(this.transforms.toSpliced(start, count, ...(inserted ? [inserted] : [])));
    this.#text = this.#transforms.map(transform => items.of(this.realm, transform).text).join(" ");
    this.source.write?.(this.#text);
    return inserted;
  }

  #setItems(transforms: SVGTransform[]): void {
    for (const old of this.#transforms) items.of(this.realm, old).list = undefined;
    for (const transform of transforms) items.of(this.realm, transform).list = this;
    this.#transforms = transforms;
  }
}

export function transformList(realm: Realm, source: ListSource): SVGTransformList {
  const list = new List(realm, source);
  const indexed = new Proxy(Object.create(realm.SVGTransformList.prototype), {
    get: (target, name, receiver) =>
      typeof name === "string" && /^\d+$/.test(name) ? list.transforms[+name] : Reflect.get(target, name, receiver),
  });
  lists.set(indexed, list);
  return indexed;
}

export function transformInterfaces(realm: Realm): Record<string, object> {
  const describe = (transform: object) => native.describeTransform(items.of(realm, transform).text);
  const list = (object: object) => lists.of(realm, object);

  function setText(transform: object, text: string): void {
    if (/NaN|Infinity/.test(text)) throw new realm.TypeError("a transform takes finite numbers");
    const item = items.of(realm, transform);
    item.list?.checkWritable();
    item.text = text;
    item.list?.splice(0, 0);
  }

  class SVGTransform {
    get type() { return describe(this).kind; }
    get angle() { return describe(this).angle; }

    get matrix() {
      const matrix = new realm.DOMMatrix(describe(this).matrix);
      return watchMatrix(realm, matrix, () => setText(this, matrixText(matrix)));
    }

    setMatrix(matrix: DOMMatrix2DInit = {}) { setText(this, matrixText(realm.DOMMatrix.fromMatrix(matrix))); }
    setTranslate(x: number, y: number) { setText(this, `translate(${+x} ${+y})`); }
    setScale(x: number, y: number) { setText(this, `scale(${+x} ${+y})`); }
    setRotate(angle: number, x: number, y: number) { setText(this, +x === 0 && +y === 0 ? `rotate(${+angle})` : `rotate(${+angle} ${+x} ${+y})`); }
    setSkewX(angle: number) { setText(this, `skewX(${+angle})`); }
    setSkewY(angle: number) { setText(this, `skewY(${+angle})`); }
  }

  class SVGTransformList {
    get length() { return list(this).transforms.length; }
    get numberOfItems() { return this.length; }
    [Symbol.iterator]() { return list(this).transforms.values(); }

    getItem(index: number) { return list(this).at(index); }
    clear() { list(this).splice(0, Infinity); }
    initialize(item: globalThis.SVGTransform) { return list(this).splice(0, Infinity, item); }
    appendItem(item: globalThis.SVGTransform) { return list(this).splice(Infinity, 0, item); }
    insertItemBefore(item: globalThis.SVGTransform, index: number) { return list(this).splice(index >>> 0, 0, item); }
    createSVGTransformFromMatrix(matrix: DOMMatrix2DInit = {}) { return transformFromMatrix(realm, matrix); }

    replaceItem(item: globalThis.SVGTransform, index: number) {
      this.getItem(index);
      return list(this).splice(index >>> 0, 1, item);
    }

    removeItem(index: number) {
      const removed = this.getItem(index);
      list(this).splice(index >>> 0, 1);
      return removed;
    }

    consolidate() {
      if (this.length === 0) return null;
      const product = list(this).transforms.reduce((left, { matrix }) => left.multiply(matrix), new realm.DOMMatrix());
      return this.initialize(transformFromMatrix(realm, product));
    }
  }

  for (const holder of [SVGTransform, SVGTransform.prototype]) {
    Object.assign(holder, Object.fromEntries(TYPES.map((name, type) => [`SVG_TRANSFORM_${name}`, type])));
  }
  return interfaces({ SVGTransform, SVGTransformList });
}
