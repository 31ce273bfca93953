// Measuring SVG: https://svgwg.org/svg2-draft/types.html#InterfaceSVGGraphicsElement

import type { Realm } from "../geometry/webidl.js";
import { addMembers, type Members, type Subject } from "./members.js";
import type { Patches } from "./patches.js";
import { transformFromMatrix, transformList } from "./transform-list.js";

const animatedLists = new WeakMap<Element, Record<string, SVGAnimatedTransformList>>();

const animatedList = (attribute: string) => (subject: Subject) => {
  const { node, window } = subject;
  const read = () => node.getAttribute(attribute) ?? "";
  const known = animatedLists.get(node) ?? {};
  animatedLists.set(node, known);
  return (known[attribute] ??= {
    baseVal: transformList(window, { read, write: text => node.setAttribute(attribute, text) }),
    animVal: transformList(window, { read: () => subject.ask((native, it) => native.animatedTransformList(it)) ?? read() }),
  });
};

const ctm = (isToScreen: boolean) => (subject: Subject) =>
  new subject.window.DOMMatrix(subject.ask((native, it) => native.svgCtm(it, isToScreen)));

const GRAPHICS: Members<Element> = {
  methods: {
    getBBox: (subject, { stroke = false }: SVGBoundingBoxOptions = {}) =>
      new subject.window.DOMRect(...(subject.ask((native, it) => native.boundingBox(it, Boolean(stroke))) ?? [])),
    getCTM: ctm(false),
    getScreenCTM: ctm(true),
    getComputedTextLength: subject => subject.ask((native, it) => native.textLength(it)) ?? 0,
  },
  getters: Object.fromEntries(["transform", "gradientTransform", "patternTransform"].map(name => [name, animatedList(name)])),
};

const ROOT: Members<Element> = {
  methods: {
    createSVGPoint: ({ window }) => new window.DOMPoint(),
    createSVGRect: ({ window }) => new window.DOMRect(),
    createSVGMatrix: ({ window }) => new window.DOMMatrix(),
    createSVGTransform: ({ window }) => transformFromMatrix(window),
    createSVGTransformFromMatrix: ({ window }, matrix?: DOMMatrix2DInit) => transformFromMatrix(window, matrix),
  },
};

export function addSvg(window: Realm, patches: Patches): void {
  // In jsdom most shapes are plain SVGElements, and happy-dom has stubs further down.
  const { SVGElement, SVGGraphicsElement, SVGSVGElement, SVGTextContentElement, SVGGradientElement, SVGPatternElement } = window;
  const types = [SVGElement, SVGGraphicsElement, SVGSVGElement, SVGTextContentElement, SVGGradientElement, SVGPatternElement];
  addMembers(patches, types.map(type => type?.prototype), GRAPHICS);
  addMembers(patches, [SVGSVGElement?.prototype], ROOT);
}
