import type { Crash } from "./protocol.js";

export function reportCrash(reason: unknown): void {
  postMessage({ type: "crash", reason: String(reason) } satisfies Crash);
}

/** A trap in wasm, as from a panic or a lack of memory, surfaces outside any call that could catch it. */
export function watchForCrashes(): void {
  addEventListener("error", (event) => {
    event.preventDefault();
    reportCrash(event.message);
  });
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    reportCrash(event.reason);
  });
}
