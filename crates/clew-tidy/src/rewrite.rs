//! The rules that change one triple at a time. They apply to stated triples and to added ones alike.

use clew_index::{Literal, NodeId, PropertyId, Rule};

use crate::error::Result;
use crate::graph::Graph;
use crate::rules::narrower;
use crate::rules::schema_org::Spelling;
use crate::rules::values::Typing;
use crate::sink::{Term, Triple};

#[derive(Default)]
pub(crate) struct Rewrite {
    pub spelling: Option<Spelling>,
    turns_narrower: bool,
    /// By property, or empty.
    typings: Vec<Option<Typing>>,
}

/// What becomes of the triples of one property.
pub(crate) struct Plan {
    iri: String,
    is_respelled: bool,
    turned: Option<&'static str>,
    typing: Option<Typing>,
}

impl Rewrite {
    pub(crate) fn decide(graph: &Graph, rules: &[Rule]) -> Result<Self> {
        let mut rewrite =
            Self { turns_narrower: rules.contains(&Rule::Narrower) && narrower::applies(graph), ..Self::default() };
        if rules.contains(&Rule::SchemaOrg) {
            rewrite.spelling = Spelling::find(graph)?;
        }
        if rules.contains(&Rule::Values) {
            rewrite.typings = graph.properties().map(|(id, _)| Typing::find(graph, id)).collect::<Result<_>>()?;
        }
        Ok(rewrite)
    }

    pub(crate) fn changes_anything(&self) -> bool {
        self.turns_narrower || self.spelling.is_some() || self.typings.iter().any(Option::is_some)
    }

    /// `id` is the property's in the graph, if it has it.
    pub(crate) fn plan(&self, iri: &str, id: Option<PropertyId>) -> Plan {
        let respelled = self.spelling.as_ref().and_then(|spelling| spelling.respell(iri));
        Plan {
            is_respelled: respelled.is_some(),
            iri: respelled.unwrap_or_else(|| iri.to_owned()),
            turned: narrower::inverse(iri).filter(|_| self.turns_narrower),
            typing: id.and_then(|id| *self.typings.get(id as usize)?),
        }
    }

    /// Passes on a triple in its tidy form, with the rules that have changed it.
    #[inline]
    pub(crate) fn apply<T>(
        &self,
        (subject, plan, object): (NodeId, &Plan, Term),
        take: impl FnOnce(Triple, [Option<Rule>; 2]) -> T,
    ) -> T {
        let stated = Triple { subject: Term::Node(subject), property: &plan.iri, object };
        let (mut triple, mut tag) = (stated, None);
        if let Some(spelling) = &self.spelling {
            (triple.subject, triple.object) = (spelling.term(triple.subject), spelling.term(object));
            if let Term::Literal(literal) = object {
                tag = spelling.datatype_tag(literal).map(|tag| (tag, literal.lexical));
            }
        }
        if let Some((tag, lexical)) = &tag {
            triple.object = Term::Literal(Literal { tag, lexical });
        }
        let respelled = (self.spelling.is_some() && (plan.is_respelled || triple != stated)).then_some(Rule::SchemaOrg);
        match (object, plan.turned, plan.typing) {
            (Term::Node(_), Some(property), _) => take(
                Triple { subject: triple.object, property, object: triple.subject },
                [respelled, Some(Rule::Narrower)],
            ),
            (Term::Literal(literal), _, Some(typing)) if let Some((tag, lexical)) = typing.apply(literal) => {
                let object = Term::Literal(Literal { tag, lexical: &lexical });
                take(Triple { object, ..triple }, [respelled, Some(Rule::Values)])
            }
            _ => take(triple, [respelled, None]),
        }
    }
}
