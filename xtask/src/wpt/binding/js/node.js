// Nodes. Each wraps a handle, by which the host knows the node of its document.

import { DOMException, EventTarget } from "events.js";
import { host } from "host.js";

export const HANDLE = Symbol("handle");

// Filled by the modules that define the subclasses: kind of node -> handle -> wrapper.
export const factories = {};
const wrappers = [];

// Called after nodes were put into a tree.
export const onInsertion = [];

export function wrap(handle) {
  if (handle == null) return null;
  return (wrappers[handle] ??= factories[host.kind(handle)](handle));
}

// Turns the host's refusal into the exception that the DOM Standard names.
export function refusedAs(name, call) {
  try {
    return call();
  } catch (error) {
    throw new DOMException(error.message, name);
  }
}

export class Node extends EventTarget {
  constructor(handle) {
    super();
    this[HANDLE] = handle;
  }

  get ownerDocument() { return document; }
  get parentNode() { return wrap(host.parent(this[HANDLE])); }
  get parentElement() { return this.parentNode?.localName ? this.parentNode : null; }
  get childNodes() { return host.children(this[HANDLE]).map(wrap); }
  get firstChild() { return this.childNodes[0] ?? null; }
  get lastChild() { return this.childNodes.at(-1) ?? null; }
  get nextSibling() { return this.#sibling(this.parentNode?.childNodes, 1); }
  get previousSibling() { return this.#sibling(this.parentNode?.childNodes, -1); }
  get nextElementSibling() { return this.#sibling(this.parentNode?.children, 1); }
  get previousElementSibling() { return this.#sibling(this.parentNode?.children, -1); }
  get textContent() { return host.text(this[HANDLE]); }
  set textContent(text) { host.setText(this[HANDLE], String(text ?? "")); }

  #sibling(siblings, distance) {
    return siblings?.[siblings.indexOf(this) + distance] ?? null;
  }

  insertBefore(child, before) {
    refusedAs("HierarchyRequestError", () => host.insert(this[HANDLE], child[HANDLE], before?.[HANDLE]));
    onInsertion.forEach(call => call());
    return child;
  }

  appendChild(child) {
    return this.insertBefore(child, null);
  }

  removeChild(child) {
    child.remove();
    return child;
  }

  replaceChild(child, old) {
    this.insertBefore(child, old);
    return this.removeChild(old);
  }

  remove() {
    host.remove(this[HANDLE]);
  }

  cloneNode(deep = false) {
    return wrap(host.cloneNode(this[HANDLE], Boolean(deep)));
  }
}

export class Text extends Node {
  get data() { return this.textContent; }
}

// What documents, fragments and elements share.
export class ParentNode extends Node {
  get children() { return this.childNodes.filter(node => node.localName); }
  get lastElementChild() { return this.children.at(-1) ?? null; }
  get firstElementChild() { return this.children[0] ?? null; }

  append(...nodes) {
    for (const node of nodes) this.appendChild(node instanceof Node ? node : document.createTextNode(node));
  }

  prepend(node) {
    this.insertBefore(node, this.firstChild);
  }

  replaceChildren(...nodes) {
    this.textContent = "";
    this.append(...nodes);
  }

  querySelectorAll(selector) {
    return refusedAs("SyntaxError", () => host.select(this[HANDLE], String(selector))).map(wrap);
  }

  querySelector(selector) {
    return this.querySelectorAll(selector)[0] ?? null;
  }

  getElementsByTagName(name) {
    return this.querySelectorAll(name);
  }

  getElementsByClassName(name) {
    return this.querySelectorAll(`.${name}`);
  }
}

factories.text = handle => new Text(handle);
factories.other = handle => new Node(handle);
