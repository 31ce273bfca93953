// Sets up the global object, and exports what the runner drives the page with.

import { Animation, CSSAnimation, CSSTransition, KeyframeEffect } from "animation.js";
import { timers } from "clock.js";
import { Document } from "document.js";
import { Element, HTMLElement } from "element.js";
import { AnimationEvent, DOMException, Event, EventTarget, reportError, TimeEvent, TransitionEvent } from "events.js";
import { DOMMatrix, DOMPoint, DOMRect } from "geometry.js";
import { host } from "host.js";
import { Node, wrap } from "node.js";
import { customElements, DocumentFragment, ShadowRoot } from "shadow.js";
import { CSSStyleSheet } from "sheet.js";
import { addScrolling } from "scroll.js";
import { CSS, getComputedStyle } from "style.js";
import { SVGElement, SVGSVGElement } from "svg.js";
import { interfaces } from "svg-values.js";
import { SVGTransform } from "transform-list.js";

export { runNextTask } from "clock.js";
export { reportError, uncaught } from "events.js";

const DOCUMENT_HANDLE = 0;

// What testharnessreport.js has sent.
export let results;

const document = wrap(DOCUMENT_HANDLE);

// Elements with an id are globals, unless a script declares the same name.
const isId = key => typeof key === "string" && !(key in EventTarget.prototype) && host.elementById(key) != null;
const named = new Proxy(Object.create(EventTarget.prototype), {
  has: (target, key) => key in target || isId(key),
  get: (target, key, receiver) => (isId(key) ? document.getElementById(key) : Reflect.get(target, key, receiver)),
});
Object.setPrototypeOf(globalThis, named);

const ignore = () => {};

Object.assign(globalThis, timers, interfaces, {
  window: globalThis, self: globalThis, parent: globalThis, top: globalThis, opener: null, onload: null,
  document,
  location: { pathname: host.pathname, search: host.search },
  console: { log: ignore, debug: ignore, warn: ignore, error: ignore },
  reportResults: json => void (results = json),
  CSS, CSSStyleSheet, getComputedStyle, customElements, DocumentFragment, ShadowRoot,
  Animation, Document, DOMException, DOMMatrix, DOMPoint, DOMRect, Element, Event, HTMLElement, Node,
  AnimationEvent, CSSAnimation, CSSTransition, KeyframeEffect, TimeEvent, TransitionEvent,
  SVGElement, SVGMatrix: DOMMatrix, SVGRect: DOMRect, SVGSVGElement, SVGTransform,
});

export function startScript(handle) {
  document.currentScript = wrap(handle);
}

addScrolling(Element);

// Fires the events that follow the last script.
export function finishLoading() {
  document.currentScript = null;
  const onload = (document.body ?? document.documentElement).getAttribute("onload");
  if (onload) globalThis.onload = event => new Function("event", onload)(event);
  for (const svg of document.querySelectorAll("body svg[onload]")) new Function(svg.getAttribute("onload")).call(svg);
  document.readyState = "interactive";
  document.dispatchEvent(new Event("DOMContentLoaded"));
  document.readyState = "complete";
  dispatchEvent(new Event("load"));
  requestAnimationFrame(() => document.documentElement.dispatchEvent(new Event("TestRendered", { bubbles: true })));
}

const rejections = new Map();

// A rejection is an error only if it still has no handler when the next task runs.
export function trackRejection(promise, reason, isHandled) {
  if (isHandled) clearTimeout(rejections.get(promise));
  else rejections.set(promise, setTimeout(() => reportError(reason)));
}
