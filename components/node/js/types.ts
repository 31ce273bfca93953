/** The shapes of options and answers. The answers are those of the command line's JSON. */

/** Where a document's sheets, fonts and images come from. Only local files are read. */
export interface ResourceOptions {
  /** The folder that `/` stands for in local URLs. No file outside it is read. */
  root?: string;
  /** Folders with fonts besides the installed ones. */
  fontDirs?: string[];
  /** `false` leaves out the installed fonts, so that every machine gives the same answers. */
  systemFonts?: boolean;
}

/** How a document is loaded. */
export interface LoadOptions extends ResourceOptions {
  /** In px; 800 by 600 if absent. */
  viewport?: { width: number; height: number };
  /** Files with sheets to add after the document's own. */
  css?: string[];
  /** The syntax, which otherwise follows from the file's name or content. */
  format?: "html" | "xml";
  /** What relative URLs start from, in place of the document's file. */
  url?: string;
}

/** Something that was ignored or assumed, with its place as far as that is known. */
export interface Warning {
  message: string;
  file: string | null;
  /** From 1. */
  line: number | null;
  /** From 1. */
  column: number | null;
}

/** What every function throws for bad input. Its message starts with the place. */
export interface SwivelError extends Error, Warning {
  name: "SwivelError";
  /** `io`: a file cannot be read. `limit`: the input is too large. `malformed`: anything else. */
  code: "io" | "limit" | "malformed";
}

/** Why answers are approximate. */
export interface Reason {
  /** Such as `remote-font` or `unsupported`. */
  kind: string;
  /** The URL, font or feature. */
  subject: string | null;
  /** The answers that it reaches. */
  fields: string[];
}

/** The answers about an element that rest on an estimate. */
export interface Approximation {
  /** Property names, and `matrix`, `ctm`, `ctm.offset`, `fill_box` and `client_rect`. */
  fields: string[];
  reasons: Reason[];
}

/** In px. */
export type Rect = [x: number, y: number, width: number, height: number];

/** Six numbers as in `matrix()`, or sixteen as in `matrix3d()`. */
export type Matrix = number[];

/** An element, as `swivel computed --json` has it. */
export interface Report {
  /** The position in `document.querySelectorAll("*")`. */
  index: number;
  tag: string;
  id: string | null;
  /** Such as `before`, if this is about a pseudo-element. */
  pseudo?: string;
  line: number;
  /** What `getComputedStyle` gives for the ten transform properties. */
  style: Record<string, string>;
  /** Their computed values, with functions and percentages kept. */
  computed: Record<string, string>;
  /** The element's own matrix, origin included. */
  matrix: Matrix;
  /** From its local space to the viewport. */
  ctm: Matrix;
  /** `getBBox()`, for SVG. */
  fill_box?: Rect;
  /** `getBoundingClientRect()` */
  client_rect: Rect;
  /** The box's corners in the viewport, clockwise from its top left. */
  corners: [x: number, y: number][] | null;
  stacking_context: boolean;
  containing_block: "all" | "absolute" | "none";
  /** The fields and properties that rest on an estimate. */
  approximate: string[];
  reasons: Reason[];
}

/** Where a declaration stands. */
export interface Source {
  text: string;
  context: string | null;
  file: string | null;
  line: number | null;
  column: number | null;
}

/** One thing that `explain` has found. */
export interface Finding {
  /** Stable, such as `fixed-captured`. */
  code: string;
  severity: "warning" | "note";
  message: string;
  advice: string | null;
  evidence: Source[];
}

/** An element, as `swivel explain --json` has it. */
export interface Explanation {
  label: string;
  findings: Finding[];
  [field: string]: unknown;
}
