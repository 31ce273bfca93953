// The document, and the choice of a class for each element.

import { timeline } from "clock.js";
import { Element, HTMLAnchorElement, HTMLCanvasElement, HTMLElement, HTMLMetaElement, HTMLTemplateElement } from "element.js";
import { host } from "host.js";
import { factories, ParentNode, wrap } from "node.js";
import { upgrade } from "shadow.js";
import { SVGAnimationElement, SVGElement, SVGSVGElement } from "svg.js";

const HTML_NAMESPACE = "http://www.w3.org/1999/xhtml";
const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

const ANIMATIONS = Object.fromEntries(["animate", "animateMotion", "animateTransform", "set"].map(name => [name, SVGAnimationElement]));

const CLASSES = {
  [HTML_NAMESPACE]: { "*": HTMLElement, a: HTMLAnchorElement, canvas: HTMLCanvasElement, meta: HTMLMetaElement, template: HTMLTemplateElement },
  [SVG_NAMESPACE]: { "*": SVGElement, svg: SVGSVGElement, ...ANIMATIONS },
};

export class Document extends ParentNode {
  readyState = "loading";
  timeline = timeline;
  currentScript = null;
  // Fonts are loaded with the page.
  fonts = { ready: Promise.resolve() };

  get defaultView() { return globalThis; }
  get documentElement() { return this.firstElementChild; }
  get head() { return this.#section("head"); }
  get body() { return this.#section("body"); }
  get title() { return this.querySelector("title")?.textContent.trim() ?? ""; }

  #section(name) {
    return this.documentElement.children.find(child => child.localName === name) ?? null;
  }

  createElement(name) {
    return this.createElementNS(HTML_NAMESPACE, name.toLowerCase());
  }

  createElementNS(namespace, name) {
    return upgrade(wrap(host.createElement(namespace ?? "", name)));
  }

  importNode(node, deep) {
    return node.cloneNode(deep);
  }

  createTextNode(text) {
    return wrap(host.createText(String(text)));
  }

  getElementById(id) {
    return wrap(host.elementById(String(id)));
  }

  elementFromPoint(x, y) {
    return wrap(host.hitTest(x, y));
  }

  getAnimations() {
    return this.documentElement.getAnimations({ subtree: true });
  }
}

factories.document = handle => new Document(handle);
factories.element = handle => {
  const classes = CLASSES[host.namespace(handle)];
  return new (classes?.[host.localName(handle)] ?? classes?.["*"] ?? Element)(handle);
};
