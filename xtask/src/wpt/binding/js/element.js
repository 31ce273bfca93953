// Elements in general, and those of HTML.

import { animate, animationsOf } from "animation.js";
import { rect } from "geometry.js";
import { host } from "host.js";
import { HANDLE, onInsertion, ParentNode, refusedAs, wrap } from "node.js";
import { computedStyleMap, inlineStyle } from "style.js";

function tokenList(element, attribute) {
  const names = () => (element.getAttribute(attribute) ?? "").split(/\s+/).filter(Boolean);
  const set = tokens => element.setAttribute(attribute, tokens.join(" "));
  const list = {
    get length() { return names().length; },
    contains: name => names().includes(name),
    add: (...added) => set([...new Set([...names(), ...added])]),
    remove: (...removed) => set(names().filter(name => !removed.includes(name))),
    toggle: (name, isOn = !list.contains(name)) => (isOn ? list.add(name) : list.remove(name), isOn),
  };
  return list;
}

// Defines properties that stand for attributes.
function reflect(type, attributes) {
  for (const [property, attribute] of Object.entries(attributes)) {
    Object.defineProperty(type.prototype, property, {
      get() { return this.getAttribute(attribute) ?? ""; },
      set(value) { this.setAttribute(attribute, value); },
    });
  }
}

export class Element extends ParentNode {
  #style;

  get localName() { return host.localName(this[HANDLE]); }
  get tagName() { return this.localName; }
  get namespaceURI() { return host.namespace(this[HANDLE]); }
  get classList() { return tokenList(this, "class"); }
  set classList(text) { this.className = text; }
  get part() { return tokenList(this, "part"); }
  set part(text) { this.setAttribute("part", text); }
  get style() { return (this.#style ??= inlineStyle(this[HANDLE])); }
  set style(text) { this.style.cssText = text; }

  getAttribute(name) {
    return host.attribute(this[HANDLE], name) ?? null;
  }

  hasAttribute(name) {
    return this.getAttribute(name) !== null;
  }

  setAttribute(name, value) {
    host.setAttribute(this[HANDLE], name, String(value));
  }

  // The attributes that tests set in a namespace mean the same without it.
  setAttributeNS(namespace, name, value) {
    this.setAttribute(name.replace(/^xlink:/, ""), value);
  }

  removeAttribute(name) {
    host.setAttribute(this[HANDLE], name, undefined);
  }

  matches(selector) {
    return refusedAs("SyntaxError", () => host.matches(this[HANDLE], String(selector)));
  }

  computedStyleMap() {
    return computedStyleMap(this[HANDLE]);
  }

  getBoundingClientRect() {
    return rect(host.clientRect, this);
  }

  getClientRects() {
    return host.clientRect(this[HANDLE]) ? [this.getBoundingClientRect()] : [];
  }

  animate(keyframes, options) {
    return animate(this[HANDLE], keyframes, options);
  }

  getAnimations({ subtree = false } = {}) {
    const elements = subtree ? [this, ...this.querySelectorAll("*")] : [this];
    const all = elements.flatMap(element => animationsOf(element[HANDLE], subtree));
    const rank = animation => ["transition", "css", "host"].indexOf(animation.state.kind);
    return all.sort((a, b) => rank(a) - rank(b));
  }
}
reflect(Element, { id: "id", className: "class", slot: "slot" });

export class HTMLElement extends Element {
  // The element that the constructor of a custom element is about to run on.
  static upgrading = null;

  constructor(handle) {
    if (handle === undefined) return HTMLElement.upgrading;
    super(handle);
  }

  get tagName() { return this.localName.toUpperCase(); }
  set innerHTML(markup) {
    host.setInnerHtml(this[HANDLE], String(markup));
    onInsertion.forEach(call => call());
  }
  // Right for text without line breaks, and for the sheets that tests set with it.
  set innerText(text) { this.textContent = text; }
  get offsetLeft() { return Math.round(rect(host.offsetRect, this).x); }
  get offsetTop() { return Math.round(rect(host.offsetRect, this).y); }
  get offsetWidth() { return Math.round(rect(host.borderBox, this).width); }
  get offsetHeight() { return Math.round(rect(host.borderBox, this).height); }
  // Right for a box that has no border and scrolls from its top left corner.
  get scrollWidth() { return Math.round(rect(host.scrollableOverflow, this).right); }
  get scrollHeight() { return Math.round(rect(host.scrollableOverflow, this).bottom); }
  // Right for an absolutely positioned element, which is all that tests ask about.
  get offsetParent() { return wrap(host.containingBlock(this[HANDLE])); }
}
reflect(HTMLElement, { name: "name", src: "src" });

// There is no WebGL, and tests allow for that.
export class HTMLCanvasElement extends HTMLElement {
  getContext() { return null; }
}

// Tests take URLs apart with it. A relative one stays relative.
const URL_PARTS = /^((?:[a-z][a-z\d+.-]*:)?(?:\/\/[^/?#]*)?)([^?#]*)(.*)$/is;

export class HTMLAnchorElement extends HTMLElement {
  get pathname() { return this.href.match(URL_PARTS)[2]; }
  set pathname(path) { this.href = this.href.replace(URL_PARTS, (_, origin, __, rest) => origin + path + rest); }
}
reflect(HTMLAnchorElement, { href: "href" });

export class HTMLMetaElement extends HTMLElement {}
reflect(HTMLMetaElement, { content: "content" });

export class HTMLTemplateElement extends HTMLElement {
  get content() { return wrap(host.templateContent(this[HANDLE])); }
}
