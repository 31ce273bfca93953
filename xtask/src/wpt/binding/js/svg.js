// SVG elements.

import { timeline } from "clock.js";
import { Element } from "element.js";
import { DOMMatrix, DOMPoint, rect } from "geometry.js";
import { host } from "host.js";
import { HANDLE } from "node.js";
import { animatedTransformList, SVGTransform } from "transform-list.js";

export class SVGElement extends Element {
  #lists;

  // Each element has one of the three attributes, and the host knows which.
  get transform() { return (this.#lists ??= animatedTransformList(this[HANDLE])); }
  get patternTransform() { return this.transform; }
  get gradientTransform() { return this.transform; }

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
  setCurrentTime(seconds) { timeline.seek(seconds * 1000); }
}
