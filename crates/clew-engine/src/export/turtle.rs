//! Turtle, with the input's own prefixes.

use std::collections::BTreeMap;
use std::io::Write;

use clew_index::names::Iri;
use clew_index::vocabulary::WELL_KNOWN_PREFIXES;
use clew_index::{Index, Literal, LiteralKind, iri};

use super::stop::Stop;
use super::subjects::{Object, Subjects};
use super::terms::Terms;

/// By namespace, each with whether it has been used.
struct Prefixes<'a>(BTreeMap<&'a str, (&'a str, bool)>);

impl<'a> Prefixes<'a> {
    fn new(declared: &'a BTreeMap<String, String>) -> Self {
        let known = WELL_KNOWN_PREFIXES.into_iter().filter(|(name, _)| !declared.contains_key(*name));
        let all = known.chain(declared.iter().map(|(name, namespace)| (&name[..], &namespace[..])));
        let is_valid = |name: &str| name.is_empty() || name.starts_with(char::is_alphabetic) && is_plain(name);
        let valid = all.filter(|(name, _)| is_valid(name));
        Self(valid.map(|(name, namespace)| (namespace, (name, namespace == iri!(xsd)))).collect())
    }

    fn spell(&mut self, iri: &str) -> String {
        let (namespace, local) = iri.split_at(iri.rfind(['/', '#', ':']).map_or(0, |at| at + 1));
        match self.0.get_mut(namespace).filter(|_| is_plain(local) && !local.starts_with('-')) {
            Some((name, is_used)) => {
                *is_used = true;
                format!("{name}:{local}")
            }
            None => Iri(iri).to_string(),
        }
    }

    /// Only the prefixes that have been declared by now can shorten its datatype.
    fn literal(&mut self, literal: Literal) -> String {
        match literal.kind() {
            LiteralKind::Typed(datatype) if datatype.strip_prefix(iri!(xsd)).is_some_and(is_plain) => {
                format!("{}^^{}", Literal { tag: "", ..literal }, self.spell(datatype))
            }
            _ => literal.to_string(),
        }
    }
}

fn is_plain(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-'))
}

pub(super) async fn write(index: &Index, output: &mut dyn Write) -> Result<(), Stop> {
    let (head, mut prefixes) = (index.head(), Prefixes::new(&index.head().prefixes));
    let terms = Terms::read(index, |id, card| match &card.iri[..] {
        "" => card.name(id),
        iri!(rdf:type) if id >= head.nodes => "a".to_owned(),
        iri => prefixes.spell(iri),
    })
    .await?;
    for (namespace, (name, _)) in prefixes.0.iter().filter(|(_, (_, is_used))| *is_used) {
        writeln!(output, "@prefix {name}: {} .", Iri(namespace))?;
    }
    let mut batch = Subjects::after(index, None).await?;
    while let Some(subjects) = &batch {
        for &node in subjects.nodes.iter().filter(|&&node| subjects.properties(node).next().is_some()) {
            write!(output, "\n{}", terms.node(node))?;
            let (types, others): (Vec<_>, Vec<_>) =
                subjects.properties(node).partition(|&it| terms.property(it) == "a");
            for (at, property) in types.into_iter().chain(others).enumerate() {
                write!(output, "{} {}", if at == 0 { "" } else { " ;\n   " }, terms.property(property))?;
                for (at, object) in subjects.objects(node, property).enumerate() {
                    let comma = if at == 0 { "" } else { "," };
                    match object {
                        Object::Node(object) => write!(output, "{comma} {}", terms.node(object)),
                        Object::Literal(value) => write!(output, "{comma} {}", prefixes.literal(value)),
                    }?;
                }
            }
            writeln!(output, " .")?;
        }
        batch = Subjects::after(index, Some(subjects)).await?;
    }
    Ok(())
}
