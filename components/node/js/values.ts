/** Single values, as `swivel batch` answers them. Each function throws for an invalid one. */

import { native, parse, swivelError } from "./native.js";

/** The element that a value is resolved on. */
export interface ElementOptions {
  /** In px; 200 if absent. */
  width?: number;
  /** In px; 100 if absent. */
  height?: number;
  /** In px; 16 if absent. */
  fontSize?: number;
  /** The parent's value of the property, for `inherit`. */
  parent?: string;
}

/** How a keyframe's value combines with the underlying one. */
export type Composite = "replace" | "add" | "accumulate";

/** The element, and what lies under the animation. */
export interface InterpolationOptions extends ElementOptions {
  underlying?: string;
  fromComposite?: Composite;
  toComposite?: Composite;
}

function ask(request: object, { fontSize, fromComposite, toComposite, ...rest }: InterpolationOptions = {}): string {
  const fields = { ...rest, ...request, font_size: fontSize, from_composite: fromComposite, to_composite: toComposite };
  const { result, error = "", line = null, column = null } = parse(native.answer(JSON.stringify(fields)));
  if (result !== null && !error) return result;
  // The message has the place already.
  throw Object.assign(swivelError({ code: "malformed", message: error, file: null, line: null, column: null }), { line, column });
}

/** What `element.style` gives back after `property` was set to `value`. */
export function specified(property: string, value: string): string {
  return ask({ op: "specified", property, value });
}

/** What `getComputedStyle` gives. */
export function resolved(property: string, value: string, element?: ElementOptions): string {
  return ask({ op: "resolved", property, value }, element);
}

/** An SVG `transform` attribute as one `matrix()`, or `none` if it is empty. */
export function attribute(value: string): string {
  return ask({ op: "attribute", value });
}

/** What `getComputedStyle` gives at `progress`. An end that is `null` is the underlying value. */
export function interpolate(property: string, from: string | null, to: string | null, progress: number, options?: InterpolationOptions): string {
  return ask({ op: "interpolate", property, from, to, progress }, options);
}
