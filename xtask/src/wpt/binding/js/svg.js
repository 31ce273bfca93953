// SVG elements.

import { timeline } from "clock.js";
import { Element } from "element.js";
import { DOMMatrix, DOMPoint, rect } from "geometry.js";
import { host } from "host.js";
import { HANDLE } from "node.js";
import { reflectAnimated } from "svg-values.js";
import { animatedTransformList, SVGTransform } from "transform-list.js";

export class SVGElement extends Element {
  #lists;

  // Each element has one of the three attributes, and the host knows which.
  get transform() { return (this.#lists ??= animatedTransformList(this[HANDLE])); }
  get patternTransform() { return this.transform; }
  get gradientTransform() { return this.transform; }

  get ownerSVGElement() {
    const parent = this.parentElement;
    return parent?.localName === "svg" ? parent : parent?.ownerSVGElement ?? null;
  }

  getBBox() {
    return rect(host.fillBox, this);
  }

  getCTM() {
    return new DOMMatrix(host.viewportCtm(this[HANDLE]));
  }

  getScreenCTM() {
    return new DOMMatrix(host.screenCtm(this[HANDLE]));
  }
}

reflectAnimated(SVGElement.prototype);

export class SVGAnimationElement extends SVGElement {
  get targetElement() {
    const href = this.getAttribute("href");
    return href ? document.getElementById(href.slice(1)) : this.parentElement;
  }

  beginElement() { this.beginElementAt(0); }
  beginElementAt(seconds) { host.beginElement(this[HANDLE], seconds); }
  endElement() { this.endElementAt(0); }
  endElementAt(seconds) { host.endElement(this[HANDLE], seconds); }
  getCurrentTime() { return timeline.currentTime / 1000; }
}

export class SVGSVGElement extends SVGElement {
  createSVGMatrix() { return new DOMMatrix(); }
  createSVGPoint() { return new DOMPoint(); }
  createSVGTransform() { return new SVGTransform(); }

  createSVGTransformFromMatrix(matrix) {
    const item = new SVGTransform();
    item.setMatrix(matrix);
    return item;
  }

  pauseAnimations() { timeline.isPaused = true; }
  unpauseAnimations() { timeline.isPaused = false; }
  getCurrentTime() { return timeline.currentTime / 1000; }

  setCurrentTime(seconds) {
    timeline.currentTime = seconds * 1000;
    host.seek(seconds);
  }
}
