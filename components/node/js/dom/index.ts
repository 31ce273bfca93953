/** Gives jsdom and happy-dom a browser's transforms and rectangles. */

import { matrixInterfaces } from "../geometry/matrix.js";
import { pointInterfaces } from "../geometry/point.js";
import { quadInterfaces } from "../geometry/quad.js";
import { rectInterfaces } from "../geometry/rect.js";
import type { Realm } from "../geometry/webidl.js";
import { parse } from "../native.js";
import type { Approximation, ResourceOptions, Warning } from "../types.js";
import { addEventInterfaces, dispatchEvents } from "./events.js";
import { Subject } from "./members.js";
import { Mirror } from "./mirror.js";
import { Patches } from "./patches.js";
import { addScrolling } from "./scroll.js";
import { Sheets } from "./sheets.js";
import { States } from "./states.js";
import { addStyle } from "./style.js";
import { addSvg } from "./svg.js";
import { transformInterfaces } from "./transform-list.js";
import { addView } from "./view.js";

export type { Approximation, Reason, ResourceOptions, SwivelError, Warning } from "../types.js";

/** Swivel in one window. Elements are typed loosely, since each DOM has types of its own. */
export interface Installation {
  /** Puts back all that {@link install} replaced. */
  uninstall(): void;
  /** Which answers about an element rest on an estimate, and why. Both lists are empty if none does. */
  approximate(element: object): Approximation;
  /** What was ignored or assumed so far, such as a sheet that could not be loaded. */
  warnings(): Warning[];
  /** The clock in milliseconds. Until it is first set it is `null`, and nothing animates. */
  readonly time: number | null;
  /** Moves the clock, and sends the animation and transition events that are due. */
  setTime(milliseconds: number): void;
  /** Moves the clock on. */
  advance(milliseconds: number): void;
  /** Sets states that the DOM lacks, such as `{ hover: true }`, in place of those set before. */
  forceState(element: object, states: Record<string, boolean>): void;
}

const installations = new WeakMap<object, Installation>();

function patch(mirror: Mirror, window: Realm, patches: Patches): void {
  for (const make of [pointInterfaces, rectInterfaces, quadInterfaces, matrixInterfaces, transformInterfaces]) {
    for (const [name, type] of Object.entries(make(window))) patches.value(window, name, type);
  }
  addStyle(mirror, window, patches);
  addView(window, patches);
  addScrolling(mirror, window, patches);
  addSvg(window, patches);
  addEventInterfaces(window, patches);
  Sheets.watch(window, patches);
  States.watch(window, patches);
  patches.after(window.Element, ["attachShadow"], (_, root) => Mirror.shadowAttached(root as ShadowRoot));
}

/**
 * Makes a jsdom or happy-dom window answer as a browser does. The viewport is the window's
 * `innerWidth` by `innerHeight`. A window that has Swivel already gives its installation again.
 */
export function install(target: { document: object }, options: ResourceOptions = {}): Installation {
  const known = installations.get(target.document);
  if (known) return known;
  const window = target as Realm;
  const { document } = window;
  const [mirror, patches] = [new Mirror(window, options), new Patches()];
  patch(mirror, window, patches);
  mirror.sheets.adoptedChanged(document);
  let time: number | null = null;
  const installation: Installation = {
    uninstall() {
      if (installations.get(document) !== installation) return;
      installations.delete(document);
      patches.undo();
      mirror.sheets.disconnect();
      mirror.disconnect();
    },
    approximate(element) {
      const report = new Subject(element as Element, mirror).ask((engine, it) => parse(engine.report(it, null)));
      return { fields: report?.approximate ?? [], reasons: report?.reasons ?? [] };
    },
    warnings: () => parse(mirror.update().warnings()),
    get time() {
      return time;
    },
    setTime(milliseconds) {
      mirror.update().setTime(milliseconds);
      time = milliseconds;
      dispatchEvents(mirror);
    },
    advance: milliseconds => installation.setTime((time ?? 0) + milliseconds),
    forceState: (element, states) => mirror.states.force(element as Element, states),
  };
  installations.set(document, installation);
  return installation;
}
