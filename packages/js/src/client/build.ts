import { builderScript, builderWasm } from "clew:assets";
import type { FromBuilder, ToBuilder } from "../worker/protocol.js";
import { loadError, startWorker, wasmModule } from "./code.js";
import { ClewError, fromWire } from "./error.js";
import { abortable } from "./promises.js";

const builderModule = wasmModule(builderWasm);

export interface Watch {
  signal?: AbortSignal | undefined;
  onProgress?: ((done: number, total: number, phase: string) => void) | undefined;
}

/** Builds an index in a worker that lives only that long, since wasm never gives memory back. */
export async function buildIndex(files: File[], options: string, { signal, onProgress }: Watch) {
  const worker = startWorker(builderScript);
  const built = new Promise<{ index: Blob; report: string }>((resolve, reject) => {
    worker.onerror = (event) => {
      event.preventDefault();
      reject(loadError(builderScript, event.message ?? "the worker did not start"));
    };
    worker.onmessage = ({ data }: MessageEvent<FromBuilder>) => {
      if (data.type === "progress") onProgress?.(data.done, data.total, data.phase);
      else if (data.type === "built") resolve(data);
      else reject(data.type === "error" ? fromWire(data.json) : crashError(data.reason));
    };
    builderModule().then((module) => worker.postMessage({ module, files, options } satisfies ToBuilder), reject);
  });
  try {
    return await abortable(built, signal);
  } finally {
    worker.terminate();
  }
}

function crashError(reason: string): ClewError {
  const remedy = "Run `clew build` on it, and open the .clew file here.";
  return new ClewError("worker", `Reading the file stopped, perhaps for lack of memory (${reason}). ${remedy}`);
}
