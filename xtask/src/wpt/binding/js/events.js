// Events. They bubble, but have no capturing phase.

export class Event {
  static DEFAULTS = {};
  isStopped = false;

  constructor(type, init) {
    if (type === undefined) throw new TypeError("an event needs a type");
    const { bubbles = false, cancelable = false } = init ?? {};
    Object.assign(this, { type: String(type), bubbles, cancelable, target: null, timeStamp: performance.now() });
    for (const [name, value] of Object.entries(new.target.DEFAULTS)) {
      const given = init?.[name] === undefined ? value : init[name];
      Object.defineProperty(this, name, { value: value == null ? given : value.constructor(given), enumerable: true });
    }
  }

  preventDefault() {}
  stopPropagation() { this.isStopped = true; }
}

export class AnimationEvent extends Event {
  static DEFAULTS = { animationName: "", elapsedTime: 0, pseudoElement: "" };
}

export class TransitionEvent extends Event {
  static DEFAULTS = { propertyName: "", elapsedTime: 0, pseudoElement: "" };
}

export class TimeEvent extends Event {
  static DEFAULTS = { detail: 0 };
}

class ErrorEvent extends Event {
  static DEFAULTS = { error: null, message: "" };
}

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
