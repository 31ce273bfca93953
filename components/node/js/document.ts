/** A document without a DOM. */

import { readFileSync } from "node:fs";

import { type Handle, native, type NativeDocument, type Output, parse } from "./native.js";
import type { Approximation, Explanation, LoadOptions, Matrix, Rect, Report, Warning } from "./types.js";

/** A file that Swivel has made, and what it had to leave out or assume. */
export interface Product {
  bytes: Uint8Array;
  warnings: Warning[];
}

const product = ({ bytes, warnings }: Output): Product => ({ bytes, warnings: parse(warnings) });

/** An element or pseudo-element. Its answers follow the document's time. */
export class Element {
  readonly #native: NativeDocument;
  readonly #handle: Handle;
  readonly #pseudo: string | null;

  /** @internal */
  constructor(document: NativeDocument, handle: Handle, pseudo: string | null = null) {
    [this.#native, this.#handle, this.#pseudo] = [document, handle, pseudo];
  }

  /** The local name. */
  get tag(): string { return this.toJSON().tag; }
  /** The `id` attribute. */
  get id(): string | null { return this.toJSON().id; }
  /** Its own transformation matrix, origin included. */
  get matrix(): Matrix { return this.toJSON().matrix; }
  /** From its local space to the viewport; `getScreenCTM()` for SVG. */
  get ctm(): Matrix { return this.toJSON().ctm; }
  /** `getBoundingClientRect()` */
  get rect(): Rect { return this.toJSON().client_rect; }
  /** The corners of its box in the viewport, clockwise from its top left. */
  get corners(): Report["corners"] { return this.toJSON().corners; }
  /** `getBBox()`, for the SVG elements that have it. */
  get fillBox(): Rect | null { return this.toJSON().fill_box ?? null; }

  /** Which of its answers rest on an estimate, and why. */
  get approximate(): Approximation {
    const { approximate, reasons } = this.toJSON();
    return { fields: approximate, reasons };
  }

  /** What `getComputedStyle` gives for a property, or `null` if Swivel does not compute it. */
  style(property: string): string | null {
    return this.#native.propertyValue(this.#handle, this.#pseudo, property);
  }

  /** A pseudo-element such as `::before`, if a rule gives it a style. */
  pseudo(name: string): Element | null {
    const exists = parse(this.#native.report(this.#handle, name)) !== null;
    return exists ? new Element(this.#native, this.#handle, name) : null;
  }

  /** Sets states such as `{ hover: true }`, in place of those set before. */
  forceState(states: Record<string, boolean>): void {
    this.#native.setStates(this.#handle, states);
  }

  /** Why it has its transform, its stacking context and its containing block. */
  explain(): Explanation {
    return this.#existing(parse(this.#native.explain(this.#handle, this.#pseudo)));
  }

  /** All that `swivel computed --json` says of it. */
  toJSON(): Report {
    return this.#existing(parse(this.#native.report(this.#handle, this.#pseudo)));
  }

  #existing<T>(answer: T | null): T {
    if (answer === null) throw new Error(`no rule gives ${this.#pseudo ?? "this element"} a style any more`);
    return answer;
  }
}

/** An HTML or SVG document with its sheets, boxes and clock. */
export class Document {
  readonly #native: NativeDocument;
  readonly #bake: (still: boolean) => Output;
  #time: number | null = null;

  private constructor(content: string | Uint8Array | null, path: string, options: LoadOptions) {
    this.#native = native.load(content, path, options);
    const bytes = () => (typeof content === "string" ? Buffer.from(content) : (content ?? readFileSync(path)));
    this.#bake = still => native.bake(bytes(), path, options, this.#time, still);
  }

  /** Loads an HTML, XHTML, SVG or SVGZ file. */
  static open(path: string, options: LoadOptions = {}): Document {
    return new Document(null, path, options);
  }

  /** Parses markup or a file's bytes. Relative URLs start from `url`, `root` or the current folder. */
  static parse(content: string | Uint8Array, options: LoadOptions = {}): Document {
    return new Document(content, options.root === undefined ? "<input>" : `${options.root}/<input>`, options);
  }

  /** What was ignored or assumed so far. */
  get warnings(): Warning[] {
    return parse(this.#native.warnings());
  }

  /** The clock in milliseconds. Until it is first set it is `null`, and nothing animates. */
  get time(): number | null {
    return this.#time;
  }

  set time(milliseconds: number) {
    this.#native.setTime(milliseconds);
    this.#time = milliseconds;
  }

  /** The elements that match a selector, in document order. */
  select(selector: string): Element[] {
    return this.#native.select(selector).map(handle => new Element(this.#native, handle));
  }

  /** The elements at a point of the viewport, foremost first. */
  at(x: number, y: number): Element[] {
    return this.#native.elementsFromPoint(x, y).map(handle => new Element(this.#native, handle));
  }

  /** The SVG file with each transform as a plain attribute. `still` freezes all animation at `time`. */
  bake({ still = false }: { still?: boolean } = {}): Product {
    return product(this.#bake(still));
  }

  /** A PNG of the viewport, with `scale` pixels to a px. */
  render({ scale = 1 }: { scale?: number } = {}): Product {
    return product(this.#native.render(scale));
  }
}
