/** Countries, regions, organisations and cities. */

import type { Country } from "world-countries";
import { type City, cities, containment, countries, flag, labels, territoryInfo } from "./sources.js";
import { decimal, integer, type Turtle, text } from "./turtle.js";

const WORLD = "001";
const ORGANISATIONS = ["EU", "EZ", "UN"];
const SMALLEST_CITY = 75_000;

export const territories = new Set(countries.map((country) => country.cca2));

export function addPlaces(graph: Turtle): void {
  for (const country of countries) addCountry(graph, country);
  addRegion(graph, WORLD, 0);
  for (const code of ORGANISATIONS) {
    graph.add(`group:${code}`, { a: "world:Organisation", "rdfs:label": labels("territory", code) });
    for (const member of containment[code]?._contains ?? []) {
      graph.add(`territory:${member}`, { "world:memberOf": `group:${code}` });
    }
  }
  graph.add("group:EU", { "schema:image": text(flag("EU")) });

  const chosen = cities.filter(
    (city) => territories.has(city.country) && (city.population >= SMALLEST_CITY || city.featureCode === "PPLC"),
  );
  // PPLX marks a district of another city.
  const towns = chosen.filter((city) => city.featureCode !== "PPLX");
  for (const city of towns) addCity(graph, city, nearest(city, towns));
}

function classOf(country: Country): string {
  if (!country.independent) return "world:OtherTerritory";
  if (country.landlocked) return "world:LandlockedCountry";
  return country.borders.length > 0 ? "world:CoastalCountry" : "world:IslandCountry";
}

function addCountry(graph: Turtle, country: Country): void {
  const code = country.cca2;
  const info = territoryInfo[code];
  const neighbours = countries.filter((other) => country.borders.includes(other.cca3));
  const groupName = (country as Country & { unRegionalGroup: string }).unRegionalGroup;
  const group = groupName !== "" && `group:${groupName.replaceAll(" ", "")}`;
  if (group)
    graph.add(group, { a: "world:RegionalGroup", "rdfs:label": text(groupName, "en"), "world:partOf": "group:UN" });
  graph.add(`territory:${code}`, {
    a: classOf(country),
    "rdfs:label": labels("territory", code),
    "skos:altLabel": text(country.name.official, "en"),
    "schema:image": text(flag(code)),
    "world:code": text(code),
    "world:domain": country.tld.map((domain) => text(domain)),
    "world:borders": neighbours.map((other) => `territory:${other.cca2}`),
    "world:memberOf": group,
    "world:area": country.area > 0 && decimal(country.area),
    "world:population": integer(info?._population),
    "world:gdp": integer(info?._gdp),
    "world:literacy": decimal(info?._literacyPercent),
  });
}

function addRegion(graph: Turtle, code: string, depth: number): void {
  const kind = ["Region", "Continent"][depth] ?? "Subregion";
  graph.add(`region:${code}`, { a: `world:${kind}`, "rdfs:label": labels("territory", code) });
  for (const part of containment[code]?._contains ?? []) {
    if (territories.has(part)) {
      graph.add(`territory:${part}`, { "world:locatedIn": `region:${code}` });
    } else if (part in containment) {
      graph.add(`region:${part}`, { "world:partOf": `region:${code}` });
      addRegion(graph, part, depth + 1);
    }
  }
}

function addCity(graph: Turtle, city: City, neighbour: City): void {
  const [longitude, latitude] = city.loc.coordinates;
  const classes = [
    city.featureCode === "PPLC" && "world:NationalCapital",
    city.featureCode === "PPLA" && "world:RegionalCapital",
    city.population >= 1e7 ? "world:Megacity" : city.population >= 1e6 && "world:MillionCity",
  ];
  graph.add(`city:${city.cityId}`, {
    a: classes.some(Boolean) ? classes : "world:City",
    "rdfs:label": text(city.name),
    "world:locatedIn": `territory:${city.country}`,
    "world:nearestCity": `city:${neighbour.cityId}`,
    "world:population": integer(city.population),
    "world:latitude": decimal(latitude.toFixed(3)),
    "world:longitude": decimal(longitude.toFixed(3)),
  });
  if (city.featureCode === "PPLC") graph.add(`territory:${city.country}`, { "world:capital": `city:${city.cityId}` });
}

function nearest(city: City, others: City[]): City {
  const radians = Math.PI / 180;
  const [x, y] = city.loc.coordinates;
  let best = { city, haversine: Infinity };
  for (const other of others) {
    const [otherX, otherY] = other.loc.coordinates;
    const northward = Math.sin(((otherY - y) * radians) / 2) ** 2;
    if (other === city || northward >= best.haversine) continue;
    const eastward = Math.sin(((otherX - x) * radians) / 2) ** 2 * Math.cos(y * radians) * Math.cos(otherY * radians);
    if (northward + eastward < best.haversine) best = { city: other, haversine: northward + eastward };
  }
  return best.city;
}
