/** Graphs that the reader chose to keep on this device, in IndexedDB. */

import { ClewError, reasonOf } from "../client/error.js";

const GRAPHS = "graphs";

export interface StoredGraph {
  id: string;
  name: string;
  bytes: number;
  triples: number;
  /** Milliseconds since 1970. */
  keptAt: number;
}

type Entry = StoredGraph & { index: Blob };

/** Runs one request in a transaction, which happens wholly or not at all. */
async function transact<T>(mode: IDBTransactionMode, act: (graphs: IDBObjectStore) => IDBRequest<T>): Promise<T> {
  let database: IDBDatabase | undefined;
  try {
    const opening = indexedDB.open("clew", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(GRAPHS, { keyPath: "id" });
    database = await new Promise<IDBDatabase>((resolve, reject) => {
      opening.onsuccess = () => resolve(opening.result);
      opening.onerror = () => reject(opening.error);
    });
    const transaction = database.transaction(GRAPHS, mode);
    const request = act(transaction.objectStore(GRAPHS));
    return await new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    });
  } catch (error) {
    const full = error instanceof DOMException && error.name === "QuotaExceededError";
    const message = full
      ? "This device has no room for the graph. Delete a kept graph, or download the index instead."
      : `This browser does not let Clew keep graphs (${reasonOf(error)}). Download the index instead.`;
    throw new ClewError("storage", message);
  } finally {
    database?.close();
  }
}

/** Keeping the same index again only renames it, since its preamble, which holds a hash of it all, is its key. */
export async function keep(index: Blob, name: string, triples: number): Promise<void> {
  const preamble = new Uint8Array(await index.slice(24, 40).arrayBuffer());
  const id = Array.from(preamble, (byte) => byte.toString(16).padStart(2, "0")).join("");
  const entry: Entry = { id, name, bytes: index.size, triples, keptAt: Date.now(), index };
  await transact("readwrite", (graphs) => graphs.put(entry));
}

/** The newest first. */
export async function list(): Promise<StoredGraph[]> {
  const entries = await transact<Entry[]>("readonly", (graphs) => graphs.getAll());
  return entries.map(({ index: _, ...kept }) => kept).sort((a, b) => b.keptAt - a.keptAt);
}

export async function indexOf(id: string): Promise<Blob> {
  const entry = await transact<Entry | undefined>("readonly", (graphs) => graphs.get(id));
  if (!entry) throw new ClewError("storage", "That graph is no longer kept on this device. Open its file again.");
  return entry.index;
}

export async function forget(id: string): Promise<void> {
  await transact("readwrite", (graphs) => graphs.delete(id));
}
