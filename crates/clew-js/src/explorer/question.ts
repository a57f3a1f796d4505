/** An embed's question, from its attributes to a fragment of the page's URL. */

export const QUESTION_ATTRIBUTES = ["state", "entities", "class", "graph-class", "metric"];

export const viewOf = (fragment: string) => new URLSearchParams(fragment).get("view") ?? undefined;

export function questionOf(element: Element): string {
  return element.getAttribute("state") ?? "";
}
