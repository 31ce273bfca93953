export { attribute, Document, Element, interpolate, resolved, specified } from "./index.js";
export type * from "./index.js";
