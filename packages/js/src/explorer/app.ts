/** Loads the Leptos page (the crate `clew-app`). */

import { appScript, appWasm } from "clew:assets";
import { importScript, wasmModule } from "../client/code.js";
import { reasonOf } from "../client/error.js";
import { once } from "../client/promises.js";
import type { Shell } from "./shell.js";

export interface App {
  setState(fragment: string): void;
  free(): void;
}

interface AppModule {
  default(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  mount(root: HTMLElement, shell: Shell): App;
}

const appModule = wasmModule(appWasm);

export const loadApp = once(async () => {
  const [app, module] = await Promise.all([importScript<AppModule>(appScript), appModule()]);
  await app.default({ module_or_path: module });
  return app;
});

/** Says why there is no page, where the page would have been. */
export function showFailure(root: HTMLElement, error: unknown): void {
  const message = document.createElement("p");
  message.role = "alert";
  message.style.cssText = "margin: 2em; font: 16px/1.5 system-ui, sans-serif; overflow-wrap: anywhere";
  message.textContent = reasonOf(error);
  root.replaceChildren(message);
}
