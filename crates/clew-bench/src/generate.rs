//! A seeded graph with Wikidata's proportions: 7.2 links a node, skewed degrees, a class tree and labels.

use std::io::{self, Write};

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const ENTITY: &str = "<http://www.wikidata.org/entity/Q";
const PROPERTY: &str = "<http://www.wikidata.org/prop/direct/P";
const LABEL: &str = "<http://www.w3.org/2000/01/rdf-schema#label>";
const CLASSES: u64 = 2000;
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

pub(crate) fn write(links: u64, seed: u64, output: &mut impl Write) -> io::Result<()> {
    let (mut random, things) = (Xoshiro256PlusPlus::seed_from_u64(seed), (links * 10 / 72).max(1));
    for class in 0..CLASSES {
        writeln!(output, "{ENTITY}{class}> {LABEL} \"{} kind\"@en .", word(class))?;
        if class >= 8 {
            writeln!(output, "{ENTITY}{class}> {PROPERTY}279> {ENTITY}{}> .", zipf(&mut random, class / 2))?;
        }
    }
    for thing in CLASSES..CLASSES + things {
        let (class, subject) = (zipf(&mut random, CLASSES), format!("{ENTITY}{thing}>"));
        writeln!(output, "{subject} {PROPERTY}31> {ENTITY}{class}> .")?;
        writeln!(
            output,
            "{subject} {LABEL} \"{} {}\"@en .",
            word(zipf(&mut random, 1 << 16)),
            word(scatter(thing, 1))
        )?;
        for _ in 0..zipf(&mut random, 26) {
            // Each class has its own favourites, and favourites are shared between classes as in a real schema.
            let favourite = Xoshiro256PlusPlus::seed_from_u64(scatter(class, zipf(&mut random, PROPERTIES_OF_A_CLASS)));
            let property = zipf(&mut { favourite }, PROPERTIES);
            // Some properties lead to a few hubs, as "country" does, and others nearly anywhere, as "cites" does.
            let rank = match property % 3 {
                0 => zipf(&mut random, 200),
                1 => zipf(&mut random, things),
                _ => random.random_range(0..things),
            };
            writeln!(
                output,
                "{subject} {PROPERTY}{}> {ENTITY}{}> .",
                1000 + property,
                CLASSES + scatter(rank, property % 12) % things
            )?;
        }
    }
    output.flush()
}
