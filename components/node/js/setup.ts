/** A set-up file for Vitest and Jest. A test file that runs without a DOM is left alone. */

import { install } from "./dom/index.js";

if (typeof window !== "undefined") install(window);
