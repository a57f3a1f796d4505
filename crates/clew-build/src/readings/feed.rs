//! Takes triples that come out of one index into the build of another.

use std::io;

use clew_index::{Index, LiteralKind, NodeId};
use clew_read::{Node, Object, Sink};
use clew_tidy::{Qualified, Term, Triple};
use fixedbitset::FixedBitSet;

use super::graphs::GraphFinder;
use super::qualifiers::Qualifiers;
use super::terms::{Terms, stated_id};
use crate::graph::Collector;
use crate::options::Options;
use crate::spill::Scratch;

pub(crate) struct Feed<'a> {
    index: &'a Index,
    stated_ids: Option<&'a [NodeId]>,
    qualifiers: Option<&'a mut Qualifiers>,
    options: &'a Options,
    scratch: &'a Scratch,
    /// Read when the first triple comes, which for a graph with nothing to tidy is never.
    terms: Option<Terms>,
    graphs: GraphFinder,
    pub fed: Fed,
}

/// What has come so far.
pub(crate) struct Fed {
    pub collector: Collector,
    /// By their IDs as stated.
    pub blanks: FixedBitSet,
}

impl<'a> Feed<'a> {
    pub(crate) fn new(index: &'a Index, options: &'a Options, scratch: &'a Scratch) -> Self {
        let collector = Collector::new(scratch, options);
        let fed = Fed { collector, blanks: FixedBitSet::new() };
        Self {
            index,
            stated_ids: None,
            qualifiers: None,
            options,
            scratch,
            terms: None,
            graphs: GraphFinder::default(),
            fed,
        }
    }

    /// For a pass of tidying. `stated_ids` are as for [`Terms::read`].
    pub(super) fn tidying(self, stated_ids: Option<&'a [NodeId]>, qualifiers: &'a mut Qualifiers) -> Self {
        Self { stated_ids, qualifiers: Some(qualifiers), ..self }
    }

    fn read_terms(&mut self) -> io::Result<()> {
        if self.terms.is_none() {
            self.terms = Some(Terms::read(self.index, self.stated_ids, self.scratch)?);
        }
        Ok(())
    }
}

impl clew_tidy::Sink for Feed<'_> {
    fn triple(&mut self, triple: Triple<'_>) -> io::Result<()> {
        let Triple { subject, property, object } = triple;
        self.read_terms()?;
        // A rule may state anew what was left out. The collector would drop it too, but unseen by `fed`.
        let Some(terms) = self.terms.as_ref().filter(|_| !self.options.without.iter().any(|iri| iri == property))
        else {
            return Ok(());
        };
        let (Object::Node(subject), object) = (spell(terms, subject)?, spell(terms, object)?) else { return Ok(()) };
        for term in [Object::Node(subject), object] {
            if let Object::Node(Node::Blank(label)) = term {
                stated_id(label).into_iter().for_each(|id| self.fed.blanks.grow_and_insert(id as usize));
            }
        }
        if self.index.head().graphs == 0 {
            return self.fed.collector.triple(subject, property, object);
        }
        self.graphs.find(self.index, terms, triple)?.try_for_each(|graph| {
            self.fed.collector.graph(graph?)?;
            self.fed.collector.triple(subject, property, object)
        })
    }

    fn qualified(&mut self, qualified: Qualified<'_>) -> io::Result<()> {
        self.read_terms()?;
        self.qualifiers.as_mut().zip(self.terms.as_ref()).map_or(Ok(()), |(all, terms)| all.push(qualified, terms))
    }
}

#[inline]
fn spell<'a>(terms: &'a Terms, term: Term<'a>) -> io::Result<Object<'a>> {
    Ok(match term {
        Term::Node(node) => Object::Node(terms.get(node)?),
        Term::Iri(iri) => Object::Node(Node::Iri(iri)),
        Term::Literal(literal) => {
            let kind = match literal.kind() {
                LiteralKind::Plain => clew_read::LiteralKind::Plain,
                LiteralKind::Language(language) => clew_read::LiteralKind::Language(language),
                LiteralKind::Typed(datatype) => clew_read::LiteralKind::Typed(datatype),
                LiteralKind::TripleTerm => clew_read::LiteralKind::TripleTerm,
            };
            Object::Literal { lexical: literal.lexical, kind }
        }
    })
}
