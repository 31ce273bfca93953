// Events. They bubble, but have no capturing phase.

const FIELDS = Symbol("fields");

export class Event {
  isStopped = false;

  constructor(...args) {
    if (args.length === 0) throw new TypeError("an event needs a type");
    const [type, init] = args, { bubbles = false, cancelable = false } = init ?? {};
    Object.assign(this, { type: String(type), bubbles, cancelable, target: null, timeStamp: performance.now() });
    this[FIELDS] = { ...init };
  }

  get [Symbol.toStringTag]() { return this.constructor.name; }
  preventDefault() {}
  stopPropagation() { this.isStopped = true; }
}

// Gives a class of events read-only fields, each of the type of its default.
function withFields(type, defaults) {
  for (const [name, initial] of Object.entries(defaults)) {
    Object.defineProperty(type.prototype, name, {
      get() {
        const value = this[FIELDS][name] === undefined ? initial : this[FIELDS][name];
        return initial === null ? value : initial.constructor(value);
      },
    });
  }
  return type;
}

export const AnimationEvent = withFields(class AnimationEvent extends Event {}, { animationName: "", elapsedTime: 0, pseudoElement: "" });
export const TransitionEvent = withFields(class TransitionEvent extends Event {}, { propertyName: "", elapsedTime: 0, pseudoElement: "" });
export const TimeEvent = withFields(class TimeEvent extends Event {}, { detail: 0 });
const ErrorEvent = withFields(class ErrorEvent extends Event {}, { error: null, message: "" });

export class DOMException extends Error {
  static #CODES = { IndexSizeError: 1, HierarchyRequestError: 3, NoModificationAllowedError: 7, InvalidStateError: 11, SyntaxError: 12, AbortError: 20 };

  constructor(message, name) {
    super(message);
    this.name = name;
    this.code = DOMException.#CODES[name] ?? 0;
  }
}

const listeners = new WeakMap();

// A bare `addEventListener(...)` has no `this`, and means the window.
/** @param {object} target */
function listenersOf(target = globalThis, type) {
  if (!listeners.has(target)) listeners.set(target, new Map());
  const byType = listeners.get(target);
  if (!byType.has(type)) byType.set(type, new Map());
  return byType.get(type);
}

// The handler that a property or an attribute sets. That of `beginEvent` is `onbegin`.
function handlerOf(target, type) {
  const name = `on${type.replace(/Event$/, "")}`;
  const source = type === "load" ? null : target.getAttribute?.(name);
  return target[name] ?? (source ? new Function("event", `const evt = event; ${source}`) : null);
}

export class EventTarget {
  addEventListener(type, listener, options) {
    listenersOf(this, type).set(listener, options);
  }

  removeEventListener(type, listener) {
    listenersOf(this, type).delete(listener);
  }

  dispatchEvent(event) {
    /** @type {any[]} */
    const path = [(event.target = this ?? globalThis)];
    while (event.bubbles && (path.at(-1).parentNode ?? path.at(-1).defaultView)) {
      path.push(path.at(-1).parentNode ?? globalThis);
    }
    for (const target of path) {
      const registered = listenersOf((event.currentTarget = target), event.type);
      for (const [listener, options] of [...registered, [handlerOf(target, event.type)]]) {
        if (options?.once) registered.delete(listener);
        guarded(() => listener?.call(target, event));
      }
      if (event.isStopped) break;
    }
    return true;
  }
}

// The messages of the exceptions that nothing caught.
export const uncaught = [];
let isReporting = false;

export function reportError(error) {
  const message = String(error);
  uncaught.push(message);
  if (isReporting) return;
  isReporting = true;
  globalThis.dispatchEvent(new ErrorEvent("error", { error, message }));
  isReporting = false;
}

// Runs a page's callback. Its exception goes to the window, not to the caller.
export function guarded(callback) {
  try {
    callback();
  } catch (error) {
    reportError(error);
  }
}
