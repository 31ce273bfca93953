// Scrolling, always at once: https://drafts.csswg.org/cssom-view/#scrolling

import type { Realm } from "../geometry/webidl.js";
import type { Scroller } from "../native.js";
import { addMembers, type Members, type Subject } from "./members.js";
import type { Mirror } from "./mirror.js";
import type { Patches } from "./patches.js";

type Destination = (ScrollToOptions | number | undefined)[];

const pendingEvents = new WeakSet<EventTarget>();

/** Browsers send one event for each scroller in the next frame. */
function announce(mirror: Mirror, scroller: Scroller): void {
  const target = scroller === null ? mirror.window.document : mirror.element(scroller);
  if (pendingEvents.has(target)) return;
  pendingEvents.add(target);
  void Promise.resolve().then(() => {
    pendingEvents.delete(target);
    for (const type of ["scroll", "scrollend"]) {
      target.dispatchEvent(new mirror.window.Event(type, { bubbles: scroller === null }));
    }
  });
}

function scroll(mirror: Mirror, scroller: Scroller, destination: Destination, isRelative: boolean): void {
  const [first, second] = destination;
  const { left, top } = (destination.length < 2 ? (first ?? {}) : { left: first ?? 0, top: second ?? 0 }) as ScrollToOptions;
  const native = mirror.update();
  const [x, y] = native.scrollPosition(scroller);
  const move = (from: number, to: number | undefined) =>
    to === undefined ? from : (isRelative ? from : 0) + (Number.isFinite(+to) ? +to : 0);
  for (const moved of native.scrollTo(scroller, move(x, left), move(y, top))) announce(mirror, moved);
}

const scrollElement = (isRelative: boolean) => (subject: Subject, ...destination: Destination) =>
  subject.ask((_, it) => scroll(subject.mirror, it, destination, isRelative));

function scrollIntoView(subject: Subject, options: boolean | ScrollIntoViewOptions = true): void {
  const { block = "start", inline = "nearest" } = typeof options === "object" ? (options ?? {}) : { block: options ? "start" : "end" };
  for (const moved of subject.ask((native, it) => native.scrollIntoView(it, block, inline)) ?? []) {
    announce(subject.mirror, moved);
  }
}

const position = (axis: number) => (subject: Subject) => subject.ask((native, it) => native.scrollPosition(it)[axis]) ?? 0;

const ELEMENT: Members<Element> = {
  methods: { scroll: scrollElement(false), scrollTo: scrollElement(false), scrollBy: scrollElement(true), scrollIntoView },
  getters: { scrollLeft: position(0), scrollTop: position(1) },
  setters: {
    scrollLeft: (subject, left: number) => scrollElement(false)(subject, { left }),
    scrollTop: (subject, top: number) => scrollElement(false)(subject, { top }),
  },
};

export function addScrolling(mirror: Mirror, window: Realm, patches: Patches): void {
  addMembers(patches, [window.Element.prototype], ELEMENT);
  for (const name of ["scroll", "scrollTo", "scrollBy"]) {
    patches.value(window, name, (...destination: Destination) => scroll(mirror, null, destination, name === "scrollBy"));
  }
  for (const [axis, names] of [["scrollX", "pageXOffset"], ["scrollY", "pageYOffset"]].entries()) {
    for (const name of names) patches.replace(window, name, () => ({ get: () => mirror.update().scrollPosition(null)[axis] }));
  }
  const { document } = window;
  patches.replace(document, "scrollingElement", () => ({
    get: () => (document.compatMode === "BackCompat" ? document.body : document.documentElement),
  }));
}
