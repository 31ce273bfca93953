// Rectangles, offsets and hit testing: https://drafts.csswg.org/cssom-view/

import { rectList } from "../geometry/rect.js";
import type { Realm } from "../geometry/webidl.js";
import type { Metric } from "../native.js";
import { addMembers, type Members, type Subject } from "./members.js";
import type { Patches } from "./patches.js";

interface BoxQuadOptions {
  box?: "margin" | "border" | "padding" | "content";
  relativeTo?: Node;
}

const metrics = (...names: Metric[]) =>
  Object.fromEntries(names.map(name => [name, (subject: Subject) => subject.ask((native, it) => native.metric(it, name)) ?? 0]));

function getBoxQuads(subject: Subject, { box = "border", relativeTo }: BoxQuadOptions = {}): DOMQuad[] {
  const { window, mirror } = subject;
  const quads = subject.ask((native, it) => {
    const frame = relativeTo && relativeTo !== window.document ? mirror.handle(relativeTo) : null;
    if (frame === undefined) throw new window.DOMException("relativeTo has no box", "NotFoundError");
    return native.boxQuads(it, box, frame);
  });
  return (quads ?? []).map(corners => new window.DOMQuad(...corners.map(([x, y]) => ({ x, y }))));
}

const ELEMENT: Members<Element> = {
  methods: {
    getBoundingClientRect: subject => new subject.window.DOMRect(...(subject.ask((native, it) => native.clientRect(it)) ?? [])),
    getClientRects(subject) {
      const rects = subject.ask((native, it) => native.clientRects(it)) ?? [];
      return rectList(subject.window, rects.map(rect => new subject.window.DOMRect(...rect)));
    },
    getBoxQuads,
  },
  getters: metrics("clientLeft", "clientTop", "clientWidth", "clientHeight", "scrollWidth", "scrollHeight"),
};

const HTML_ELEMENT: Members<Element> = {
  getters: {
    ...metrics("offsetLeft", "offsetTop", "offsetWidth", "offsetHeight"),
    offsetParent(subject) {
      const parent = subject.ask((native, it) => native.offsetParent(it)) ?? null;
      return parent === null ? null : subject.mirror.element(parent);
    },
  },
};

/** https://dom.spec.whatwg.org/#retarget */
function retarget(element: Element, scope: Node): Element {
  const root = element.getRootNode() as ShadowRoot;
  for (let around: Node | undefined = scope; around; around = (around as ShadowRoot).host?.getRootNode()) {
    if (around === root) return element;
  }
  return root.host ? retarget(root.host, scope) : element;
}

function elementsFromPoint({ node, mirror, window }: Subject<Node>, x: number, y: number): Element[] {
  if (!Number.isFinite(+x) || !Number.isFinite(+y)) throw new window.TypeError("the point is not finite");
  const hits = mirror.update().elementsFromPoint(+x, +y).map(handle => retarget(mirror.element(handle), node));
  return hits.filter((element, index) => element !== hits[index - 1]);
}

const SCOPE: Members<Node> = {
  methods: {
    elementsFromPoint,
    elementFromPoint: (subject, x: number, y: number) => elementsFromPoint(subject, x, y)[0] ?? null,
  },
};

export function addView(window: Realm, patches: Patches): void {
  // happy-dom has some of Element's members on HTMLElement.
  addMembers(patches, [window.Element.prototype, window.HTMLElement.prototype], ELEMENT);
  addMembers(patches, [window.HTMLElement.prototype], HTML_ELEMENT);
  addMembers(patches, [window.document, window.ShadowRoot?.prototype], SCOPE);
}
