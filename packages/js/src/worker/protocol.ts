/** The messages between the page and its workers. Requests, answers and errors travel as JSON text. */

/** Where an index is: at an absolute URL, or on this device. */
export type IndexSource = string | Blob;

export type ToEngine =
  | { type: "open"; id: number; module: WebAssembly.Module; source: IndexSource }
  | { type: "ask"; id: number; kind: string; options: string; eitherReading: boolean }
  | { type: "cancel"; id: number };

/** A helper is a worker of the engine's script that opens no graph. It replies to each job with bytes. */
export type ToHelper = { type: "init"; module: WebAssembly.Module } | { type: "job"; message: Uint8Array };

/** `fetched` counts the bytes that came since the worker's last message. */
export type FromEngine = { type: "update" | "answer" | "error"; id: number; json: string; fetched: number } | Crash;

/** The formats that a builder reads. Each family includes those before it. */
export type Family = "rdf" | "tables" | "workbooks";

export interface ToBuilder {
  module: WebAssembly.Module;
  workbooks: WebAssembly.Module | undefined;
  files: File[];
  options: string;
}

export type FromBuilder =
  | { type: "progress"; done: number; total: number; phase: string }
  | { type: "built"; index: Blob; report: string }
  | { type: "lacks"; family: Family }
  | { type: "error"; json: string }
  | Crash;

export interface Crash {
  type: "crash";
  reason: string;
}
