// The `baseVal` and `animVal` of SVG attributes other than transforms, read from their text.
// Only the value of a length can be written to.

import { host } from "host.js";
import { HANDLE } from "node.js";

const items = text => (text ?? "").split(/[\s,]+/).filter(Boolean);
const numbers = text => items(text).map(Number);
const list = values => ({ numberOfItems: values.length, length: values.length, getItem: index => values[index] });

// The constants of an enumeration, which count from 1, and the keywords that they stand for.
function enumeration(prefix, keywords, names = keywords.toUpperCase().replaceAll("-", "_")) {
  const constants = Object.fromEntries(["UNKNOWN", ...items(names)].map((name, index) => [`${prefix}_${name}`, index]));
  return { constants, read: (text, initial = 1) => (text == null ? initial : items(keywords).indexOf(text) + 1) };
}

const UNITS = enumeration("SVG_UNIT_TYPE", "userSpaceOnUse objectBoundingBox");
const SPREAD = enumeration("SVG_SPREADMETHOD", "pad reflect repeat");
const EDGE_MODE = enumeration("SVG_EDGEMODE", "duplicate wrap none");
const BLEND = enumeration("SVG_FEBLEND_MODE", "normal multiply screen darken lighten");
const CHANNEL = enumeration("SVG_CHANNEL", "R G B A");
const COMPOSITE = enumeration("SVG_FECOMPOSITE_OPERATOR", "over in out atop xor arithmetic");
const MORPHOLOGY = enumeration("SVG_MORPHOLOGY_OPERATOR", "erode dilate");
const COLOR_MATRIX = enumeration("SVG_FECOLORMATRIX_TYPE", "matrix saturate hueRotate luminanceToAlpha");
const TRANSFER = enumeration("SVG_FECOMPONENTTRANSFER_TYPE", "identity table discrete linear gamma");
const TURBULENCE = enumeration("SVG_TURBULENCE_TYPE", "fractalNoise turbulence");
const STITCH = enumeration("SVG_STITCHTYPE", "stitch noStitch");
const MARKER_UNITS = enumeration("SVG_MARKERUNITS", "userSpaceOnUse strokeWidth");
const ORIENT = enumeration("SVG_MARKER_ORIENT", "auto angle auto-start-reverse");
const LENGTH_ADJUST = enumeration("LENGTHADJUST", "spacing spacingAndGlyphs");
const METHOD = enumeration("TEXTPATH_METHODTYPE", "align stretch");
const SPACING = enumeration("TEXTPATH_SPACINGTYPE", "auto exact");
const ALIGN = enumeration("SVG_PRESERVEASPECTRATIO", "none xMinYMin xMidYMin xMaxYMin xMinYMid xMidYMid xMaxYMid xMinYMax xMidYMax xMaxYMax");
const SLICE = enumeration("SVG_MEETORSLICE", "meet slice");

// The interfaces that tests take constants from.
export const interfaces = Object.fromEntries(Object.entries({
  SVGUnitTypes: [UNITS], SVGGradientElement: [SPREAD], SVGFEConvolveMatrixElement: [EDGE_MODE], SVGFEBlendElement: [BLEND],
  SVGFEDisplacementMapElement: [CHANNEL], SVGFECompositeElement: [COMPOSITE], SVGFEMorphologyElement: [MORPHOLOGY],
  SVGFEColorMatrixElement: [COLOR_MATRIX], SVGComponentTransferFunctionElement: [TRANSFER],
  SVGFETurbulenceElement: [TURBULENCE, STITCH], SVGMarkerElement: [MARKER_UNITS, ORIENT], SVGTextContentElement: [LENGTH_ADJUST],
  SVGTextPathElement: [METHOD, SPACING], SVGPreserveAspectRatio: [ALIGN, SLICE],
}).map(([name, parts]) => [name, Object.assign({}, ...parts.map(part => part.constants))]));

const length = (text, element, name) => ({
  get value() { return host.svgLength(element[HANDLE], name, text ?? "0") ?? 0; },
  set value(pixels) { element.setAttribute(name, pixels); },
});

function position(text, element, name) {
  if (["text", "tspan"].includes(element.localName)) return list(items(text).map(item => length(item, element, name)));
  return /^d|^fe.*Light$/.test(name + element.localName) ? Number(text ?? 0) : length(text, element, name);
}

const byTag = enumerations => (text, element) => (enumerations[element.localName] ?? TRANSFER).read(text);
const keyword = (values, initial) => text => values.read(text, initial);
const points = text => list(numbers(text).flatMap((x, index, all) => (index % 2 ? [] : [{ x, y: all[index + 1] }])));

// For each group of properties, how their attribute's text is read.
const READERS = [
  ["width height cx cy r rx ry x1 y1 x2 y2 fx fy fr refX refY markerWidth markerHeight startOffset textLength", length],
  ["x y dx dy", position],
  ["divisor bias targetX targetY numOctaves seed scale pathLength surfaceScale", text => Number(text ?? 0)],
  ["offset", text => parseFloat(text ?? 0) / (text?.endsWith("%") ? 100 : 1)],
  ["rotate kernelMatrix values tableValues", text => list(numbers(text).map(value => ({ value })))],
  ["result in2 href target", text => text ?? ""],
  ["preserveAlpha", text => text === "true"],
  ["viewBox", text => (([x = 0, y = 0, width = 0, height = 0]) => ({ x, y, width, height }))(numbers(text))],
  ["preserveAspectRatio", text => ({ align: ALIGN.read(items(text)[0], 6), meetOrSlice: SLICE.read(items(text)[1]) })],
  ["clipPathUnits maskContentUnits patternContentUnits primitiveUnits", keyword(UNITS)],
  ["filterUnits gradientUnits maskUnits patternUnits", keyword(UNITS, 2)],
  ["spreadMethod", keyword(SPREAD)], ["edgeMode", keyword(EDGE_MODE)], ["mode", keyword(BLEND)],
  ["xChannelSelector yChannelSelector", keyword(CHANNEL, 4)], ["stitchTiles", keyword(STITCH, 2)],
  ["markerUnits", keyword(MARKER_UNITS, 2)], ["lengthAdjust", keyword(LENGTH_ADJUST)],
  ["method", keyword(METHOD)], ["spacing", keyword(SPACING, 2)],
  ["operator", byTag({ feComposite: COMPOSITE, feMorphology: MORPHOLOGY })],
  ["type", byTag({ feColorMatrix: COLOR_MATRIX, feTurbulence: TURBULENCE })],
];

// Gives the prototype of SVG elements a property for each attribute.
export function reflectAnimated(prototype) {
  const baseText = (element, name) => element.getAttribute(name);
  const animatedText = (element, name) => host.animatedAttribute(element[HANDLE], name) ?? baseText(element, name);
  const define = (property, get) => Object.defineProperty(prototype, property, { get() { return get(this); } });
  const reflect = (property, name, read) => define(property, element => ({
    get baseVal() { return read(baseText(element, name), element, name); },
    get animVal() { return read(animatedText(element, name), element, name); },
  }));
  for (const [names, read] of READERS) items(names).forEach(name => reflect(name, name, read));
  for (const name of ["stdDeviation", "order", "kernelUnitLength", "baseFrequency", "radius"]) {
    reflect(`${name}X`, name, text => numbers(text)[0] ?? 0);
    reflect(`${name}Y`, name, text => numbers(text).at(-1) ?? 0);
  }
  reflect("in1", "in", text => text ?? "");
  reflect("orientType", "orient", text => ORIENT.read(text) === 0 || text == null ? 2 : ORIENT.read(text));
  reflect("orientAngle", "orient", text => ({ value: host.svgAngle(text ?? "0") ?? 0 }));
  define("points", element => points(baseText(element, "points")));
  define("animatedPoints", element => points(animatedText(element, "points")));
}
