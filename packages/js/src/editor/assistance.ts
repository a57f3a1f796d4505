/** What the engine tells the editor: completions by name, mistakes, and the prefixes to declare. */

import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import { type Diagnostic, linter } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Answers, QueryHint } from "../generated/index.js";

export type Ask = <A extends "queryHints" | "queryCheck">(
  ask: A,
  options: object,
  signal?: AbortSignal,
) => Promise<Answers[A]>;

const KEYWORDS =
  `SELECT CONSTRUCT DESCRIBE ASK WHERE DISTINCT OPTIONAL UNION MINUS FILTER EXISTS BIND VALUES GRAPH GROUP
  ORDER HAVING LIMIT OFFSET PREFIX DESC COUNT CONTAINS REGEX LANG LCASE STRSTARTS SAMPLE GROUP_CONCAT`.split(/\s+/);

/** Enter must go on making a new line after a word that is whole already. */
const isWhole = (word: string) =>
  /^(a|as|by|in|not|true|false|\d.*)$/i.test(word) || KEYWORDS.includes(word.toUpperCase());

export function completion(ask: Ask): Extension {
  async function names(context: CompletionContext): Promise<CompletionResult | null> {
    const { from, text: word } = context.matchBefore(/[?$@]?[\p{L}\p{N}_:-]*/u) ?? { from: context.pos, text: "" };
    const line = context.state.doc.lineAt(from);
    const before = context.state.sliceDoc(0, from);
    const isInText = /string|comment/.test(syntaxTree(context.state).resolveInner(context.pos, -1).name);
    if (isInText || /^\s*(PREFIX|BASE)\b/i.test(line.text) || /<[^\s>]*$/.test(before.slice(line.from))) return null;
    if (/^[?$]/.test(word)) return variables(context, from, word);
    // A list opens by itself only where a property is due, or once there is something to search by.
    const isPropertyDue = /(\?\w+|;) $/.test(before);
    if (word.startsWith("@") || (!context.explicit && (word ? word.length < 2 || isWhole(word) : !isPropertyDue)))
      return null;

    const stop = new AbortController();
    context.addEventListener("abort", () => stop.abort(), { onDocChange: true });
    const { hints } = await ask("queryHints", { before, word }, stop.signal).catch(() => ({ hints: [] }));
    const keywords = KEYWORDS.filter((keyword) => word && keyword.startsWith(word.toUpperCase()));
    const options = [...keywords.map((label) => ({ label })), ...hints.map(option)];
    return hints.some((hint) => hint.term === word) ? null : { from, options, filter: false };
  }
  return autocompletion({ override: [names], icons: false });
}

function variables(context: CompletionContext, from: number, word: string): CompletionResult | null {
  const others = [context.state.sliceDoc(0, from), context.state.sliceDoc(context.pos)].join(" ");
  const used = new Set(others.replace(/<[^\s>]*>/g, "").match(/[?$][\p{L}\p{N}_]+/gu));
  const options = [...used].filter((label) => label.startsWith(word)).map((label) => ({ label }));
  return used.has(word) ? null : { from, options, filter: false };
}

function option({ label, detail, term, declaration }: QueryHint): Completion {
  return {
    label,
    detail,
    apply(view, _, from, to) {
      const changes = [
        { from: 0, insert: declaration },
        { from, to, insert: `${term} ` },
      ];
      const anchor = declaration.length + from + term.length + 1;
      view.dispatch({ changes, selection: { anchor }, userEvent: "input.complete" });
    },
  };
}

export function checking(ask: Ask): Extension {
  async function check(view: EditorView): Promise<Diagnostic[]> {
    const { doc } = view.state;
    const found = await ask("queryCheck", { query: doc.toString() }).catch(() => undefined);
    if (!found || view.state.doc !== doc) return [];
    // Only while someone types: a query from a link stays as it came.
    if (found.declarations && view.hasFocus && !found.fault) {
      view.dispatch({ changes: { from: 0, insert: found.declarations } });
      return [];
    }
    if (!found.fault) return [];
    const [number, column, message] = found.fault;
    const line = doc.line(Math.min(number, doc.lines));
    const start = [...line.text].slice(0, column - 1).join("").length;
    const length = /^\S*/.exec(line.text.slice(start))?.[0].length ?? 0;
    const from = line.from + start;
    return [
      { from, to: from + length, severity: "error", message: message.replace(/^[a-z]/, (it) => it.toUpperCase()) },
    ];
  }
  return linter(check, { delay: 600 });
}
