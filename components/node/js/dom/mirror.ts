// Keeps a native copy of a document in step with it.
//
// What must hold: after `update()`, the copy has the document's elements, text, attributes, states
// and sheets. Nodes get a handle when they enter the document and lose it when they leave, since a
// MutationObserver does not see what happens to them outside.

import type { Realm } from "../geometry/webidl.js";
import { DOCUMENT, type Handle, native, type NativeDocument } from "../native.js";
import type { ResourceOptions } from "../types.js";
import { Sheets } from "./sheets.js";
import { States } from "./states.js";

const [ELEMENT_NODE, TEXT_NODE, CDATA_SECTION_NODE] = [1, 3, 4];
const EVERYTHING = { subtree: true, childList: true, attributes: true, characterData: true };
const XMLNS = "http://www.w3.org/2000/xmlns/";

const mirrors = new WeakMap<Node, Mirror>();
/** An element does not tell of a closed shadow root. */
const shadowRoots = new WeakMap<Element, ShadowRoot>();

const isElement = (node: Node): node is Element => node.nodeType === ELEMENT_NODE;
const isText = (node: Node): node is Text => node.nodeType === TEXT_NODE || node.nodeType === CDATA_SECTION_NODE;
const shadowRootOf = (element: Element) => shadowRoots.get(element) ?? element.shadowRoot;

/** Namespace, local name and value of each attribute, in one flat list. */
function attributesOf(element: Element): string[] {
  return element.getAttributeNames().flatMap(name => {
    const attribute = name.includes(":") || name === "xmlns" ? element.getAttributeNode(name) : null;
    if (!attribute) return ["", name, element.getAttribute(name) ?? ""];
    return attribute.namespaceURI === XMLNS ? [] : [attribute.namespaceURI ?? "", attribute.localName, attribute.value];
  });
}

export class Mirror {
  readonly sheets = new Sheets(this);
  readonly states = new States(this);
  readonly #handles = new WeakMap<Node, Handle>();
  readonly #nodes = new Map<Handle, Node>();
  readonly #observer: MutationObserver;
  readonly #options: ResourceOptions;
  #native: NativeDocument | undefined;
  #records: MutationRecord[] = [];
  #newHosts: Element[] = [];
  #viewport = [NaN, NaN];

  constructor(readonly window: Realm, options: ResourceOptions) {
    const { document } = window;
    this.#options = options;
    this.#observer = new window.MutationObserver(records => {
      for (const record of records) this.#records.push(record);
    });
    this.#observer.observe(document, EVERYTHING);
    mirrors.set(document, this);
    this.#handles.set(document, DOCUMENT);
  }

  /** Made on first use, since a document that is not parsed yet does not know its mode. */
  get native(): NativeDocument {
    const { document } = this.window;
    return (this.#native ??= native.empty(document.contentType === "text/html", document.compatMode === "BackCompat", { ...this.#options, url: document.URL }));
  }

  /** The mirror of a node's document, if it has one. */
  static of(node: Node | null | undefined): Mirror | undefined {
    return node ? mirrors.get(node.ownerDocument ?? node) : undefined;
  }

  static shadowAttached(root: ShadowRoot): void {
    shadowRoots.set(root.host, root);
    const mirror = Mirror.of(root.host);
    if (mirror) mirror.#newHosts.push(root.host);
  }

  disconnect(): void {
    this.#observer.disconnect();
    mirrors.delete(this.window.document);
  }

  /** A node's handle as of the last update. */
  handle(node: Node): Handle | undefined {
    return this.#handles.get(node);
  }

  element(handle: Handle): Element {
    return this.#nodes.get(handle) as Element;
  }

  /** Catches up with the document, and gives the native copy. */
  update(): NativeDocument {
    this.updateTree();
    this.sheets.update();
    this.states.update();
    const { innerWidth, innerHeight } = this.window;
    if (innerWidth !== this.#viewport[0] || innerHeight !== this.#viewport[1]) {
      this.#viewport = [innerWidth, innerHeight];
      this.native.setViewport(innerWidth, innerHeight);
    }
    return this.native;
  }

  updateTree(): void {
    const records = this.#records.concat(this.#observer.takeRecords());
    this.#records = [];
    // Removals come first: then every node that has a handle is where its copy is.
    for (const { removedNodes } of records) for (const node of removedNodes ?? []) this.#remove(node);
    for (const record of records) this.#apply(record);
    for (const host of this.#newHosts.splice(0)) this.#copyChildren(this.#attachShadow(host));
    const root = this.window.document.documentElement;
    if (root) this.#insert(root);
  }

  #apply({ type, target, addedNodes, attributeName, attributeNamespace }: MutationRecord): void {
    const holder = type === "characterData" ? target.parentNode : target;
    if (type !== "attributes" && holder && this.sheets.textChanged(holder)) return;
    const handle = this.handle(target);
    if (handle === undefined) return;
    if (type === "childList") {
      for (const node of addedNodes) this.#insert(node);
    } else if (isText(target)) {
      this.native.setText(handle, target.data);
    } else if (isElement(target) && attributeName !== null && attributeNamespace !== XMLNS) {
      const value = attributeNamespace ? target.getAttributeNS(attributeNamespace, attributeName) : target.getAttribute(attributeName);
      this.native.setAttribute(handle, attributeNamespace ?? "", attributeName, value);
      this.states.attributeChanged(target);
    }
  }

  #remove(node: Node): void {
    const handle = this.handle(node);
    if (handle === undefined) return;
    for (const gone of this.native.remove(handle)) {
      const original = this.#nodes.get(gone);
      this.#nodes.delete(gone);
      if (!original) continue;
      this.#handles.delete(original);
      this.sheets.forget(original);
      this.states.forget(original);
    }
  }

  /** Inserts a new node together with the new ones behind it, so that no sibling is passed twice. */
  #insert(first: Node): void {
    const parent = first.parentNode && this.handle(first.parentNode);
    if (parent === undefined || parent === null || this.#handles.has(first)) return;
    if (!isElement(first) && !isText(first)) return;
    const run: Node[] = [];
    let next: Node | null = first;
    for (; next && !this.#handles.has(next); next = next.nextSibling) run.push(next);
    for (const node of run) {
      const handle = this.#copy(node, null);
      if (handle === undefined) continue;
      this.#copyChildren(node);
      this.native.insert(parent, handle, (next && this.handle(next)) ?? null);
    }
  }

  #copyChildren(top: Node | undefined): void {
    const pending = top ? [top] : [];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (this.sheets.textChanged(node)) continue;
      const parent = this.handle(node) ?? null;
      for (let child = node.firstChild; child; child = child.nextSibling) {
        if (this.#copy(child, parent) !== undefined && isElement(child)) pending.push(child);
      }
      const shadowRoot = isElement(node) && this.#attachShadow(node);
      if (shadowRoot) pending.push(shadowRoot);
    }
  }

  #copy(node: Node, parent: Handle | null): Handle | undefined {
    if (isText(node)) return this.#register(node, this.native.createText(parent, node.data));
    if (!isElement(node)) return undefined;
    const handle = this.native.createElement(parent, node.namespaceURI ?? "", node.localName, attributesOf(node));
    this.#register(node, handle);
    this.sheets.track(node);
    this.states.track(node);
    return handle;
  }

  /** Gives the host's shadow root if it is new to the copy. */
  #attachShadow(host: Element): ShadowRoot | undefined {
    const [root, handle] = [shadowRootOf(host), this.handle(host)];
    if (!root || handle === undefined || this.#handles.has(root)) return undefined;
    this.#register(root, this.native.attachShadow(handle));
    this.#observer.observe(root, EVERYTHING);
    this.sheets.adoptedChanged(root);
    return root;
  }

  #register(node: Node, handle: Handle): Handle {
    this.#handles.set(node, handle);
    this.#nodes.set(handle, node);
    return handle;
  }
}
