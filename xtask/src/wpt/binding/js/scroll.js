// Scrolling, which always happens at once.

import { host } from "host.js";
import { HANDLE } from "node.js";

// The methods and positions of an element. For the viewport, `element` is left out.
function scroller(element) {
  const position = () => host.scrollPosition(element?.[HANDLE]);
  const scrollTo = (first, second) => {
    const { left, top } = typeof first === "object" ? first : { left: first, top: second };
    host.scrollTo(element?.[HANDLE], Number(left ?? position()[0]), Number(top ?? position()[1]));
  };
  return { position, scrollTo };
}

export function addScrolling(Element) {
  function scrollTo(...place) {
    scroller(this instanceof Element ? this : undefined).scrollTo(...place);
  }
  for (const holder of [Element.prototype, globalThis]) Object.assign(holder, { scroll: scrollTo, scrollTo });
  [["scrollLeft", "left"], ["scrollTop", "top"]].forEach(([name, side], axis) => {
    Object.defineProperty(Element.prototype, name, {
      get() { return scroller(this).position()[axis]; },
      set(value) { this.scrollTo({ [side]: value }); },
    });
  });
}
