/** A worker that holds one open graph and answers questions about it, or else helps such a worker. */

import init, { Engine, help } from "clew:engine";
import { reportCrash, watchForCrashes } from "./crash.js";
import { Helpers } from "./helpers.js";
import { Network } from "./network.js";
import type { FromEngine, IndexSource, ToEngine, ToHelper } from "./protocol.js";

/** Each read of a blob is a trip to another process, which takes longer than most questions. */
const SMALL_INDEX = 16 << 20;

const network = new Network();
let engine: Engine | undefined;
let helpers: Helpers | undefined;
/** In a helper, settles when it can do jobs. */
let initialised: Promise<unknown> | undefined;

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

function reply(id: number, answer: Promise<string>): void {
  answer.then(
    (json) => send("answer", id, json),
    (error) => (typeof error === "string" ? send("error", id, error) : reportCrash(error)),
  );
}

async function open(module: WebAssembly.Module, source: IndexSource): Promise<string> {
  await init({ module_or_path: module });
  helpers = new Helpers(module);
  if (typeof source === "string") {
    engine = await Engine.openUrl(source, network);
  } else {
    // An engine over a private file is given no way to reach the network.
    const whole = source.size <= SMALL_INDEX ? await source.arrayBuffer() : undefined;
    const read = async (start: number, end: number) =>
      new Uint8Array(whole?.slice(start, end) ?? (await source.slice(start, end).arrayBuffer()));
    engine = await Engine.openBlob({ read });
  }
  return "";
}

async function serve(data: ToHelper): Promise<void> {
  if (data.type === "init") initialised = init({ module_or_path: data.module });
  await initialised;
  if (data.type === "job") postMessage(help(data.message));
}

watchForCrashes();
self.onmessage = ({ data }: MessageEvent<ToEngine | ToHelper>) => {
  if (data.type === "init" || data.type === "job") return void serve(data);
  const { id } = data;
  if (data.type === "open") reply(id, open(data.module, data.source));
  else if (!engine || !helpers) reportCrash("a question came before the graph was open");
  else if (data.type === "cancel") engine.cancel(id);
  else {
    const asker = { update: (json: string) => send("update", id, json), pause, eitherReading: data.eitherReading };
    reply(id, engine.ask(id, data.kind, data.options, asker, helpers));
  }
};
