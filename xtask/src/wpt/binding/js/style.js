// The CSSOM: `element.style`, getComputedStyle(), computedStyleMap() and CSS.supports().

import { DOMException } from "events.js";
import { host } from "host.js";
import { HANDLE } from "node.js";

// `transformOrigin` is transform-origin, and `webkitTransform` is -webkit-transform.
export function propertyName(key) {
  if (key.startsWith("--")) return key;
  if (key === "cssFloat") return "float";
  if (key === "cssOffset") return "offset";
  return key.replace(/^webkit(?=[A-Z])/, "-webkit").replace(/[A-Z]/g, letter => `-${letter.toLowerCase()}`);
}

// Gives a declaration one attribute for each property that the host knows.
function withPropertyAttributes(declaration) {
  const isProperty = key => typeof key === "string" && !(key in declaration) && host.supports(propertyName(key), "initial");
  return new Proxy(declaration, {
    has: (_, key) => key in declaration || isProperty(key),
    get: (_, key) => (isProperty(key) ? declaration.getPropertyValue(propertyName(key)) : declaration[key]),
    set(_, key, value) {
      if (isProperty(key)) declaration.setProperty(propertyName(key), value);
      else declaration[key] = value;
      return true;
    },
  });
}

class InlineStyle {
  constructor(handle) {
    this[HANDLE] = handle;
  }

  get cssText() { return host.inlineText(this[HANDLE]); }
  set cssText(text) { host.setInlineText(this[HANDLE], String(text)); }

  getPropertyValue(name) {
    return host.inlineValue(this[HANDLE], name);
  }

  getPropertyPriority(name) {
    return host.isInlineImportant(this[HANDLE], name) ? "important" : "";
  }

  setProperty(name, value, priority = "") {
    host.setInlineValue(this[HANDLE], name, String(value ?? ""), priority.toLowerCase() === "important");
  }

  removeProperty(name) {
    const value = this.getPropertyValue(name);
    this.setProperty(name, "");
    return value;
  }
}

export const inlineStyle = handle => withPropertyAttributes(new InlineStyle(handle));

export function getComputedStyle(element, pseudo) {
  return withPropertyAttributes({
    getPropertyValue: name => host.resolvedValue(element[HANDLE], pseudo ?? "", name),
    setProperty() {
      throw new DOMException("computed styles are read-only", "NoModificationAllowedError");
    },
  });
}

export const computedStyleMap = handle => ({
  get(name) {
    const text = host.typedValue(handle, name);
    return text == null ? undefined : { toString: () => text };
  },
});

export const CSS = {
  registerProperty: ({ name, syntax = "*", inherits, initialValue }) =>
    host.addSheet(`@property ${name} { syntax: "${syntax}"; inherits: ${inherits}; ${initialValue === undefined ? "" : `initial-value: ${initialValue}`} }`),
  supports: (first, value) =>
    value === undefined ? host.supportsCondition(String(first)) : host.supports(String(first), String(value)),
};
