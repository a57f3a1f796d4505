/** Modules that exist only at build time. See build/bundle.ts. */

/** Where the site's content-named files are. */
declare module "clew:assets" {
  export const analystScript: URL;
  export const analystWasm: URL;
  export const api: URL;
  export const appScript: URL;
  export const appWasm: URL;
  export const builderScript: URL;
  export const builderWasm: URL;
  export const editorScript: URL;
  export const engineScript: URL;
  export const engineWasm: URL;
  export const queryScript: URL;
  export const queryWasm: URL;
  export const styles: URL;
  export const tablesScript: URL;
  export const tablesWasm: URL;
  export const workbooksWasm: URL;
  export const world: URL;
}

/** The path of every file that the page needs offline. */
declare module "clew:offline" {
  export const files: string[];
}

/** The binaries `engine`, `analyst` and `query` of crates/clew-workers. */
declare module "clew:engine" {
  export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;

  /** Each promise rejects with the JSON of a `clew_wire::Error`. */
  export class Engine {
    static openUrl(url: string, network: object): Promise<Engine>;
    static openBlob(reader: object): Promise<Engine>;
    ask(
      id: number,
      kind: string,
      options: string,
      asker: { update(answer: string): void; pause(): Promise<void>; eitherReading: boolean },
      helpers: object,
    ): Promise<string>;
    cancel(id: number): void;
  }

  export function help(message: Uint8Array): Uint8Array | undefined;
}

/** The binaries `builder` and `tables` of crates/clew-workers. */
declare module "clew:builder" {
  export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;

  /** Returns the report's JSON, or throws the JSON of a `clew_wire::Error`, or the family of formats that it lacks. */
  export function build(inputs: object[], options: string, output: object, hasWorkbooks: boolean): string;
}

/** The binary `workbooks` of crates/clew-workers. */
declare module "clew:workbooks" {
  export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;

  export function sheets(workbook: Uint8Array): string[];
}
