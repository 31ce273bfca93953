// The functions that the Rust side defines. They leave the global object, where a test could meet them.

export const host = globalThis.host;
delete globalThis.host;
