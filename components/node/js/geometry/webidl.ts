// What Web IDL asks of every interface: https://webidl.spec.whatwg.org/#javascript-binding

/** A window. Its own error classes and geometry interfaces are what its scripts compare with. */
export type Realm = Window & typeof globalThis;

/** https://webidl.spec.whatwg.org/#js-dictionary */
export function dictionary<T extends object>(realm: Realm, value: T | null | undefined): Partial<T> {
  if (value !== undefined && value !== null && Object(value) !== value) {
    throw new realm.TypeError(`${String(value)} is not a dictionary`);
  }
  return value ?? {};
}

/** An optional `unrestricted double`. */
export const double = (value: number | undefined, fallback: number): number =>
  value === undefined ? fallback : +value;

/** State that scripts cannot see, and that tells an interface's objects from others. */
export class Slots<State> {
  readonly #states = new WeakMap<object, State>();

  set(object: object, state: State): void {
    this.#states.set(object, state);
  }

  find(object: object): State | undefined {
    return this.#states.get(object);
  }

  of(realm: Realm, object: object): State {
    const state = this.#states.get(object);
    if (state === undefined) throw new realm.TypeError("Illegal invocation");
    return state;
  }
}

/** Adds an attribute to an interface. Without `set` it is read-only. */
export function attribute<T>(
  type: { prototype: object },
  name: string,
  get: (object: object) => T,
  set?: (object: object, value: T) => void,
): void {
  Object.defineProperty(type.prototype, name, {
    configurable: true,
    get() { return get(this); },
    set: set && function (this: object, value: T) { set(this, value); },
  });
}

/** The default `toJSON`, of the attributes with these names. */
export const toJSON = (object: object, names: readonly string[]): Record<string, unknown> =>
  Object.fromEntries(names.map(name => [name, Reflect.get(object, name)]));

/** Gives classes the enumerable members and the string tag of interfaces. */
export function interfaces(classes: Record<string, { prototype: object }>): Record<string, object> {
  for (const [name, { prototype }] of Object.entries(classes)) {
    for (const member of Object.getOwnPropertyNames(prototype)) {
      Object.defineProperty(prototype, member, { enumerable: member !== "constructor" });
    }
    Object.defineProperty(prototype, Symbol.toStringTag, { value: name, configurable: true });
  }
  return classes;
}
