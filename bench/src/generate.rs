//! A seeded graph with Wikidata's proportions: 7.2 links a node, skewed degrees, a class tree and labels.

use clew_index::iri;
use std::io::{self, Write};

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const ITEM: &str = concat!("<", iri!(wd:Q));
const PROPERTY: &str = concat!("<", iri!(wdt:P));
/// The nodes that hold the properties' labels.
const PROPERTY_ITEM: &str = concat!("<", iri!(wd:P));
const LABEL: &str = concat!("<", iri!(rdfs:label), ">");
const INSTANCE_OF: u64 = 31;
const SUBCLASS_OF: u64 = 279;
const FIRST_PROPERTY: u64 = 1000;
const CLASSES: u64 = 2000;
const TOP_CLASSES: u64 = 8;
/// One class holds this share of all things beside its due, as scholarly articles do in Wikidata.
const GIANT_SHARE: f64 = 0.3;
/// Beside its class, a thing has fewer links than this.
const MOST_LINKS: u64 = 26;
const PROPERTIES: u64 = 1200;
/// The properties that the members of one class draw from.
const PROPERTIES_OF_A_CLASS: u64 = 40;
const SYLLABLES: [&str; 16] =
    ["ba", "ce", "di", "fo", "gu", "ha", "je", "ki", "lo", "mu", "na", "pe", "ri", "so", "tu", "va"];

/// A rank below `count` whose chance falls as 1 / rank.
fn zipf(random: &mut impl Rng, count: u64) -> u64 {
    (((count + 1) as f64).powf(random.random::<f64>()) as u64 - 1).min(count - 1)
}

/// A fixed, scattered number for a pair.
fn scatter(a: u64, b: u64) -> u64 {
    let mixed = (a ^ b.rotate_left(32)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 16
}

fn word(number: u64) -> String {
    (0..4).map(|place| SYLLABLES[(number >> (4 * place)) as usize % 16]).collect()
}

/// Writes lines piece by piece, since `writeln!` would take longer than reading them does.
struct Triples<W>(W);

impl<W: Write> Triples<W> {
    fn term(&mut self, start: &str, number: u64) -> io::Result<()> {
        [start, itoa::Buffer::new().format(number), "> "].iter().try_for_each(|part| self.0.write_all(part.as_bytes()))
    }

    fn link(&mut self, subject: u64, property: u64, object: u64) -> io::Result<()> {
        self.term(ITEM, subject)?;
        self.term(PROPERTY, property)?;
        self.term(ITEM, object)?;
        self.0.write_all(b".\n")
    }

    fn label(&mut self, start: &str, number: u64, [first, second]: [&str; 2]) -> io::Result<()> {
        self.term(start, number)?;
        writeln!(self.0, "{LABEL} \"{first} {second}\"@en .")
    }
}

pub(crate) fn write(links: u64, seed: u64, output: impl Write) -> io::Result<()> {
    let (mut random, things) = (Xoshiro256PlusPlus::seed_from_u64(seed), (links * 10 / 72).max(1));
    let mut triples = Triples(output);
    triples.label(PROPERTY_ITEM, INSTANCE_OF, ["instance", "of"])?;
    triples.label(PROPERTY_ITEM, SUBCLASS_OF, ["subclass", "of"])?;
    for property in 0..PROPERTIES {
        triples.label(PROPERTY_ITEM, FIRST_PROPERTY + property, ["has", &word(property)])?;
    }
    // Each class has its own favourites, and favourites are shared between classes as in a real schema.
    let mut favourites = Vec::new();
    for class in 0..CLASSES {
        triples.label(ITEM, class, [&word(class), "kind"])?;
        if class >= TOP_CLASSES {
            triples.link(class, SUBCLASS_OF, zipf(&mut random, class / 2))?;
        }
        favourites.push([(); PROPERTIES_OF_A_CLASS as usize].map(|()| zipf(&mut random, PROPERTIES)));
    }
    for thing in CLASSES..CLASSES + things {
        let class = if random.random_bool(GIANT_SHARE) { 0 } else { zipf(&mut random, CLASSES) };
        triples.link(thing, INSTANCE_OF, class)?;
        triples.label(ITEM, thing, [&word(zipf(&mut random, 1 << 16)), &word(scatter(thing, 1))])?;
        for _ in 0..zipf(&mut random, MOST_LINKS) {
            let property = favourites[class as usize][zipf(&mut random, PROPERTIES_OF_A_CLASS) as usize];
            // Some properties lead to a few hubs, as "country" does, and others nearly anywhere, as "cites" does.
            let rank = match property % 3 {
                0 => zipf(&mut random, 200),
                1 => zipf(&mut random, things),
                _ => random.random_range(0..things),
            };
            triples.link(thing, FIRST_PROPERTY + property, CLASSES + scatter(rank, property % 12) % things)?;
        }
    }
    triples.0.flush()
}
