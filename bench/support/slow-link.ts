/** `clew serve` as a reader far away sees a CDN: HTTP/2 and gzip, over 50 ms of round trip and 20 Mbit/s. */

import { spawn } from "node:child_process";
import { createHash, X509Certificate } from "node:crypto";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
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
  let [requests, bytes, freeAt] = [0, 0, 0];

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
    for (let at = 0; at < body.length && !response.stream.destroyed; at += PIECE) {
      const piece = body.subarray(at, at + PIECE);
      // A timer fires a little late, which must not count as time that the link stood idle.
      freeAt = Math.max(freeAt, performance.now() - (at > 0 ? 2 : 0)) + piece.length / BYTES_PER_MS;
      bytes += piece.length;
      await sleep(freeAt - performance.now());
      response.write(piece);
    }
    response.end();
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
