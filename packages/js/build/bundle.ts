/**
 * Trunk's last step. It finds seven wasm modules, each with the script that wasm-bindgen wrote for it, and leaves the
 * page's files: index.html, clew.js, offline.js, and assets/, where every file is named by its content.
 */

import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type Plugin } from "esbuild";
import { outlines } from "./outlines.js";

const fromRoot = (path: string) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
const source = (name: string) => fromRoot(`packages/js/src/${name}`);

function staged(name: string): string {
  const folder = process.env.TRUNK_STAGING_DIR;
  if (!folder) throw new Error("This script is run by Trunk. Use `cargo xtask web`.");
  return join(folder, name);
}

/** Supplies the `clew:` modules of src/modules.d.ts. */
const virtual = (modules: Record<string, string>): Plugin => ({
  name: "clew",
  setup(esbuild) {
    esbuild.onResolve({ filter: /^clew:/ }, ({ path }) =>
      path in modules ? { path, namespace: "clew" } : { path: staged(`${path.slice("clew:".length)}.js`) },
    );
    esbuild.onLoad({ filter: /^/, namespace: "clew" }, ({ path }) => ({ contents: modules[path] ?? "" }));
  },
});

async function bundle(entry: string, modules: Record<string, string> = {}, keepComments = false): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    format: "esm",
    target: ["chrome123", "firefox124", "safari17.5"],
    minifyIdentifiers: true,
    minifySyntax: true,
    minifyWhitespace: !keepComments,
    loader: { ".svg": "dataurl" },
    plugins: [virtual(modules)],
  });
  return outputFiles.map((file) => file.text).join("");
}

function asset(name: string, content: string | Buffer): string {
  const hash = createHash("sha256").update(content).digest("hex").slice(0, 12);
  const hashed = name.replace(".", `-${hash}.`);
  writeFileSync(staged(`assets/${hashed}`), content);
  return hashed;
}

const fromTrunk = readdirSync(staged("")).filter((name) => name !== "index.html");
mkdirSync(staged("assets"));

/** The engine's script serves each of its builds, and so does the builder's. */
const inPlaceOf = (module: string, other: string) => ({
  [`clew:${module}`]: `export * from "clew:${other}"; export { default } from "clew:${other}";`,
});

const assets = {
  analystScript: asset("analyst.js", await bundle(source("worker/engine.ts"), inPlaceOf("engine", "analyst"))),
  analystWasm: asset("analyst.wasm", readFileSync(staged("analyst_bg.wasm"))),
  appScript: asset("app.js", await bundle(staged("clew-app.js"))),
  appWasm: asset("app.wasm", readFileSync(staged("clew-app_bg.wasm"))),
  builderScript: asset("builder.js", await bundle(source("worker/builder.ts"))),
  builderWasm: asset("builder.wasm", readFileSync(staged("builder_bg.wasm"))),
  editorScript: asset("editor.js", await bundle(source("editor/index.ts"))),
  engineScript: asset("engine.js", await bundle(source("worker/engine.ts"))),
  engineWasm: asset("engine.wasm", readFileSync(staged("engine_bg.wasm"))),
  queryScript: asset("query.js", await bundle(source("worker/engine.ts"), inPlaceOf("engine", "query"))),
  queryWasm: asset("query.wasm", readFileSync(staged("query_bg.wasm"))),
  styles: asset("styles.css", await bundle(fromRoot("public/styles/index.css"))),
  tablesScript: asset("tables.js", await bundle(source("worker/builder.ts"), inPlaceOf("builder", "tables"))),
  tablesWasm: asset("tables.wasm", readFileSync(staged("tables_bg.wasm"))),
  workbooksWasm: asset("workbooks.wasm", readFileSync(staged("workbooks_bg.wasm"))),
  world: asset("world.txt", outlines()),
};

/** Other bundlers know this form of `new URL`, and copy the files that it names. */
function assetsModule(toAssets: string, api: string): Record<string, string> {
  const urls = Object.entries(assets).map(([name, file]) => `${name} = new URL("${toAssets}${file}", import.meta.url)`);
  return { "clew:assets": `export const api = ${api}, ${urls.join(", ")};` };
}

const page = asset(
  "page.js",
  await bundle(source("page.ts"), assetsModule("./", 'new URL("../clew.js", import.meta.url)')),
);
const icon = asset("icon.svg", readFileSync(source("icon.svg")));
const inHtml: Record<string, string> = { ...assets, page, icon };

// The comments in clew.js tell other bundlers to leave its dynamic import alone.
writeFileSync(
  staged("clew.js"),
  await bundle(source("clew.ts"), assetsModule("./assets/", "new URL(import.meta.url)"), true),
);

const files = JSON.stringify(Object.values(inHtml).map((file) => `assets/${file}`));
writeFileSync(
  staged("offline.js"),
  await bundle(source("worker/offline.ts"), { "clew:offline": `export const files = ${files};` }),
);

const html = readFileSync(staged("index.html"), "utf8").replace(/asset:(\w+)/g, (_, name) => `assets/${inHtml[name]}`);
writeFileSync(staged("index.html"), html.replace(/\s*<link data-trunk[^>]*>|\n\s*(?=\n)/g, ""));
for (const name of fromTrunk) rmSync(staged(name), { recursive: true });
