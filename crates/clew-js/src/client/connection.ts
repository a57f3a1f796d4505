import type { IndexSource } from "../worker/protocol.js";
import { ClewError } from "./error.js";
import { type Control, Lane } from "./lane.js";

/** These get a worker of their own, so that they never hold up search. Lists of patterns stay in it. */
const HEAVY = new Set(["patterns", "patternRows", "patternDetail", "patternFile", "patternOpen", "rank"]);

const namesPattern = (steps: unknown) => Array.isArray(steps) && steps.some((step) => step?.[0] === "match");

const connections = new Map<IndexSource, Connection>();

/** The workers of one index, shared by everything on the page that has it open. */
export class Connection {
  readonly source: IndexSource;
  fetchedBytes = 0;
  readonly #lanes: { quick?: Lane; heavy?: Lane } = {};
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
    for (const lane of Object.values(this.#lanes)) lane.end(closedError());
  }

  /** Settles when the graph is open. */
  ready(): Promise<unknown> {
    return this.#lane("quick").ready;
  }

  async ask(request: string, control: Control): Promise<string> {
    const { ask, ...options } = JSON.parse(request);
    const isHeavy = HEAVY.has(ask) || namesPattern(options.steps);
    return this.#lane(isHeavy ? "heavy" : "quick").ask(ask, JSON.stringify(options), control);
  }

  #lane(name: "quick" | "heavy"): Lane {
    if (this.#users === 0) throw closedError();
    let lane = this.#lanes[name];
    if (!lane || lane.failed) {
      lane = new Lane(name, this.source, (bytes) => {
        this.fetchedBytes += bytes;
      });
      this.#lanes[name] = lane;
    }
    return lane;
  }
}

export const closedError = () => new ClewError("closed", "The graph was closed. Open it again to ask about it.");
