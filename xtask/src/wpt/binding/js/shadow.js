// Shadow roots, and as much of custom elements as tests use to make them.

import { Element, HTMLElement } from "element.js";
import { host } from "host.js";
import { factories, HANDLE, onInsertion, ParentNode, refusedAs, wrap } from "node.js";

export class DocumentFragment extends ParentNode {
  querySelectorAll(selector) {
    return refusedAs("SyntaxError", () => host.selectInFragment(this[HANDLE], String(selector))).map(wrap);
  }

  getElementById(id) {
    return this.querySelectorAll("[id]").find(element => element.id === String(id)) ?? null;
  }
}

export class ShadowRoot extends DocumentFragment {
  // The tree does not keep the mode, so a declarative root counts as open.
  mode = "open";

  get host() { return wrap(host.shadowHost(this[HANDLE])); }

  set innerHTML(markup) {
    const holder = document.createElement("div");
    holder.innerHTML = markup;
    this.replaceChildren(...holder.childNodes);
  }

  setHTMLUnsafe(markup) {
    this.replaceChildren(wrap(host.parseWithShadowRoots(this.host[HANDLE], String(markup))));
  }
}

factories.fragment = handle => new (host.shadowHost(handle) == null ? DocumentFragment : ShadowRoot)(handle);

Object.defineProperties(Element.prototype, Object.getOwnPropertyDescriptors({
  attachShadow({ mode, slotAssignment }) {
    if (slotAssignment === "manual") throw new Error("the bundled tree has no manual slot assignment");
    return Object.assign(wrap(refusedAs("NotSupportedError", () => host.attachShadow(this[HANDLE]))), { mode });
  },
  /** @this {Element} */
  setHTMLUnsafe(markup) {
    this.replaceChildren(wrap(host.parseWithShadowRoots(this[HANDLE], String(markup))));
  },
  get shadowRoot() {
    const root = wrap(host.shadowRoot(this[HANDLE]));
    return root?.mode === "open" ? root : null;
  },
  get assignedSlot() { return wrap(host.assignedSlot(this[HANDLE])); },
}));

const definitions = new Map();

// A constructor may attach a shadow tree that holds further custom elements.
function upgradeAll() {
  if (definitions.size === 0) return;
  for (const element of host.allElements().map(wrap)) upgrade(element);
}

export function upgrade(element) {
  const type = definitions.get(element.localName);
  if (!type || element instanceof type) return element;
  Object.setPrototypeOf(element, type.prototype);
  HTMLElement.upgrading = element;
  new type();
  element.connectedCallback?.();
  return element;
}

onInsertion.push(upgradeAll);

export const customElements = {
  define(name, type) {
    definitions.set(name, type);
    upgradeAll();
  },
  get: name => definitions.get(name),
};
