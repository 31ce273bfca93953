// Follows style sheets, also where a script changes them through the CSSOM.
//
// The engine gets the text that the author wrote wherever there is one, since a DOM's own CSS parser
// drops what it does not know. Only a sheet whose rules were edited in place is serialized again.

import type { Realm } from "../geometry/webidl.js";
import { DOCUMENT } from "../native.js";
import { Mirror } from "./mirror.js";
import type { Patches } from "./patches.js";

type Owner = HTMLStyleElement | HTMLLinkElement;
type Scope = Document | ShadowRoot;

/** What was given to `insertRule` or `replace`. */
const written = new WeakMap<CSSRule | CSSStyleSheet, string>();
/** A sheet does not tell its document, so each is asked. */
const followers = new Set<WeakRef<Sheets>>();

function eachFollower(visit: (sheets: Sheets) => void): void {
  for (const reference of followers) {
    const sheets = reference.deref();
    if (sheets) visit(sheets);
    else followers.delete(reference);
  }
}

function serialize(sheet: CSSStyleSheet): string {
  if (sheet.disabled) return "";
  return written.get(sheet) ?? Array.from(sheet.cssRules, rule => written.get(rule) ?? rule.cssText).join("\n");
}

function sheetChanged(sheet: CSSStyleSheet | null): void {
  if (sheet) eachFollower(sheets => sheets.sheetChanged(sheet));
}

function ruleChanged(changed: CSSRule): void {
  for (let rule: CSSRule | null = changed; rule; rule = rule.parentRule) {
    written.delete(rule);
    if (rule.parentStyleSheet) written.delete(rule.parentStyleSheet);
    sheetChanged(rule.parentStyleSheet);
  }
}

/** A rule's declarations, with a notice of each change. */
function watched(rule: CSSRule, style: CSSStyleDeclaration): CSSStyleDeclaration {
  return new Proxy(style, {
    get(_, name) {
      if (name === "setProperty" || name === "removeProperty") ruleChanged(rule);
      const member = Reflect.get(style, name);
      return typeof member === "function" && name !== "constructor" ? member.bind(style) : member;
    },
    set(_, name, value) {
      ruleChanged(rule);
      return Reflect.set(style, name, value);
    },
  });
}

export class Sheets {
  readonly #mirror: Mirror;
  readonly #owners = new Set<Owner>();
  readonly #ownerOf = new WeakMap<CSSStyleSheet, Owner>();
  readonly #adopters = new Set<Scope>();
  /** Those whose sheets have to be sent again. */
  readonly #stale = new Set<Owner | Scope>();
  readonly #reference = new WeakRef(this);

  constructor(mirror: Mirror) {
    this.#mirror = mirror;
    followers.add(this.#reference);
  }

  static watch(window: Realm, patches: Patches): void {
    const sheet = window.CSSStyleSheet?.prototype;
    patches.replace(sheet, "insertRule", original => original && { ...original, value(this: CSSStyleSheet, text: string, index = 0) {
      eachFollower(sheets => sheets.#mirror.updateTree());
      const position: number = original.value.call(this, text, index);
      written.delete(this);
      written.set(this.cssRules[position], text);
      eachFollower(sheets => sheets.#splice(this, position, text));
      return position;
    } });
    patches.replace(sheet, "deleteRule", original => original && { ...original, value(this: CSSStyleSheet, index: number) {
      eachFollower(sheets => sheets.#mirror.updateTree());
      original.value.call(this, index);
      written.delete(this);
      eachFollower(sheets => sheets.#splice(this, index, null));
    } });
    for (const name of ["replace", "replaceSync"]) {
      patches.replace(sheet, name, original => original && { ...original, value(this: CSSStyleSheet, text: string) {
        const result = original.value.call(this, text);
        written.set(this, text);
        sheetChanged(this);
        return result;
      } });
    }
    patches.after(window.CSSStyleSheet, ["addRule", "removeRule", "disabled"], sheetChanged);
    patches.after(window.HTMLStyleElement, ["disabled"], style => sheetChanged(style.sheet));
    patches.after(window.CSSGroupingRule, ["insertRule", "deleteRule"], ruleChanged);
    patches.after(window.CSSKeyframesRule, ["appendRule", "deleteRule"], ruleChanged);
    patches.after(window.CSSStyleRule, ["selectorText"], ruleChanged);
    for (const type of [window.CSSStyleRule, window.CSSKeyframeRule]) {
      patches.replace(type?.prototype, "style", original => original?.get && {
        get(this: CSSRule) { return watched(this, original.get?.call(this)); },
        set(this: CSSStyleRule, text: string) { this.style.cssText = text; },
      });
    }
    for (const scope of [window.document, window.ShadowRoot?.prototype]) {
      // Whoever reads the list may be about to push to it.
      patches.replace(scope, "adoptedStyleSheets", original => original?.get && {
        get(this: Scope) { Mirror.of(this)?.sheets.adoptedChanged(this); return original.get?.call(this); },
        set(this: Scope, sheets) { Mirror.of(this)?.sheets.adoptedChanged(this); original.set?.call(this, sheets); },
      });
    }
    patches.listen(window.document, "load", ({ target }) => sheetChanged((target as Owner).sheet ?? null));
  }

  disconnect(): void {
    followers.delete(this.#reference);
  }

  track(element: Element): void {
    if (element.localName !== "style" && element.localName !== "link") return;
    const owner = element as Owner;
    this.#owners.add(owner);
    // The engine reads a local file itself. Any other only the DOM can have loaded.
    const isRemote = "href" in owner && !/^(file|data):/.test(owner.href);
    if (isRemote && owner.sheet) this.#stale.add(owner);
  }

  forget(node: Node): void {
    for (const set of [this.#owners, this.#adopters, this.#stale] as Set<Node>[]) set.delete(node);
  }

  /** Takes over if `node` is a `style` element, whose copy has its sheet as a single text. */
  textChanged(node: Node): boolean {
    const [style, handle] = [node as HTMLStyleElement, this.#mirror.handle(node)];
    if (handle === undefined || !this.#owners.has(style) || style.localName !== "style") return false;
    const text = style.textContent ?? "";
    this.#mirror.native.setText(handle, text);
    this.#stale.delete(style);
    // CSS-in-JS libraries fill an empty element, and may have done so before anyone was watching.
    const rules = Array.from(style.sheet?.cssRules ?? []);
    if (text.trim() === "" ? rules.length > 0 : rules.some(rule => written.has(rule))) this.#stale.add(style);
    return true;
  }

  adoptedChanged(scope: Scope): void {
    this.#stale.add(scope);
  }

  sheetChanged(sheet: CSSStyleSheet): void {
    const owner = this.#owner(sheet);
    for (const user of owner ? [owner] : this.#adopters) this.#stale.add(user);
  }

  update(): void {
    const { native } = this.#mirror;
    for (const user of this.#stale) {
      const handle = this.#mirror.handle(user);
      if (handle !== undefined && "sheet" in user) {
        const text = user.sheet ? serialize(user.sheet) : "";
        if ("href" in user) native.serveSheet(handle, user.href, text);
        else native.setText(handle, text);
      } else if (handle !== undefined) {
        const scope = user as Scope;
        const texts = Array.from(scope.adoptedStyleSheets ?? [], serialize);
        const host = handle === DOCUMENT ? null : (this.#mirror.handle((scope as ShadowRoot).host) ?? null);
        if (texts.length > 0) this.#adopters.add(scope);
        if (this.#adopters.has(scope)) native.adoptSheets(host, texts);
      }
      this.#stale.delete(user);
    }
  }

  #owner(sheet: CSSStyleSheet): Owner | undefined {
    const owner = this.#ownerOf.get(sheet) ?? [...this.#owners].find(candidate => candidate.sheet === sheet);
    if (owner) this.#ownerOf.set(sheet, owner);
    return owner;
  }

  /** Repeats an insertion or, without `text`, a deletion, if both parsers count the same rules. */
  #splice(sheet: CSSStyleSheet, index: number, text: string | null): void {
    const owner = this.#owner(sheet);
    const handle = owner && !this.#stale.has(owner) ? this.#mirror.handle(owner) : undefined;
    const before = sheet.cssRules.length + (text === null ? 1 : -1);
    if (handle === undefined || !this.#mirror.native.spliceRule(handle, before, index, text)) this.sheetChanged(sheet);
  }
}
