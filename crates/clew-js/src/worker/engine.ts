/** A worker that holds one open graph and answers questions about it. */

import init, { Engine } from "clew:engine";
import { reportCrash, watchForCrashes } from "./crash.js";
import { Network } from "./network.js";
import type { FromEngine, IndexSource, ToEngine } from "./protocol.js";

const network = new Network();
let engine: Engine | undefined;

const paused: (() => void)[] = [];
const { port1: alarm, port2: bell } = new MessageChannel();
alarm.onmessage = () => paused.shift()?.();

/** Lets waiting messages in. `setTimeout` would do so too, but costs 4 ms a time. */
function pause(): Promise<void> {
  bell.postMessage(undefined);
  return new Promise((resolve) => paused.push(resolve));
}

function send(type: "update" | "answer" | "error", id: number, json: string): void {
  postMessage({ type, id, json, fetched: network.takeFetched() } satisfies FromEngine);
}

function settle(id: number, answer: Promise<string>): void {
  answer.then(
    (json) => send("answer", id, json),
    (error) => (typeof error === "string" ? send("error", id, error) : reportCrash(error)),
  );
}

async function open(module: WebAssembly.Module, source: IndexSource): Promise<string> {
  await init({ module_or_path: module });
  if (typeof source === "string") {
    engine = await Engine.openUrl(source, network);
  } else {
    // An engine over a private file is given no way to reach the network.
    const read = async (start: number, end: number) => new Uint8Array(await source.slice(start, end).arrayBuffer());
    engine = await Engine.openBlob({ read });
  }
  return "";
}

watchForCrashes();
self.onmessage = ({ data }: MessageEvent<ToEngine>) => {
  const { id } = data;
  if (data.type === "open") settle(id, open(data.module, data.source));
  else if (!engine) reportCrash("a question came before the graph was open");
  else if (data.type === "cancel") engine.cancel(id);
  else settle(id, engine.ask(id, data.request, { update: (json) => send("update", id, json), pause }));
};
