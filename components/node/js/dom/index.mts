export { install } from "./index.js";
export type * from "./index.js";
