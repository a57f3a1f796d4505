/** Fetching Clew's own code, and starting workers with it. */

import { ClewError, reasonOf } from "./error.js";
import { once } from "./promises.js";

const ATTEMPTS = 4;

export function loadError(url: URL, reason: string): ClewError {
  const remedy = "Check the connection and reload. If that fails, `clew verify` on the site's URL names the fault.";
  return new ClewError("worker", `Could not load ${url} (${reason}). ${remedy}`);
}

/** Fetches one of the site's files and hands it to `read`, trying again after a passing fault. */
export async function load<T>(url: URL, read: (response: Response) => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    let passing = true;
    try {
      const response = await fetch(url);
      passing = response.ok || response.status === 429 || response.status >= 500;
      if (!response.ok) throw new Error(`HTTP ${response.status}`);
      return await read(response);
    } catch (error) {
      const lasting = !passing || error instanceof WebAssembly.CompileError;
      if (lasting || attempt === ATTEMPTS) throw loadError(url, reasonOf(error));
    }
    await new Promise((resolve) => setTimeout(resolve, 100 * 2 ** attempt));
  }
}

/** One of the site's scripts that is not bundled with this one. */
export function importScript<Module>(url: URL): Promise<Module> {
  return import(/* @vite-ignore */ /* webpackIgnore: true */ url.href).catch((error) => {
    throw loadError(url, reasonOf(error));
  });
}

/** A wasm module, compiled on first use and shared by every worker after that. */
export function wasmModule(url: URL): () => Promise<WebAssembly.Module> {
  return once(() =>
    load(url, async (response) =>
      // Streaming insists on the right type, which not every host knows.
      response.headers.get("Content-Type") === "application/wasm"
        ? WebAssembly.compileStreaming(response)
        : WebAssembly.compile(await response.arrayBuffer()),
    ),
  );
}

const loaders = new Map<string, string>();

/** A worker's script must have the page's origin. One from elsewhere is imported by a blob that has it. */
export function startWorker(script: URL): Worker {
  if (script.origin === location.origin) return new Worker(script, { type: "module" });
  const source = [`import ${JSON.stringify(script.href)};`];
  const loader = loaders.get(script.href) ?? URL.createObjectURL(new Blob(source, { type: "text/javascript" }));
  loaders.set(script.href, loader);
  return new Worker(loader, { type: "module" });
}
