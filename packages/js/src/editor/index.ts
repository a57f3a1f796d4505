/** The Query tab's editor. It is a bundle of its own, fetched when that tab first opens. */

import { acceptCompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { type Ask, checking, completion } from "./assistance.js";
import { highlighting } from "./highlighting.js";

export class QueryEditor {
  readonly #view: EditorView;
  #reading = {};

  /** `send` takes a request's JSON to the engine. */
  constructor(
    parent: HTMLElement,
    send: (request: string, signal?: AbortSignal) => Promise<string>,
    onRun: (text: string) => void,
  ) {
    const ask: Ask = async (ask, options, signal) =>
      JSON.parse(await send(JSON.stringify({ ask, ...options, ...this.#reading }), signal));
    const run = () => {
      onRun(this.text());
      return true;
    };
    this.#view = new EditorView({
      parent,
      extensions: [
        keymap.of([
          { key: "Ctrl-Enter", run },
          { key: "Mod-Enter", run },
          { key: "Tab", run: acceptCompletion },
          ...closeBracketsKeymap,
          ...defaultKeymap,
          ...historyKeymap,
        ]),
        [lineNumbers(), history(), bracketMatching(), closeBrackets(), EditorView.lineWrapping],
        [highlighting, completion(ask), checking(ask)],
        EditorView.contentAttributes.of({ "aria-label": "SPARQL query", tabindex: "0" }),
      ],
    });
  }

  text(): string {
    return this.#view.state.doc.toString();
  }

  /** Undo brings back what was there. */
  setText(insert: string): void {
    if (insert !== this.text()) this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert } });
  }

  setReading(tidy: boolean, language: string): void {
    this.#reading = { tidy, language };
  }

  destroy(): void {
    this.#view.destroy();
  }
}
