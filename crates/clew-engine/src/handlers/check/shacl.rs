//! Regularities as SHACL shapes, which flag the same things as the check does.

use clew_index::names::Iri;
use clew_index::{Literal, PropertyId, Result, iri};
use clew_patterns::{Constraint, Family, Regularity};

use crate::context::Context;
use crate::labels::Labelled;

const PREFIXES: &str = concat!("@prefix sh: <", iri!(w3c:"ns/shacl#"), "> .\n");

/// How a node's classes are found.
struct Typing {
    types: Vec<String>,
    subclasses: Vec<String>,
}

impl Typing {
    /// SHACL's own words for classes know no other properties than these.
    fn is_standard(&self) -> bool {
        self.types.iter().all(|it| it == iri!(rdf:type)) && self.subclasses.iter().all(|it| it == iri!(rdfs:subClassOf))
    }

    /// A graph pattern that says that `variable` is a member of a class.
    fn pattern(&self, variable: &str, class: &str) -> String {
        let either = |iris: &[String]| Vec::from_iter(iris.iter().map(|iri| Iri(iri).to_string())).join("|");
        let upward =
            if self.subclasses.is_empty() { String::new() } else { format!("/({})*", either(&self.subclasses)) };
        format!("{variable} ({}){upward} {}", either(&self.types), Iri(class))
    }
}

fn string(text: &str) -> String {
    Literal { tag: "", lexical: text }.to_string()
}

pub(super) async fn write(context: &Context<'_>, regularities: &[Regularity], labelled: &Labelled) -> Result<String> {
    let head = context.head();
    let iris = async |properties: &[PropertyId]| {
        let cards = context.index.cards(&Vec::from_iter(properties.iter().map(|&it| head.property_card(it)))).await?;
        Result::Ok(Vec::from_iter(cards.into_iter().map(|card| card.iri)))
    };
    let typing = Typing { types: iris(&head.roles.type_of).await?, subclasses: iris(&head.roles.subclass).await? };
    let mut text = PREFIXES.to_owned();
    for of_class in regularities.chunk_by(|a, b| a.class == b.class) {
        let class = labelled.name(of_class[0].class);
        text += &match typing.is_standard() {
            true => format!("\n[] a sh:NodeShape ;\n  sh:targetClass {}", Iri(&class)),
            false => {
                let query = string(&format!("SELECT ?this WHERE {{ {} }}", typing.pattern("?this", &class)));
                format!("\n[] a sh:NodeShape ;\n  sh:target [ a sh:SPARQLTarget ; sh:select {query} ]")
            }
        };
        for of_property in of_class.chunk_by(|a, b| a.property == b.property) {
            let property = labelled.name(head.property_card(of_property[0].property));
            text += &format!(" ;\n  sh:property [\n    sh:path {}", Iri(&property));
            text.extend(
                of_property.iter().map(|it| format!(" ;\n    {}", constraint(&it.constraint, &typing, labelled))),
            );
            text += "\n  ]";
        }
        text += " .\n";
    }
    Ok(text)
}

fn constraint(constraint: &Constraint, typing: &Typing, labelled: &Labelled) -> String {
    let flagging = |filter: String| {
        let query = format!("SELECT $this ?value WHERE {{ $this $PATH ?value FILTER({filter}) }}");
        format!("sh:sparql [ sh:select {} ]", string(&query))
    };
    match constraint {
        Constraint::Present => "sh:minCount 1".to_owned(),
        Constraint::Single => "sh:maxCount 1".to_owned(),
        Constraint::Family(Family::Link, _) => "sh:nodeKind sh:BlankNodeOrIRI".to_owned(),
        Constraint::Family(_, datatypes) => match &datatypes[..] {
            [only] => format!("sh:datatype {}", Iri(only)),
            all => {
                format!("sh:or ({} )", String::from_iter(all.iter().map(|it| format!(" [ sh:datatype {} ]", Iri(it)))))
            }
        },
        Constraint::Class(class) if typing.is_standard() => format!("sh:class {}", Iri(&labelled.name(*class))),
        Constraint::Class(class) => {
            flagging(format!("NOT EXISTS {{ {} }}", typing.pattern("?value", &labelled.name(*class))))
        }
        Constraint::Shape(shape) => format!("sh:pattern {}", string(&shape.regex())),
        Constraint::Within(Family::Number, [least, greatest]) => {
            format!("sh:minInclusive {least} ;\n    sh:maxInclusive {greatest}")
        }
        // SHACL cannot compare a year with a date.
        Constraint::Within(_, [first, last]) => {
            let year = concat!("<", iri!(xsd:integer), r#">(REPLACE(STR(?value), "^(-?[0-9]+).*", "$1"))"#);
            flagging(format!("{year} < {first} || {year} > {last}"))
        }
    }
}
