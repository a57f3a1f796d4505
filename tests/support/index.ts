/** Import `test` and `expect` from here. A test fails if anything reaches the browser's console. */

import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { test as base, expect, type Page } from "@playwright/test";
import type * as Api from "../../packages/js/src/clew.js";
import { Host } from "./host.js";
import { clew } from "./programs.js";

export { EX, PEOPLE } from "./graphs.js";
export { clew, fromRoot } from "./programs.js";
export { expect };

/** RDF as text, or the path of a file, or nothing for the page that opens the reader's own files. */
type Input = string | { path: string } | undefined;

interface Fixtures {
  /** Runs `clew site` with these flags, and serves the result from a plain static host, under a prefix. */
  publish(input?: Input, ...flags: string[]): Promise<Host>;
  /** Serves a folder, or a new one with these files, from an origin of its own. */
  serve(content: string | Record<string, string | Buffer>): Promise<Host>;
  /** Writes a file into the test's own folder, and gives its path. */
  save(name: string, content: string | Buffer): Promise<string>;
  /** Lets matching console messages pass, such as those that the browser prints for a failed request. */
  allowConsole(pattern: RegExp): void;
}

export const test = base.extend<Fixtures>({
  allowConsole: [
    async ({ context }, use) => {
      const allowed: RegExp[] = [];
      const messages: string[] = [];
      context.on("console", (message) => messages.push(`${message.type()}: ${message.text()}`));
      context.on("weberror", (error) => messages.push(`uncaught: ${error.error().stack}`));
      await use((pattern) => allowed.push(pattern));
      expect(
        messages.filter((message) => !allowed.some((pattern) => pattern.test(message))),
        "the console is clean",
      ).toEqual([]);
    },
    { auto: true },
  ],

  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  save: async ({}, use, info) => {
    await use(async (name, content) => {
      await writeFile(info.outputPath(name), content);
      return info.outputPath(name);
    });
  },

  serve: async ({ context }, use, info) => {
    const hosts: Host[] = [];
    await use(async (content) => {
      const folder = typeof content === "string" ? content : info.outputPath(`host-${hosts.length}`);
      await mkdir(folder, { recursive: true });
      for (const [name, bytes] of typeof content === "string" ? [] : Object.entries(content)) {
        await writeFile(join(folder, name), bytes);
      }
      const host = await Host.start(folder);
      hosts.push(host);
      return host;
    });
    // A page that outlived its host would log the requests that failed.
    await Promise.all(context.pages().map((page) => page.close()));
    for (const host of hosts) host.stop();
  },

  publish: async ({ save, serve }, use) => {
    await use(async (input, ...flags) => {
      const host = await serve({});
      const file = typeof input === "string" ? await save("graph.ttl", input) : input?.path;
      await clew("site", ...(file ? [file] : []), "-o", host.folder, ...flags);
      return host;
    });
  },
});

/** A page of someone else's, around `body`. */
export const html = (body: string) => `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">${body}`;

declare global {
  /** In the browser, after `visitApi`. */
  var api: typeof Api;
  var graph: Api.Graph;
}

/** Goes to an empty page on `host` that has `clew.js` in the global `api`. */
export async function visitApi(page: Page, host: Host, script = "./clew.js"): Promise<void> {
  const module = `<script type="module">import * as api from "${script}"; globalThis.api = api;</script>`;
  await writeFile(join(host.folder, "api.html"), html(module));
  await page.goto(`${host.url}api.html`);
}
