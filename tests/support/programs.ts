/** Finding and running the programs that the tests drive. */

import { execFile } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export const fromRoot = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export function onPath(...names: string[]): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error(`${names[0]} is not on PATH. Run \`cargo xtask setup\`.`);
  return found;
}

export const chromiumPath = () => process.env.CHROMIUM ?? onPath("chromium", "chromium-browser", "google-chrome");
export const firefoxPath = () => process.env.FIREFOX ?? onPath("firefox-esr", "firefox");
export const clewPath = () => resolve(process.env.CLEW ?? fromRoot("target/release/clew"));

/** The file that `cargo xtask package` made with this ending. */
export function packaged(ending: string): string {
  return fromRoot(`target/package/${readdirSync(fromRoot("target/package")).find((name) => name.endsWith(ending))}`);
}

/** Runs a program and gives what it printed. It rejects, with `stdout` and `stderr`, if the program fails. */
export async function run(program: string, args: string[], cwd?: string): Promise<string> {
  return (await promisify(execFile)(program, args, { cwd, maxBuffer: 1 << 28 })).stdout;
}

export const clew = (...args: string[]) => run(clewPath(), args);

/** Runs a script with the packages that `cargo xtask setup` installs. */
export async function python(...args: string[]): Promise<string> {
  const env = { ...process.env, PYTHONPATH: fromRoot("target/python") };
  return (await promisify(execFile)("python3", args, { env, maxBuffer: 1 << 28 })).stdout;
}
