import { analystScript, analystWasm, engineScript, engineWasm, queryScript, queryWasm } from "clew:assets";
import type { FromEngine, IndexSource, ToEngine } from "../worker/protocol.js";
import { loadError, startWorker, wasmModule } from "./code.js";
import { ClewError, fromWire } from "./error.js";
import { abortable } from "./promises.js";

/** The code that mines, ranks and runs queries is fetched only when it is first needed. */
const CODE = {
  engine: { script: engineScript, module: wasmModule(engineWasm) },
  analyst: { script: analystScript, module: wasmModule(analystWasm) },
  query: { script: queryScript, module: wasmModule(queryWasm) },
};

export type WorkerName = keyof typeof CODE;

/** Starts on the code that every graph needs. A failure shows when it is needed. */
export const loadAhead = () => void CODE.engine.module().catch(() => {});

export interface Control {
  signal?: AbortSignal | undefined;
  onUpdate?: ((answerJson: string) => void) | undefined;
  /** Lets an index that lacks the reading asked for answer in the other, as the page wants. */
  eitherReading?: boolean;
}

interface PendingRequest extends Control {
  resolve(json: string): void;
  reject(error: unknown): void;
}

/** One worker with the graph open in it. Once it has failed it stays failed; its owner starts another. */
export class WorkerClient {
  /** Settles when the graph is open. */
  readonly ready: Promise<unknown>;
  readonly #worker: Worker;
  readonly #pending = new Map<number, PendingRequest>();
  #lastId = 0;
  #failure: unknown;

  constructor(name: WorkerName, source: IndexSource, onFetched: (bytes: number) => void) {
    const code = CODE[name];
    this.#worker = startWorker(code.script);
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.end(loadError(code.script, event.message ?? "the worker did not start"));
    };
    this.#worker.onmessage = ({ data }: MessageEvent<FromEngine>) => {
      if (data.type === "crash") return this.end(crashError(data.reason));
      onFetched(data.fetched);
      const request = this.#pending.get(data.id);
      if (data.type === "update") return request?.onUpdate?.(data.json);
      this.#pending.delete(data.id);
      if (data.type === "answer") request?.resolve(data.json);
      else request?.reject(fromWire(data.json));
    };
    this.ready = code.module().then((module) => this.#send({ type: "open", id: 0, module, source }));
    this.ready.catch((error) => this.end(error));
  }

  get failed(): boolean {
    return this.#failure !== undefined;
  }

  async ask(kind: string, options: string, { signal, onUpdate, eitherReading = false }: Control): Promise<string> {
    await abortable(this.ready, signal);
    signal?.throwIfAborted();
    const id = ++this.#lastId;
    return abortable(this.#send({ type: "ask", id, kind, options, eitherReading }, onUpdate), signal, () => {
      this.#pending.delete(id);
      this.#worker.postMessage({ type: "cancel", id } satisfies ToEngine);
    });
  }

  /** Ends the worker, and rejects every open question with `failure`. */
  end(failure: unknown): void {
    this.#failure ??= failure;
    this.#worker.terminate();
    for (const request of this.#pending.values()) request.reject(failure);
    this.#pending.clear();
  }

  #send(message: ToEngine, onUpdate?: Control["onUpdate"]): Promise<string> {
    return new Promise((resolve, reject) => {
      if (this.failed) return reject(this.#failure);
      this.#pending.set(message.id, { resolve, reject, onUpdate });
      this.#worker.postMessage(message);
    });
  }
}

function crashError(reason: string): ClewError {
  const remedy = "Ask again and it restarts. If it stops again, narrow the question or use the `clew` command line.";
  return new ClewError("worker", `Clew's worker stopped, perhaps for lack of memory (${reason}). ${remedy}`);
}
