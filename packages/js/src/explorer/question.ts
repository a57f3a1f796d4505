/** An embed's question, from its attributes to a fragment of the page's URL. */

export const QUESTION_ATTRIBUTES = ["state", "entities", "class", "graph-class", "metric", "reading", "query"];

/** How each view's state names the class that it starts from. */
const CLASS_KEYS = new Map([
  ["charts", "step"],
  ["patterns", "mine"],
  ["rankings", "class"],
]);

export const viewOf = (fragment: string) => new URLSearchParams(fragment).get("view") ?? undefined;

export function questionOf(element: Element): string {
  const attribute = (name: string) => element.getAttribute(name)?.trim();
  const state = attribute("state");
  const question = new URLSearchParams(state?.replace(/^#/, ""));
  const [entities, metric, query] = [attribute("entities"), attribute("metric"), attribute("query")];
  const implied = entities ? "paths" : metric ? "rankings" : query && "query";
  const view = attribute("view") || question.get("view") || implied;
  if (view) question.set("view", view);
  const reading = attribute("reading");
  if (reading) question.set("reading", reading);
  if (state) return question.toString();

  for (const entity of list(entities ?? "")) question.append("entity", entity);
  if (metric) question.set("metric", metric);
  if (query) question.set("query", query);
  // Anywhere else, `class` can only be meant for CSS.
  const scope = attribute("graph-class") ?? attribute("class");
  const key = CLASS_KEYS.get(view ?? "");
  if (scope && key) for (const word of key === "step" ? ["sub", scope] : [scope]) question.append(key, word);
  return question.toString();
}

/** A JSON array, or else names between commas. */
function list(text: string): string[] {
  try {
    const parsed: unknown = JSON.parse(text);
    if (Array.isArray(parsed)) return parsed.map(String);
  } catch {
    // It is not JSON.
  }
  return text.split(",").flatMap((name) => name.trim() || []);
}
