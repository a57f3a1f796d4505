/** `clew serve` as a reader far away sees a CDN: HTTP/2 and gzip, over 50 ms of round trip and 20 Mbit/s. */

import { spawn } from "node:child_process";
import { createHash, X509Certificate } from "node:crypto";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { createSecureServer, type Http2ServerRequest, type Http2ServerResponse } from "node:http2";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { clewPath, run } from "../../tests/support/programs.js";
import type { Subject } from "./subject.js";

const ROUND_TRIP_MS = 50;
const BYTES_PER_MS = 20_000 / 8;
/** Replies take turns on the link in pieces of this size. */
const PIECE = 16_384;

export interface SlowLink {
  url: string;
  /** Makes Chromium trust the host, or it would cache nothing. */
  flags: string[];
  /** What was asked for and sent since the last call. */
  take(): { requests: number; kB: number };
}

let freeAt = 0;

/** `isWanted` is told the length of each piece before it goes. */
async function send(
  body: Buffer,
  response: { write(piece: Buffer): unknown; end(): unknown },
  isWanted = (_length: number) => true,
): Promise<void> {
  for (let at = 0; at < body.length; at += PIECE) {
    const piece = body.subarray(at, at + PIECE);
    if (!isWanted(piece.length)) break;
    // A timer fires a little late, which must not count as time that the link stood idle.
    freeAt = Math.max(freeAt, performance.now() - (at > 0 ? 2 : 0)) + piece.length / BYTES_PER_MS;
    await sleep(freeAt - performance.now());
    response.write(piece);
  }
  response.end();
}

/** One file over the same link, by ranges and plain HTTP, for a peer that is no browser. */
export async function slowFile<T>(file: Buffer, use: (url: string) => Promise<T>): Promise<T> {
  const server = createServer(async ({ method, headers }, response) => {
    const [first = 0, last = file.length] = headers.range?.match(/\d+/g)?.map(Number) ?? [];
    const body = file.subarray(first, last + 1);
    const place = headers.range && { "content-range": `bytes ${first}-${first + body.length - 1}/${file.length}` };
    await sleep(ROUND_TRIP_MS);
    response.writeHead(place ? 206 : 200, { "accept-ranges": "bytes", "content-length": body.length, ...place });
    await send(method === "HEAD" ? Buffer.alloc(0) : body, response, () => !response.destroyed);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return use(`http://127.0.0.1:${(server.address() as AddressInfo).port}/graph.rete`).finally(() => server.close());
}

export async function overSlowLink<T>({ index, folder }: Subject, use: (link: SlowLink) => Promise<T>): Promise<T> {
  const pem = join(folder, "host.pem");
  const words = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=localhost".split(" ");
  await run("openssl", [...words, "-keyout", `${pem}.key`, "-out", pem]);
  const [cert, key] = await Promise.all([readFile(pem), readFile(`${pem}.key`)]);
  const publicKey = new X509Certificate(cert).publicKey.export({ type: "spki", format: "der" });
  const flags = [`--ignore-certificate-errors-spki-list=${createHash("sha256").update(publicKey).digest("base64")}`];

  const origin = spawn(clewPath(), ["serve", index, "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  const originUrl = String(await once(origin.stdout, "data")).match(/http:[^ ]*(?=\/)/)?.[0];
  const packed = new Map<string, Buffer>();
  let [requests, bytes] = [0, 0];

  async function relay({ url, headers: { range } }: Http2ServerRequest, response: Http2ServerResponse): Promise<void> {
    requests++;
    const travelled = sleep(ROUND_TRIP_MS);
    const reply = await fetch(originUrl + url, { headers: range ? { range } : {} });
    const { "content-length": _, connection: __, ...headers } = Object.fromEntries(reply.headers);
    let body: Buffer = Buffer.from(await reply.arrayBuffer());
    if (!url.endsWith(".bin")) {
      body = packed.get(url) ?? gzipSync(body, { level: 9 });
      packed.set(url, body);
      headers["content-encoding"] = "gzip";
    }
    await travelled;
    response.writeHead(reply.status, headers);
    await send(body, response, (length) => {
      bytes += length;
      return !response.stream.destroyed;
    });
  }

  const server = createSecureServer({ cert, key }, (request, response) => {
    relay(request, response).catch(() => response.stream.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const take = () => {
    const taken = { requests, kB: bytes / 1000 };
    [requests, bytes] = [0, 0];
    return taken;
  };
  try {
    return await use({ url: `https://127.0.0.1:${(server.address() as AddressInfo).port}/`, flags, take });
  } finally {
    server.close();
    origin.kill();
  }
}
