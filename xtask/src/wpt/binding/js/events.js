// Events, without propagation: tests listen on the target itself.

export class Event {
  constructor(type, init = {}) {
    Object.assign(this, init, { type });
  }

  preventDefault() {}
}

export class DOMException extends Error {
  static #CODES = { IndexSizeError: 1, HierarchyRequestError: 3, NoModificationAllowedError: 7, InvalidStateError: 11, SyntaxError: 12 };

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

export class EventTarget {
  addEventListener(type, listener, options) {
    listenersOf(this, type).set(listener, options);
  }

  removeEventListener(type, listener) {
    listenersOf(this, type).delete(listener);
  }

  dispatchEvent(event) {
    const target = (event.target = this ?? globalThis);
    const registered = listenersOf(target, event.type);
    for (const [listener, options] of [...registered, [target[`on${event.type}`]]]) {
      if (options?.once) registered.delete(listener);
      guarded(() => listener?.call(target, event));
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
  globalThis.dispatchEvent(new Event("error", { error, message }));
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
