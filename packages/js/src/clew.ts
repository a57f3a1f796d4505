/** `clew.js`: the JavaScript API. Importing it also defines `<clew-explorer>`. */

import { ClewExplorer } from "./explorer/element.js";

export { ClewError } from "./client/error.js";
export { type AskControl, type Graph, type OpenOptions, type Options, open } from "./client/graph.js";
export type { Chosen } from "./explorer/element.js";
export type * as wire from "./generated/index.js";
export { ClewExplorer };

// A page may load this file from two addresses, and a server has no elements at all.
if (globalThis.customElements && !customElements.get("clew-explorer")) {
  customElements.define("clew-explorer", ClewExplorer);
}
