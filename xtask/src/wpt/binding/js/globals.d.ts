// What window.js puts on the global object, as far as the binding itself uses it.

declare var document: import("document.js").Document;
declare var dispatchEvent: import("events.js").EventTarget["dispatchEvent"];
declare var performance: typeof import("clock.js").timers.performance;
declare var requestAnimationFrame: typeof import("clock.js").timers.requestAnimationFrame;
declare var setTimeout: typeof import("clock.js").timers.setTimeout;
declare var clearTimeout: typeof import("clock.js").timers.clearTimeout;
