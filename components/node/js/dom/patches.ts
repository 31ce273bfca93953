// Replaces members of a DOM implementation, and puts them back.

/** Makes a member's new descriptor from the one that its object had or inherited. */
export type Replacement = (original: PropertyDescriptor | undefined) => PropertyDescriptor | undefined;

interface Patch {
  own: PropertyDescriptor | undefined;
  users: number;
}

/** happy-dom's windows share their prototypes, so a patch stays until its last user has left. */
const patched = new WeakMap<object, Map<string, Patch>>();

function descriptor(object: object | null, name: string): PropertyDescriptor | undefined {
  if (object === null) return undefined;
  return Object.getOwnPropertyDescriptor(object, name) ?? descriptor(Object.getPrototypeOf(object), name);
}

export class Patches {
  readonly #undo: (() => void)[] = [];

  /** An interface that this DOM lacks is passed over. */
  replace(object: object | undefined, name: string, replacement: Replacement): void {
    if (!object) return;
    const patches = patched.get(object) ?? new Map<string, Patch>();
    const patch = patches.get(name) ?? { own: Object.getOwnPropertyDescriptor(object, name), users: 0 };
    if (patch.users === 0) {
      const replaced = replacement(descriptor(object, name));
      if (!replaced) return;
      Object.defineProperty(object, name, { ...replaced, configurable: true });
    }
    patch.users++;
    patched.set(object, patches.set(name, patch));
    this.#undo.push(() => {
      if (--patch.users > 0) return;
      patches.delete(name);
      if (patch.own) Object.defineProperty(object, name, patch.own);
      else Reflect.deleteProperty(object, name);
    });
  }

  value(object: object | undefined, name: string, value: unknown): void {
    this.replace(object, name, () => ({ value, writable: true }));
  }

  /** Tells `notice` after each call of a method or setter, if this DOM has it. */
  after<T>(type: { prototype: T & object } | undefined, names: string[], notice: (self: T, result: unknown) => void): void {
    const noticed = (call: (...values: unknown[]) => unknown) =>
      function (this: T, ...values: unknown[]) {
        const result = call.apply(this, values);
        notice(this, result);
        return result;
      };
    for (const name of names) {
      this.replace(type?.prototype, name, original => {
        if (original?.set) return { ...original, set: noticed(original.set) };
        return typeof original?.value === "function" ? { ...original, value: noticed(original.value) } : undefined;
      });
    }
  }

  listen(target: EventTarget, type: string, listener: (event: Event) => void): void {
    target.addEventListener(type, listener, true);
    this.#undo.push(() => target.removeEventListener(type, listener, true));
  }

  undo(): void {
    for (const undo of this.#undo.splice(0).reverse()) undo();
  }
}
