/** A browser's computed transforms, matrices and rectangles, without a browser. */

export { Document, Element, type Product } from "./document.js";
export type * from "./types.js";
export { attribute, interpolate, resolved, specified } from "./values.js";
export type { Composite, ElementOptions, InterpolationOptions } from "./values.js";
