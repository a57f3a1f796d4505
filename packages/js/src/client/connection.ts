import { WORKERS } from "../generated/requests.js";
import type { IndexSource } from "../worker/protocol.js";
import { ClewError } from "./error.js";
import { type Control, WorkerClient, type WorkerName } from "./worker-client.js";

/** Whatever the request, the step `match` needs the code that mines. */
const namesPattern = (steps: unknown) => Array.isArray(steps) && steps.some((step) => step?.[0] === "match");

const connections = new Map<IndexSource, Connection>();

/** The workers of one index, shared by everything on the page that has it open. */
export class Connection {
  readonly source: IndexSource;
  fetchedBytes = 0;
  readonly #clients: Partial<Record<WorkerName, WorkerClient>> = {};
  #users = 0;

  private constructor(source: IndexSource) {
    this.source = source;
  }

  /** Each call must be matched by one of `release`. */
  static acquire(source: IndexSource): Connection {
    const connection = connections.get(source) ?? new Connection(source);
    connections.set(source, connection);
    connection.#users++;
    return connection;
  }

  release(): void {
    if (--this.#users > 0) return;
    connections.delete(this.source);
    for (const client of Object.values(this.#clients)) client.end(closedError());
  }

  /** Settles when the graph is open. */
  ready(): Promise<unknown> {
    return this.#client("engine").ready;
  }

  async ask(request: string, control: Control): Promise<string> {
    const { ask, ...options } = JSON.parse(request);
    const worker = namesPattern(options.steps) ? "analyst" : WORKERS[ask as keyof typeof WORKERS];
    return this.#client(worker).ask(ask, JSON.stringify(options), control);
  }

  #client(name: WorkerName): WorkerClient {
    if (this.#users === 0) throw closedError();
    let client = this.#clients[name];
    if (!client || client.failed) {
      client = new WorkerClient(name, this.source, (bytes) => {
        this.fetchedBytes += bytes;
      });
      this.#clients[name] = client;
    }
    return client;
  }
}

export const closedError = () => new ClewError("closed", "The graph was closed. Open it again to ask about it.");
