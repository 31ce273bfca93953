// Adds members to elements' prototypes that answer from the mirror of the element's document.

import type { Realm } from "../geometry/webidl.js";
import type { Handle, NativeDocument } from "../native.js";
import { Mirror } from "./mirror.js";
import type { Patches } from "./patches.js";

/** An element with all that is needed to answer for it. */
export class Subject<T extends Node = Element> {
  readonly window: Realm;

  constructor(readonly node: T, readonly mirror: Mirror) {
    this.window = mirror.window;
  }

  /** Asks the engine, unless the element is outside its document. */
  ask<R>(question: (native: NativeDocument, handle: Handle) => R): R | undefined {
    const native = this.mirror.update();
    const handle = this.mirror.handle(this.node);
    return handle === undefined ? undefined : question(native, handle);
  }
}

export interface Members<T extends Node> {
  methods?: Record<string, (subject: Subject<T>, ...values: never[]) => unknown>;
  getters?: Record<string, (subject: Subject<T>) => unknown>;
  setters?: Record<string, (subject: Subject<T>, value: never) => void>;
}

/** Nodes of a document without a mirror keep the original members. */
export function addMembers<T extends Node>(patches: Patches, objects: (object | undefined)[], members: Members<T>): void {
  type Call = (...values: never[]) => unknown;
  const either = (ours: (subject: Subject<T>, ...values: never[]) => unknown, original: Call | undefined) =>
    function (this: T, ...values: never[]) {
      const mirror = Mirror.of(this);
      return mirror ? ours(new Subject(this, mirror), ...values) : original?.apply(this, values);
    };
  for (const object of objects) {
    for (const [name, method] of Object.entries(members.methods ?? {})) {
      patches.replace(object, name, original => ({ value: either(method, original?.value), writable: true, enumerable: true }));
    }
    for (const [name, get] of Object.entries(members.getters ?? {})) {
      const set = members.setters?.[name];
      patches.replace(object, name, original => ({ get: either(get, original?.get), set: set && either(set, original?.set), enumerable: true }));
    }
  }
}
