// The states that pseudo-classes match, and that no attribute shows.

import type { Realm } from "../geometry/webidl.js";
import { Mirror } from "./mirror.js";
import type { Patches } from "./patches.js";

/** By the name of the pseudo-class. What is left out follows from the markup. */
export type StateSet = Record<string, boolean>;

const CONTROLS = new Set(["input", "option", "textarea"]);

function ownStates(window: Realm, element: Element): StateSet {
  const { localName, type, value, checked, selected, indeterminate } = element as HTMLInputElement & HTMLOptionElement;
  if (!CONTROLS.has(localName)) return { defined: window.customElements.get(localName) !== undefined };
  if (localName === "option") return { checked: selected };
  if (type === "checkbox") return { checked, indeterminate };
  if (type === "radio") return { checked };
  return { "placeholder-shown": value === "" && element.hasAttribute("placeholder") };
}

/** The focused element, then its ancestors, through shadow hosts. */
function focusChain(document: Document): Element[] {
  let focused = document.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  if (focused === document.body || focused === document.documentElement) return [];
  const chain = [];
  for (; focused; focused = focused.parentElement ?? (focused.parentNode as ShadowRoot | null)?.host ?? null) {
    chain.push(focused);
  }
  return chain;
}

export class States {
  readonly #mirror: Mirror;
  /** Form controls and custom elements. */
  readonly #tracked = new Set<Element>();
  readonly #forced = new WeakMap<Element, StateSet>();
  readonly #stale = new Set<Element>();
  #focusChain: Element[] = [];

  constructor(mirror: Mirror) {
    this.#mirror = mirror;
  }

  static watch(window: Realm, patches: Patches): void {
    const changed = (control: Element) => Mirror.of(control)?.states.controlChanged(control);
    patches.after(window.HTMLInputElement, ["checked", "indeterminate", "value"], changed);
    patches.after(window.HTMLTextAreaElement, ["value"], changed);
    patches.after(window.HTMLOptionElement, ["selected"], changed);
    patches.after(window.HTMLSelectElement, ["value", "selectedIndex"], changed);
    patches.after(window.HTMLFormElement, ["reset"], changed);
    for (const type of ["click", "input", "change", "reset"]) {
      patches.listen(window.document, type, event => changed(event.composedPath()[0] as Element));
    }
    const registry = { prototype: window.customElements };
    patches.after(registry, ["define"], () => changed(window.document.documentElement));
  }

  track(element: Element): void {
    const isCustom = element.localName.includes("-") && element instanceof this.#mirror.window.HTMLElement;
    if (isCustom || CONTROLS.has(element.localName)) this.#tracked.add(element);
    if (this.#tracked.has(element) || this.#forced.has(element)) this.#stale.add(element);
  }

  forget(node: Node): void {
    this.#tracked.delete(node as Element);
  }

  attributeChanged(element: Element): void {
    if (CONTROLS.has(element.localName)) this.controlChanged(element);
  }

  /** A radio button, a `select`, a form and the root stand for others as well. */
  controlChanged(control: Element): void {
    const isGroup = ["html", "form", "select", "option"].includes(control.localName) || (control as HTMLInputElement).type === "radio";
    for (const element of isGroup ? this.#tracked : [control]) {
      if (this.#tracked.has(element)) this.#stale.add(element);
    }
  }

  force(element: Element, states: StateSet): void {
    this.#forced.set(element, states);
    this.#stale.add(element);
  }

  update(): void {
    const { window, native } = this.#mirror;
    const chain = focusChain(window.document);
    if (chain[0] !== this.#focusChain[0]) {
      for (const element of [...this.#focusChain, ...chain]) this.#stale.add(element);
      this.#focusChain = chain;
    }
    for (const element of this.#stale) {
      this.#stale.delete(element);
      const handle = this.#mirror.handle(element);
      if (handle === undefined) continue;
      const isFocused = chain.includes(element) && (element.getRootNode() as Document).activeElement === element;
      native.setStates(handle, {
        ...(this.#tracked.has(element) && ownStates(window, element)),
        "focus": isFocused,
        "focus-visible": element === chain[0],
        "focus-within": chain.includes(element),
        ...this.#forced.get(element),
      });
    }
  }
}
