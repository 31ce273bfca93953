// https://drafts.csswg.org/css-animations-1/#events and https://drafts.csswg.org/css-transitions-1/#transition-events

import type { Realm } from "../geometry/webidl.js";
import { parse } from "../native.js";
import type { Mirror } from "./mirror.js";
import type { Patches } from "./patches.js";

/** Each interface, with its attribute for what is animated. */
const INTERFACES = { AnimationEvent: "animationName", TransitionEvent: "propertyName" } as const;

/** Adds the interfaces that this DOM lacks. */
export function addEventInterfaces(window: Realm, patches: Patches): void {
  for (const [name, subject] of Object.entries(INTERFACES)) {
    if (subject in (Reflect.get(window, name)?.prototype ?? {})) continue;
    patches.value(window, name, class extends window.Event {
      constructor(type: string, init: EventInit & Record<string, unknown> = {}) {
        super(type, init);
        for (const [key, fallback] of Object.entries({ [subject]: "", elapsedTime: 0, pseudoElement: "" })) {
          Object.defineProperty(this, key, { value: init[key] ?? fallback, enumerable: true });
        }
      }
    });
  }
}

/** Sends the events that are due, as a browser does at the start of a frame. */
export function dispatchEvents(mirror: Mirror): void {
  const { window } = mirror;
  // A listener may remove the targets of later events.
  const due = parse(mirror.update().takeEvents()).map(event => ({ ...event, target: mirror.element(event.target) }));
  for (const { type, target, name, elapsedTime, pseudoElement } of due) {
    const init = { bubbles: true, elapsedTime, pseudoElement };
    if (type.startsWith("animation")) target?.dispatchEvent(new window.AnimationEvent(type, { ...init, animationName: name }));
    else if (type.startsWith("transition")) target?.dispatchEvent(new window.TransitionEvent(type, { ...init, propertyName: name }));
    else target?.dispatchEvent(new window.Event(type));
  }
}
