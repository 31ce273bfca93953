// getComputedStyle and CSS.supports: https://drafts.csswg.org/cssom/#dom-window-getcomputedstyle

import type { Realm } from "../geometry/webidl.js";
import { Subject } from "./members.js";
import { Mirror } from "./mirror.js";
import type { Patches } from "./patches.js";

/** https://drafts.csswg.org/cssom/#idl-attribute-to-css-property */
const propertyName = (attribute: string): string =>
  attribute === "cssFloat" ? "float" : attribute.replace(/[A-Z]/g, letter => `-${letter.toLowerCase()}`).replace(/^webkit-/, "-webkit-");

/** A live style. The DOM's own is slow to make, so that waits until a property falls through. */
function computedStyle(subject: Subject, pseudo: string | null, original: () => CSSStyleDeclaration): CSSStyleDeclaration {
  const { window } = subject;
  const ours = (name: string) => subject.ask((native, it) => native.propertyValue(it, pseudo, name)) ?? undefined;
  // The DOM knows no pseudo-elements, and would answer for the element.
  const rest = () => (pseudo ? window.document.createElement("div").style : original());
  const getPropertyValue = (name: string) => ours(String(name)) ?? rest().getPropertyValue(name);
  const refuse = (): never => {
    throw new window.DOMException("a computed style is read-only", "NoModificationAllowedError");
  };
  const methods: Record<string | symbol, unknown> = { __proto__: null, getPropertyValue, setProperty: refuse, removeProperty: refuse };
  return new Proxy(Object.create(window.CSSStyleDeclaration.prototype), {
    get(_, name) {
      const value = methods[name] ?? (typeof name === "string" && !name.startsWith("--") ? ours(propertyName(name)) : undefined);
      if (value !== undefined) return value;
      const style = rest();
      const member = Reflect.get(style, name);
      return typeof member === "function" && name !== "constructor" ? member.bind(style) : member;
    },
    has: (_, name) => (typeof name === "string" && ours(propertyName(name)) !== undefined) || name in rest(),
    set: refuse,
  });
}

export function addStyle(mirror: Mirror, window: Realm, patches: Patches): void {
  const original = window.getComputedStyle.bind(window);
  patches.value(window, "getComputedStyle", (element: Element, pseudo?: string | null) => {
    if (!(element instanceof window.Element) || Mirror.of(element) !== mirror) return original(element, pseudo);
    return computedStyle(new Subject(element, mirror), pseudo?.startsWith(":") ? pseudo : null, () => original(element));
  });
  const supports = (first: string, value?: string) =>
    mirror.native.supports(String(first), value === undefined ? null : String(value));
  patches.value(window, "CSS", Object.create(window.CSS ?? Object.prototype, {
    supports: { value: supports, writable: true, enumerable: true, configurable: true },
  }));
}
