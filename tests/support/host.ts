/** A plain static host on loopback, which a test can make misbehave. */

import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

const PREFIX = "/some/prefix/";

const TYPES: Record<string, string> = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export interface Reply {
  status: number;
  headers: Record<string, string>;
  body: Buffer;
}

export interface Exchange {
  /** The path after the prefix. */
  path: string;
  request: IncomingMessage;
  response: ServerResponse;
  /** The whole file, if there is one. */
  file: Buffer | undefined;
  /** What a correct host would send. */
  reply: Reply;
}

/** Gives the reply to send, or "handled" after dealing with the response itself. */
export type Quirk = (exchange: Exchange) => Reply | "handled";

export class Host {
  readonly folder: string;
  /** Every request so far, with the body that a correct host would send. */
  readonly log: { method: string; url: string; body: Buffer }[] = [];
  quirk: Quirk = ({ reply }) => reply;
  /** Whether to let other origins read. */
  cors = false;
  readonly #server = createServer((request, response) => this.#answer(request, response));

  private constructor(folder: string) {
    this.folder = folder;
  }

  static async start(folder: string): Promise<Host> {
    const host = new Host(folder);
    await new Promise<void>((resolve) => host.#server.listen(0, "127.0.0.1", resolve));
    return host;
  }

  /** The folder's URL, with its last slash. */
  get url(): string {
    return `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}${PREFIX}`;
  }

  stop(): void {
    this.#server.close();
    this.#server.closeAllConnections();
  }

  async #answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { pathname } = new URL(request.url ?? "/", "http://localhost");
    const path = pathname.replace(/\/$/, "/index.html").slice(PREFIX.length);
    const file = pathname.startsWith(PREFIX)
      ? await readFile(join(this.folder, path)).catch(() => undefined)
      : undefined;
    const correct = replyWith(path, file, request.headers.range);
    this.log.push({ method: request.method ?? "", url: request.url ?? "", body: correct.body });
    if (this.cors) response.setHeader("Access-Control-Allow-Origin", "*");
    const reply = this.quirk({ path, request, response, file, reply: correct });
    if (reply !== "handled")
      response.writeHead(reply.status, { "Content-Length": reply.body.length, ...reply.headers }).end(reply.body);
  }
}

export const bare = (status: number, headers = {}): Reply => ({ status, headers, body: Buffer.alloc(0) });

export function replyWith(path: string, file: Buffer | undefined, range?: string): Reply {
  if (!file) return bare(404);
  const headers = { "Content-Type": TYPES[extname(path)] ?? "application/octet-stream" };
  const [, first, last] = range?.match(/^bytes=(\d+)-(\d+)$/) ?? [];
  if (!first) return { status: 200, headers, body: file };
  const body = file.subarray(Number(first), Number(last) + 1);
  if (body.length === 0) return bare(416);
  const place = `bytes ${first}-${Number(first) + body.length - 1}/${file.length}`;
  return { status: 206, headers: { ...headers, "Content-Range": place }, body };
}
