/** Building an index natively, beside pyoxigraph's bulk load; and its size, beside gzip's. */

import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { clew } from "../../tests/support/programs.js";
import { compare, repeated } from "../support/figures.js";
import { askPeer } from "../support/peers.js";
import { nTriples, type Subject } from "../support/subject.js";

const RUNS = 7;
/** Oxigraph stores numbers and dates by value, so "1" and "01" are one triple to it. */
const MERGED_SHARE = 0.001;

export async function building(subject: Subject): Promise<void> {
  const [file, index] = [await nTriples(subject), join(subject.folder, "again.clew")];
  let built = { triples: 0, bytes: 0 };
  const pairs = await repeated(RUNS, async () => {
    const start = performance.now();
    built = JSON.parse(await clew("build", file, "-o", index, "--json"));
    const seconds = (performance.now() - start) / 1000;
    const peer = await askPeer<{ seconds: number; triples: number }>("load", file);
    if (Math.abs(peer.triples / built.triples - 1) > MERGED_SHARE) {
      throw new Error(`Clew read ${built.triples} triples, and pyoxigraph ${peer.triples}`);
    }
    return [seconds, peer.seconds];
  });
  compare("build, s", "pyoxigraph", pairs);
  const sizes = [built.bytes, gzipSync(await readFile(file)).length];
  compare("bytes a triple", "gzip", [sizes.map((bytes) => bytes / built.triples)]);
}
