/** Just enough of Turtle to write the demo graph. A term is a string in Turtle syntax. */

const PREFIXES = {
  rdfs: "http://www.w3.org/2000/01/rdf-schema#",
  xsd: "http://www.w3.org/2001/XMLSchema#",
  skos: "http://www.w3.org/2004/02/skos/core#",
  schema: "https://schema.org/",
  void: "http://rdfs.org/ns/void#",
  dcterms: "http://purl.org/dc/terms/",
  world: "https://example.org/world/",
  ...Object.fromEntries(
    ["territory", "region", "city", "language", "script", "currency", "calendar", "group"].map((kind) => [
      kind,
      `https://example.org/world/${kind}/`,
    ]),
  ),
};

/** A missing value, which makes no triple. */
type Absent = undefined | false;

export type Facts = Record<string, string | Absent | (string | Absent)[]>;

export const text = (value: string | undefined, language?: string) =>
  value ? JSON.stringify(value) + (language ? `@${language}` : "") : undefined;

const typed = (datatype: string) => (value: string | number | undefined) =>
  value === undefined ? undefined : `"${value}"^^xsd:${datatype}`;

export const integer = typed("integer");
export const decimal = typed("decimal");
export const date = typed("date");

export class Turtle {
  readonly #triples = new Set<string>();

  add(subject: string, facts: Facts): void {
    for (const [property, objects] of Object.entries(facts)) {
      for (const object of [objects].flat()) {
        if (object) this.#triples.add(`${subject} ${property} ${object} .\n`);
      }
    }
  }

  get size(): number {
    return this.#triples.size;
  }

  toString(): string {
    const prefixes = Object.entries(PREFIXES).map(([name, iri]) => `@prefix ${name}: <${iri}> .\n`);
    return [...prefixes, ...this.#triples].join("");
  }
}
