/** Languages with their families and scripts, calendars, and currencies. */

import { territories } from "./places.js";
import * as cldr from "./sources.js";
import { date, integer, type Turtle, text } from "./turtle.js";

/** CLDR has no names for language families. Those not named here are skipped over in the tree. */
const FAMILIES: Record<string, string> = {
  aav: "Austroasiatic",
  afa: "Afroasiatic",
  alg: "Algonquian",
  alv: "Atlantic–Congo",
  ath: "Athabaskan",
  bat: "Baltic",
  ber: "Berber",
  bnt: "Bantu",
  ccn: "North Caucasian",
  ccs: "Kartvelian",
  cel: "Celtic",
  cus: "Cushitic",
  dmn: "Mande",
  dra: "Dravidian",
  esx: "Eskaleut",
  fiu: "Finno-Ugric",
  gem: "Germanic",
  gmq: "North Germanic",
  gmw: "West Germanic",
  grk: "Hellenic",
  iir: "Indo-Iranian",
  inc: "Indo-Aryan",
  ine: "Indo-European",
  ira: "Iranian",
  jpx: "Japonic",
  map: "Austronesian",
  myn: "Mayan",
  nic: "Niger–Congo",
  phi: "Philippine",
  poz: "Malayo-Polynesian",
  roa: "Romance",
  sem: "Semitic",
  sit: "Sino-Tibetan",
  sla: "Slavic",
  smi: "Sámi",
  ssa: "Nilo-Saharan",
  tai: "Tai",
  tbq: "Tibeto-Burman",
  trk: "Turkic",
  urj: "Uralic",
  xgn: "Mongolic",
  zhx: "Sinitic",
  zle: "East Slavic",
  zls: "South Slavic",
  zlw: "West Slavic",
};

const parents = new Map(
  Object.entries(cldr.languageGroups).flatMap(([group, members]) => members.split(" ").map((code) => [code, group])),
);

export function addLanguages(graph: Turtle): void {
  const speakers = new Map<string, number>();
  const official = new Set<string>();
  for (const territory of territories) {
    const info = cldr.territoryInfo[territory];
    for (const [tag, use] of Object.entries(info?.languagePopulation ?? {})) {
      const code = tag.replace(/[_-].*/, "");
      if (code === "und" || !cldr.hasName("language", code)) continue;
      const isOfficial = use._officialStatus === "official" || use._officialStatus === "de_facto_official";
      if (isOfficial) official.add(code);
      speakers.set(
        code,
        (speakers.get(code) ?? 0) + (Number(info?._population) * Number(use._populationPercent)) / 100,
      );
      const property = isOfficial ? "world:officialLanguage" : "world:spokenLanguage";
      graph.add(`territory:${territory}`, { [property]: `language:${code}` });
    }
  }
  for (const [code, count] of speakers) {
    const scripts = (cldr.languageData[code]?._scripts ?? []).filter((script) => cldr.hasName("script", script));
    graph.add(`language:${code}`, {
      a: official.has(code) ? "world:OfficialLanguage" : "world:Language",
      "rdfs:label": cldr.labels("language", code),
      "world:code": text(code),
      "world:speakers": integer(Math.round(Number(count.toPrecision(2)))),
      "world:script": scripts.map((script) => `script:${script}`),
    });
    for (const script of scripts) addScript(graph, script);
    addFamilies(graph, code);
  }
}

function addFamilies(graph: Turtle, code: string): void {
  let family = parents.get(code);
  while (family && !(family in FAMILIES)) family = parents.get(family);
  if (!family) return;
  graph.add(`language:${code}`, { "world:family": `language:${family}` });
  graph.add(`language:${family}`, {
    a: "world:LanguageFamily",
    "rdfs:label": text(`${FAMILIES[family]} languages`, "en"),
  });
  addFamilies(graph, family);
}

function addScript(graph: Turtle, code: string): void {
  const script = cldr.scripts[code];
  graph.add(`script:${code}`, {
    a: script?.rtl === "YES" ? "world:RightToLeftScript" : "world:Script",
    "rdfs:label": cldr.labels("script", code),
    "world:code": text(code),
    "world:origin": script && territories.has(script.originCountry) && `territory:${script.originCountry}`,
  });
}

export function addCalendars(graph: Turtle): void {
  for (const territory of territories) {
    // Everyone uses the Gregorian calendar, so it would only join every country to every other.
    for (const code of (cldr.calendars[territory] ?? []).filter(
      (code) => code !== "gregorian" && !code.includes("-"),
    )) {
      graph.add(`territory:${territory}`, { "world:calendar": `calendar:${code}` });
      graph.add(`calendar:${code}`, { a: "world:Calendar", "rdfs:label": cldr.labels("calendar", code) });
    }
  }
}

export function addCurrencies(graph: Turtle): void {
  const uses = new Map<string, cldr.Tenure[]>();
  for (const territory of territories) {
    for (const [code, tenure] of (cldr.tenures[territory] ?? []).flatMap((entry) => Object.entries(entry))) {
      if (tenure._tender === "false" || !cldr.hasName("currency", code)) continue;
      uses.set(code, [...(uses.get(code) ?? []), tenure]);
      graph.add(`territory:${territory}`, {
        [tenure._to ? "world:formerCurrency" : "world:currency"]: `currency:${code}`,
      });
    }
  }
  for (const [code, tenures] of uses) {
    const current = tenures.some((tenure) => !tenure._to);
    const days = (end: "_from" | "_to") => tenures.flatMap((tenure) => tenure[end] ?? []).sort();
    graph.add(`currency:${code}`, {
      a: current ? "world:CurrentCurrency" : "world:FormerCurrency",
      "rdfs:label": cldr.labels("currency", code),
      "world:code": text(code),
      "world:introduced": date(days("_from")[0]),
      "world:withdrawn": !current && date(days("_to").at(-1)),
    });
  }
}
