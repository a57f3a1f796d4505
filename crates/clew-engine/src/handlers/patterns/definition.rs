//! A pattern as the JSON that the step `match` takes, and back. `docs/patterns.md` describes it.

use std::cell::RefCell;
use std::rc::Rc;

use clew_charts::Value;
use clew_index::Literal;
use clew_patterns::{Bound, Clause, Pattern, Range, Shape, Tail, Test};
use clew_wire::{Error, Thing};
use serde::{Deserialize, Serialize};

use super::sentence;
use super::sparql::Vocabulary;
use super::words::Words;
use crate::context::Context;
use crate::failure::{Result, require};
use crate::matched::Matched;

const MOST_CLAUSES: usize = 32;
const FORM: &str = r#"A pattern is written {"class": CLASS, "clauses": [{"property": PROPERTY, "is": VALUE}]}."#;

/// The root has only a class and clauses. A clause has a property and one kind of tail.
#[derive(Default, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
struct Part {
    #[serde(skip_serializing_if = "Option::is_none")]
    property: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    is: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    datatype: Option<String>,
    /// Pairs of a lowest and a highest value, each with its datatype's name in XSD or its IRI.
    #[serde(skip_serializing_if = "Option::is_none")]
    within: Option<Vec<[[String; 2]; 2]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    like: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    class: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    clauses: Vec<Part>,
}

pub(super) fn write(class: &Thing, body: &[Rc<Clause>], tests: &[Test], words: &[Words]) -> String {
    let root = Part { class: Some(class.node.clone()), clauses: parts(body, tests, words), ..Part::default() };
    serde_json::to_string(&root).unwrap_or_default()
}

fn parts(body: &[Rc<Clause>], tests: &[Test], words: &[Words]) -> Vec<Part> {
    let part = |clause: &Rc<Clause>| {
        let Words { property, tail, .. } = &words[clause.test as usize];
        let clauses = parts(&clause.body, tests, words);
        let mut part = Part { property: Some(property.node.clone()), clauses, ..Part::default() };
        let end = |bound: &Bound| [bound.lexical.clone(), bound.datatype.clone()];
        match &tests[clause.test as usize].tail {
            Tail::Node(_) => part.is = Some(tail.node.clone()),
            Tail::Value { tag, lexical } => part.is = Some(Literal { tag, lexical }.to_string()),
            Tail::Class(_) => part.class = Some(tail.node.clone()),
            Tail::Datatype(iri) => part.datatype = Some(iri.to_string()),
            Tail::Range(range) => {
                part.within = Some(range.bounds.iter().map(|pair| pair.each_ref().map(end)).collect())
            }
            Tail::Shape(shape) => part.like = Some(shape.regex()),
        }
        part
    };
    body.iter().map(part).collect()
}

/// A pattern's JSON, and the languages that it was put into words for.
type Definition = (String, Vec<String>);

/// A chart, its table and the panes below all ask about one pattern, so the last is remembered.
#[derive(Default)]
struct LastMatch(RefCell<Option<(Definition, Rc<Matched>)>>);

pub(crate) async fn matching(context: &Context<'_>, text: &str) -> Result<Rc<Matched>> {
    let definition = (text.to_owned(), context.wanted_languages.clone());
    if let Some((_, matched)) =
        context.caches.get::<LastMatch>().0.borrow().as_ref().filter(|last| last.0 == definition)
    {
        return Ok(matched.clone());
    }
    let root: Part = serde_json::from_str(text).map_err(|error| misread(&error.to_string()))?;
    let Part { class: Some(class), clauses, property: None, is: None, datatype: None, within: None, like: None } = root
    else {
        return Err(misread("its root takes a class and clauses, and nothing else").into());
    };
    let (class, mut tests) = (context.class(&class).await?, Vec::new());
    let pattern = Pattern { class, body: body(context, clauses, &mut tests).await?, ..Pattern::default() };
    let nodes = clew_patterns::inspect(context.index, &pattern, &tests, None, false, &context.pace).await?.members;

    let named = tests.iter().flat_map(|test| Words::names(test, context.head())).flatten();
    let labelled = context.labelled(named.chain([class])).await?;
    let words_of = |test| Words::of(test, context.head(), |id| Rc::new(labelled.get(id)));
    let words: Vec<Words> = tests.iter().map(words_of).collect();
    let selection = Vocabulary::of(context, None).await?.query(&labelled.get(class), &pattern.body, &tests, &words);
    let predicate = sentence::relative(&pattern.body, &words);
    let matched = Rc::new(Matched { class, nodes: nodes.into(), predicate, selection });
    context.caches.get::<LastMatch>().0.replace(Some((definition, matched.clone())));
    Ok(matched)
}

fn misread(cause: &str) -> Error {
    Error::bad_request(format!("The pattern cannot be read: {cause}. {FORM}"))
}

async fn body(context: &Context<'_>, parts: Vec<Part>, tests: &mut Vec<Test>) -> Result<Vec<Rc<Clause>>> {
    let mut clauses = Vec::new();
    for part in parts {
        require(tests.len() < MOST_CLAUSES, "A pattern has at most 32 clauses. Leave some out.")?;
        let name = part.property.as_ref().ok_or_else(|| misread("a clause has no property"))?;
        let (property, tail, test) = (context.property(name).await?, tail(context, &part).await?, tests.len() as u32);
        let stats = context.index.property_stats(&[property]).await?[0];
        tests.push(Test { property, tail, many: stats.triples() > stats.subjects, traits: <_>::default() });
        clauses.push(Rc::new(Clause { test, body: Box::pin(body(context, part.clauses, tests)).await?, rate: 0.0 }));
    }
    Ok(clauses)
}

async fn tail(context: &Context<'_>, part: &Part) -> Result<Tail> {
    let Part { is, datatype, within, like, class, clauses, .. } = part;
    Ok(match (class, is, datatype, within, like, clauses.is_empty()) {
        (Some(class), None, None, None, None, _) => Tail::Class(context.class(class).await?),
        (None, Some(value), None, None, None, true) => match context.literal(value) {
            Some(Value::Literal { lexical, tag }) => {
                Tail::Value { tag: tag.unwrap_or_default().into(), lexical: lexical.into() }
            }
            _ => Tail::Node(context.entity(value).await?),
        },
        (None, None, Some(name), None, None, true) => {
            Tail::Datatype(context.expand(name).unwrap_or(name.clone()).into())
        }
        (None, None, None, Some(pairs), None, true) => {
            let end = |[lexical, datatype]: &[String; 2]| Bound::new(datatype, lexical.clone());
            let bounds = pairs.iter().map(|[low, high]| Some([end(low)?, end(high)?])).collect::<Option<_>>();
            let range = bounds
                .and_then(Range::between)
                .ok_or_else(|| misread("a range's ends are not all numbers, all times or all durations"))?;
            Tail::Range(range.into())
        }
        (None, None, None, None, Some(regex), true) => {
            Tail::Shape(Shape::from_regex(regex).ok_or_else(|| misread("`like` takes only what mining gives"))?.into())
        }
        _ => return Err(misread("a clause takes one of is, class, datatype, within and like").into()),
    })
}
