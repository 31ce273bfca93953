// Style sheets with their top-level rules, which read back as they were written.

import { Document } from "document.js";
import { Element } from "element.js";
import { DOMException } from "events.js";
import { host } from "host.js";
import { HANDLE } from "node.js";
import { ShadowRoot } from "shadow.js";

// The sheets that each document or shadow root has adopted, and the sheet of each element.
const adopted = new Map();
const owned = new WeakMap();

const OWNER = Symbol("owner");

const list = items => Object.assign(items, { item: index => items[index] ?? null });

const sheetsOf = root => list(root.querySelectorAll("style, link").map(element => element.sheet).filter(Boolean));

function adopt(root, sheets) {
  adopted.set(root, sheets);
  host.adoptSheets(root[HANDLE], sheets.map(sheet => sheet[HANDLE]));
}

export class CSSStyleSheet {
  constructor(options = {}) {
    this.ownerNode = options[OWNER] ?? null;
    this[HANDLE] = this.ownerNode?.[HANDLE] ?? host.constructSheet("");
  }

  get cssRules() {
    return list(host.ruleTexts(this[HANDLE], !!this.ownerNode).map(cssText => ({ cssText, parentStyleSheet: this })));
  }

  get rules() { return this.cssRules; }

  insertRule(text, index = 0) {
    this.#changed(host.insertRule(this[HANDLE], !!this.ownerNode, index >>> 0, String(text)));
    return index;
  }

  deleteRule(index) {
    this.#changed(host.deleteRule(this[HANDLE], !!this.ownerNode, index >>> 0));
  }

  removeRule(index = 0) {
    this.deleteRule(index);
  }

  replaceSync(text) {
    if (!this.ownerNode) this[HANDLE] = host.constructSheet(String(text));
    this.#changed(this.ownerNode && "NotAllowedError");
  }

  async replace(text) {
    this.replaceSync(text);
    return this;
  }

  #changed(exception) {
    if (exception) throw new DOMException("the sheet cannot be changed so", exception);
    for (const [root, sheets] of adopted) if (sheets.includes(this)) adopt(root, sheets);
  }
}

Object.defineProperty(Element.prototype, "sheet", {
  get() {
    if (host.ruleCount(this[HANDLE], true) == null) return null;
    if (!owned.has(this)) owned.set(this, new CSSStyleSheet({ [OWNER]: this }));
    return owned.get(this);
  },
});

for (const type of [Document, ShadowRoot]) {
  Object.defineProperties(type.prototype, Object.getOwnPropertyDescriptors({
    get styleSheets() {
      return sheetsOf(this);
    },
    // Frozen, since changes in place would go unnoticed.
    get adoptedStyleSheets() { return adopted.get(this) ?? Object.freeze([]); },
    set adoptedStyleSheets(sheets) { adopt(this, Object.freeze([...sheets])); },
  }));
}
