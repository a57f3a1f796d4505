/** Graphs for tests, as Turtle. */

import { createHash } from "node:crypto";

export const EX = "http://example.org/";

const PREFIXES = `@prefix : <${EX}> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n`;

/** Four paths of up to three links join Ada and Alan, two of them through their class. */
export const PEOPLE = `${PREFIXES}
:Person rdfs:label "Person" . :City rdfs:label "City" .
:bornIn rdfs:label "was born in" . :workedWith rdfs:label "worked with" . :studiedIn rdfs:label "studied in" .
:ada a :Person ; rdfs:label "Ada Lovelace" ; :bornIn :london ; :workedWith :charles .
:alan a :Person ; rdfs:label "Alan Turing" ; :bornIn :london ; :studiedIn :cambridge .
:charles a :Person ; rdfs:label "Charles Babbage" ; :studiedIn :cambridge .
:london a :City ; rdfs:label "London" .
:cambridge a :City ; rdfs:label "Cambridge" .
`;

export const noteOf = (salt: string, node: number) => createHash("sha512").update(`${salt}${node}`).digest("hex");

/** A ring of nodes `:n0`, `:n1`, … whose notes do not compress, so that the index spans many parts. */
export function ring(nodes = 8000, salt = ""): string {
  const line = (i: number) =>
    `:n${i} rdfs:label "Node ${i}" ; :next :n${(i + 1) % nodes} ; :note "${noteOf(salt, i)}" .\n`;
  return PREFIXES + Array.from({ length: nodes }, (_, i) => line(i)).join("");
}

const long = (name: string) => `rdfs:label "${name} of the Worshipful Company of Spectacle Makers and Allied Trades"`;

/** Forty people with much in common, where every label runs over a line or two. */
export const LONG_LABELS = `${PREFIXES}
:Person ${long("Freeman")} . :Guild ${long("Lodge")} . :in ${long("sworn member")} . :age ${long("age on joining")} .
${[0, 1, 2, 3].map((n) => `:g${n} a :Guild ; ${long(`Lodge ${n}`)} .`).join("\n")}
${Array.from({ length: 40 }, (_, n) => `:p${n} a :Person ; ${long(`Warden ${n}`)} ; :in :g${n % 4}, :g${n % 3} ; :age ${20 + n} ; :knows :p${(n * 7 + 1) % 40} .`).join("\n")}
`;
