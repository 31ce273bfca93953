// Loads the addon that `src/` builds, and declares what it exports.

import type { Explanation, LoadOptions, Matrix, Rect, Report, SwivelError, Warning } from "./types.js";

/** A node of a native document. */
export type Handle = number;
export const DOCUMENT: Handle = -1;

/** Text that `JSON.parse` turns into a `T`. */
export type Json<T> = string & { readonly type?: T };
export const parse = <T>(json: Json<T>): T => JSON.parse(json);

export type Metric = `${"offset" | "client"}${"Left" | "Top" | "Width" | "Height"}` | `scroll${"Width" | "Height"}`;
type Point = [x: number, y: number];
/** A box, or the viewport as `null`. */
export type Scroller = Handle | null;

export interface NativeEvent {
  type: string;
  target: Handle;
  name: string;
  elapsedTime: number;
  pseudoElement: string;
}

export interface Output {
  bytes: Uint8Array;
  warnings: Json<Warning[]>;
}

export interface NativeDocument {
  warnings(): Json<Warning[]>;
  supports(nameOrCondition: string, value: string | null): boolean;
  setViewport(width: number, height: number): void;
  setTime(milliseconds: number): void;
  takeEvents(): Json<NativeEvent[]>;

  createElement(parent: Handle | null, namespace: string, localName: string, attributes: string[]): Handle;
  createText(parent: Handle | null, text: string): Handle;
  attachShadow(host: Handle): Handle;
  insert(parent: Handle, child: Handle, before: Handle | null): void;
  remove(node: Handle): Handle[];
  setText(node: Handle, text: string): void;
  setAttribute(element: Handle, namespace: string, name: string, value: string | null): void;
  setStates(element: Handle, states: Record<string, boolean>): void;
  serveSheet(link: Handle, url: string, text: string): void;
  adoptSheets(host: Handle | null, texts: string[]): void;
  spliceRule(owner: Handle, ruleCount: number, index: number, text: string | null): boolean;

  propertyValue(element: Handle, pseudo: string | null, name: string): string | null;
  clientRect(element: Handle): Rect;
  clientRects(element: Handle): Rect[];
  boxQuads(element: Handle, edge: string, relativeTo: Handle | null): Point[][];
  metric(element: Handle, name: Metric): number;
  offsetParent(element: Handle): Handle | null;
  elementsFromPoint(x: number, y: number): Handle[];
  scrollPosition(element: Scroller): Point;
  scrollTo(element: Scroller, x: number, y: number): Scroller[];
  scrollIntoView(element: Handle, block: string, inline: string): Scroller[];
  boundingBox(element: Handle, withStroke: boolean): Rect;
  svgCtm(element: Handle, isToScreen: boolean): Matrix;
  textLength(element: Handle): number;
  animatedTransformList(element: Handle): string | null;

  select(selector: string): Handle[];
  report(element: Handle, pseudo: string | null): Json<Report | null>;
  explain(element: Handle, pseudo: string | null): Json<Explanation | null>;
  render(scale: number): Output;
}

interface Addon {
  Document: {
    prototype: NativeDocument;
    empty(isHtml: boolean, isQuirksMode: boolean, options: LoadOptions): NativeDocument;
    load(content: string | Uint8Array | null, path: string, options: LoadOptions): NativeDocument;
  };
  answer(request: string): Json<{ result: string | null; error?: string; line?: number; column?: number }>;
  bake(content: Uint8Array, path: string, options: LoadOptions, time: number | null, still: boolean): Output;
  parseMatrix(text: string): Matrix | string;
  splitTransformList(text: string): string[];
  describeTransform(text: string): { kind: number; angle: number; matrix: Matrix };
}

export function swivelError(fields: Warning & Pick<SwivelError, "code">): SwivelError {
  const place = [fields.file, fields.line, fields.column].filter(part => part !== null);
  const message = place.length > 0 ? `${place.join(":")}: ${fields.message}` : fields.message;
  return Object.assign(new Error(message), fields, { name: "SwivelError" as const, message });
}

/** The same members, but an exception whose message is JSON is thrown again as a `SwivelError`. */
function withErrors<T extends object>(target: T, members: object = target): T {
  const wrapped: Record<string, unknown> = {};
  for (const name of Object.getOwnPropertyNames(members)) {
    const member: unknown = Reflect.get(members, name);
    if (typeof member !== "function") continue;
    wrapped[name] = (...values: unknown[]) => {
      try {
        return member.apply(target, values);
      } catch (error) {
        const { message } = error as Error;
        throw message?.startsWith("{") ? swivelError(JSON.parse(message)) : error;
      }
    };
  }
  return wrapped as T;
}

function loadAddon(): Addon {
  const platform = `${process.platform}-${process.arch}`;
  try {
    return require(`./swivel.${platform}.node`);
  } catch (cause) {
    throw new Error(`this build of swivel-css does not run on ${platform}; make one there with "cargo xtask npm"`, { cause });
  }
}

const addon = loadAddon();
const factories = withErrors(addon.Document);
const checked = (document: NativeDocument) => withErrors(document, addon.Document.prototype);

export const native: Omit<Addon, "Document"> & Omit<Addon["Document"], "prototype"> = {
  ...withErrors(addon),
  empty: (...values) => checked(factories.empty(...values)),
  load: (...values) => checked(factories.load(...values)),
};
