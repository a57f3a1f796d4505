/** The browser against hosts that misbehave. Each case gives the right answer, or names the fault. */

import { cp, readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { noteOf, ring } from "./support/graphs.js";
import { bare, type Host, type Quirk, replyWith } from "./support/host.js";
import { clew, EX, expect, test, visitApi } from "./support/index.js";

const isIndex = (path: string) => /\.(bin|clew)$/.test(path);
const onIndex =
  (quirk: Quirk): Quirk =>
  (exchange) =>
    isIndex(exchange.path) ? quirk(exchange) : exchange.reply;

/** Misbehaves the first time that each file, or each range of one, is asked for. */
function atFirst(quirk: Quirk): Quirk {
  const seen = new Set<string>();
  return (exchange) => {
    const key = `${exchange.path} ${exchange.request.headers.range}`;
    if (seen.has(key)) return exchange.reply;
    seen.add(key);
    return quirk(exchange);
  };
}

const breakOff: Quirk = ({ response, reply }) => {
  response.writeHead(reply.status, { ...reply.headers, "Content-Length": reply.body.length });
  response.write(reply.body.subarray(0, reply.body.length / 2), () => response.destroy());
  return "handled";
};

const corrupt: Quirk = ({ reply }) => ({
  ...reply,
  body: Buffer.from(reply.body.map((byte, at) => (at > 40 && at % 500 === 0 ? ~byte : byte))),
});

const homePage = () => replyWith("index.html", Buffer.from("<!doctype html><title>Home</title>"));

/** Opens the graph unless it is open, and gives the facts about a node as JSON, or the error's message. */
function describe(page: Page, node: number, src = "graph/"): Promise<string> {
  return page.evaluate(
    async ([entity, src]) => {
      try {
        globalThis.graph ??= await api.open(src);
        return JSON.stringify(await graph.describe({ entity }));
      } catch (error) {
        return error instanceof api.ClewError ? error.message : `untyped: ${error}`;
      }
    },
    [`${EX}n${node}`, src] as const,
  );
}

async function singleFile(host: Host): Promise<string> {
  return `graph/${(await readdir(join(host.folder, "graph"))).find(isIndex)}`;
}

test.beforeEach(({ allowConsole }) => allowConsole(/Failed to load resource/));

const SURVIVABLE: Record<string, () => Quirk> = {
  "ignores Range": () => (it) => replyWith(it.path, it.file),
  "gzips each ranged reply": () =>
    onIndex(({ reply }) => ({
      ...reply,
      headers: { ...reply.headers, "Content-Encoding": "gzip" },
      body: gzipSync(reply.body),
    })),
  "cuts ranges out of the gzipped file": () =>
    onIndex(({ path, file, request }) => {
      const reply = replyWith(path, file && gzipSync(file), request.headers.range);
      return { ...reply, headers: { ...reply.headers, "Content-Encoding": "gzip" } };
    }),
  "refuses all but GET": () => (it) => (it.request.method === "GET" ? it.reply : bare(405)),
  "sends no Content-Range and knows no wasm": () => (it) =>
    /\.(wasm|bin|clew|json)$/.test(it.path) ? { ...it.reply, headers: {} } : it.reply,
  "answers 429 at first": () => onIndex(atFirst(() => bare(429, { "Retry-After": "0" }))),
  "answers 503 at first, for wasm too": () => atFirst((it) => (/\.(js|html)$/.test(it.path) ? it.reply : bare(503))),
  "drops connections in mid-reply": () => onIndex(atFirst(breakOff)),
  "hands out a bad copy once": () => {
    let copies = 1;
    return onIndex((it) => (copies-- > 0 ? corrupt(it) : it.reply));
  },
};

for (const [name, quirk] of Object.entries(SURVIVABLE)) {
  for (const packaging of ["parts", "one file"]) {
    test(`a host that ${name} still answers from ${packaging}`, async ({ page, publish }) => {
      const host = await publish(ring(), ...(packaging === "parts" ? [] : ["--single-file"]));
      host.quirk = quirk();
      await visitApi(page, host);
      const src = packaging === "parts" ? "graph/" : await singleFile(host);
      expect(await describe(page, 4321, src)).toContain(noteOf("", 4321));
    });
  }
}

test("a request that stalls is made again", async ({ page, publish }) => {
  const host = await publish(ring());
  let stalls = 1;
  host.quirk = onIndex(({ reply }) => (stalls-- > 0 ? "handled" : reply));
  await visitApi(page, host);
  expect(await describe(page, 4321)).toContain(noteOf("", 4321));
});

test("Retry-After is obeyed as a date", async ({ page, publish }) => {
  const host = await publish(ring());
  // Later than all attempts would be over without it.
  let reopens: number | undefined;
  host.quirk = onIndex(({ reply }) => {
    reopens ??= Math.ceil(Date.now() / 1000) * 1000 + 4000;
    return Date.now() < reopens ? bare(503, { "Retry-After": new Date(reopens).toUTCString() }) : reply;
  });
  await visitApi(page, host);
  expect(await describe(page, 4321)).toContain(noteOf("", 4321));
});

test("a busy host on another origin is given time, though its Retry-After is hidden", async ({
  page,
  publish,
  serve,
}) => {
  const host = await publish(ring());
  host.cors = true;
  let reopens: number | undefined;
  host.quirk = onIndex(({ reply }) => {
    reopens ??= Date.now() + 5000;
    return Date.now() < reopens ? bare(429, { "Retry-After": "5" }) : reply;
  });
  await visitApi(page, await serve({}), `${host.url}clew.js`);
  expect(await describe(page, 4321, host.url)).toContain(noteOf("", 4321));
});

const LASTING: [name: string, quirk: Quirk, message: RegExp][] = [
  ["answers a missing file with its home page", homePage, /web page in place of .* uploaded/],
  ["has lost the files", () => bare(404), /does not have .* uploaded/],
  ["stays down", () => bare(503), /HTTP 503.*Try again later/],
  ["cuts files off", (it) => replyWith(it.path, it.file?.subarray(0, 9000)), /cut off.*25 MiB/],
  ["changes bytes", corrupt, /damaged.*publish it again/],
];

for (const [name, quirk, message] of LASTING) {
  test(`a host that ${name} is named, and forgiven once mended`, async ({ page, publish }) => {
    const host = await publish(ring());
    await visitApi(page, host);
    await describe(page, 0);
    host.quirk = onIndex(quirk);
    expect(await describe(page, 4321)).toMatch(message);
    host.quirk = ({ reply }) => reply;
    expect(await describe(page, 4321)).toContain(noteOf("", 4321));
  });
}

test("publishing again leaves a reader on the old version, and says so once that is gone", async ({
  page,
  publish,
  save,
}) => {
  const host = await publish(ring());
  await visitApi(page, host);
  await describe(page, 0);
  const next = await save("next.ttl", ring(8000, "next"));
  await clew("site", next, "-o", host.folder);
  expect(await describe(page, 4321)).toContain(noteOf("", 4321));
  await clew("site", next, "-o", host.folder, "--prune");
  expect(await describe(page, 6543)).toMatch(/published again.*Reload/);
  await page.reload();
  expect(await describe(page, 6543)).toContain(noteOf("next", 6543));
});

test("a file that is replaced in mid-read is never mixed with its successor", async ({ page, publish, save }) => {
  const host = await publish();
  const file = join(host.folder, "data.clew");
  await clew("build", await save("first.ttl", ring()), "-o", file);
  await visitApi(page, host);
  await describe(page, 0, "data.clew");
  await clew("build", await save("next.ttl", ring(8000, "next")), "-o", file);
  expect(await describe(page, 4321)).toMatch(/published again.*Reload/);
});

test("the index can lie on another origin, which must allow CORS", async ({ page, publish, serve, allowConsole }) => {
  allowConsole(/blocked by CORS policy/);
  const store = await serve({});
  const site = await publish(ring(), "--index-url", store.url);
  const [build = ""] = (await readdir(join(site.folder, "graph"))).sort();
  await cp(join(site.folder, "graph", build), join(store.folder, build), { recursive: true });
  await rm(join(site.folder, "graph", build), { recursive: true });
  await visitApi(page, site);
  expect(await describe(page, 4321)).toContain("Access-Control-Allow-Origin");
  store.cors = true;
  expect(await describe(page, 4321)).toContain(noteOf("", 4321));
});
