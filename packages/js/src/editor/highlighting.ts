/** SPARQL's colours. They are classes, so that the page's stylesheet and its themes give them. */

import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { sparql } from "@codemirror/legacy-modes/mode/sparql";
import type { Extension } from "@codemirror/state";
import { tagHighlighter, tags } from "@lezer/highlight";

export const highlighting: Extension = [
  StreamLanguage.define(sparql),
  syntaxHighlighting(
    tagHighlighter([
      { tag: [tags.keyword, tags.standard(tags.variableName)], class: "sparql-keyword" },
      { tag: tags.local(tags.variableName), class: "sparql-variable" },
      { tag: tags.atom, class: "sparql-iri" },
      { tag: [tags.string, tags.meta], class: "sparql-string" },
      { tag: tags.comment, class: "sparql-comment" },
    ]),
  ),
];
