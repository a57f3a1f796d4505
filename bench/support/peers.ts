/** The peers that run in Python. */

import { fromRoot, run } from "../../tests/support/programs.js";

/** `cargo xtask bench` installs them, and puts them on `PYTHONPATH`. */
export async function askPeer<T>(work: string, ...words: string[]): Promise<T> {
  return JSON.parse(await run("python3", [fromRoot("bench/support/peers.py"), work, ...words]));
}
