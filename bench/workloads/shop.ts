/** A generated shop, after the Berlin benchmark's: products, their offers and their reviews. */

import { seeded } from "../support/figures.js";

const WORDS =
  "amber birch cedar delta ember fjord grove heath inlet juniper knoll larch marsh north orchard pine".split(" ");
const COUNTRIES = ["US", "DE", "GB", "JP", "FR", "ES"];

/** Turtle, with about 200 triples for each product. */
export function shop(products: number): string {
  const random = seeded(7);
  const below = (count: number) => Math.floor(random() * count);
  const skewed = (count: number) => Math.floor(count ** random()) - 1;
  const text = (words: number) =>
    `"${Array.from({ length: words }, () => `${WORDS[below(16)]}${below(40)}`).join(" ")}"`;
  const day = () => `"2008-0${1 + below(9)}-${10 + below(18)}T00:00:00"^^xsd:dateTime`;
  const many = (count: number, line: (n: number) => string) =>
    Array.from({ length: count }, (_, n) => line(n)).join("\n");
  const maybe = (fact: string) => (random() < 0.6 ? `; ${fact}` : "");
  const place = (n: number) => `rdfs:label ${text(2)} ; :country :${COUNTRIES[n % 6]}`;
  return [
    "@prefix : <http://example.org/shop/> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .",
    "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .",
    many(400, (n) => `:feature${n} a :Feature ; rdfs:label ${text(2)} .`),
    many(60, (n) => `:producer${n} a :Producer ; ${place(n)} . :vendor${n} a :Vendor ; ${place(n)} .`),
    many(products / 2, (n) => `:reviewer${n} a :Reviewer ; ${place(n)} .`),
    many(products, (n) => {
      const features = Array.from({ length: 15 }, () => `:feature${skewed(400)}`);
      return `:product${n} a :Product, :Type${skewed(40)} ; rdfs:label ${text(3)} ; rdfs:comment ${text(20)} ;
        :producer :producer${below(60)} ; :feature ${features} ; :size ${below(2000)} ; :weight ${below(2000)} ${maybe(`:note ${text(6)}`)} .`;
    }),
    many(15 * products, (n) => {
      return `:offer${n} a :Offer ; :product :product${below(products)} ; :vendor :vendor${below(60)} ;
        :price ${below(9999)}.5 ; :deliveryDays ${1 + below(7)} ; :validFrom ${day()} ; :validTo ${day()} .`;
    }),
    many(10 * products, (n) => {
      return `:review${n} a :Review ; :reviewOf :product${below(products)} ; :reviewer :reviewer${below(products / 2)} ;
        :title ${text(4)} ; :text ${text(12)}@${n % 3 ? "en" : "de"} ; :date ${day()} ${maybe(`:rating ${1 + below(10)}`)} .`;
    }),
  ].join("\n");
}
