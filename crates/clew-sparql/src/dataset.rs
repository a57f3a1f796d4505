//! The graph as a query sees it: its terms by number, its statistics, and which of its named graphs count.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use clew_index::{Index, Literal, NodeId, PropertyId, PropertyStats, Result};
use futures::future::try_join;
use futures::{StreamExt, TryStreamExt, stream};
use rustc_hash::FxHashMap;

use crate::algebra::{Query, Slot};
use crate::rows::distinct;
use crate::terms::{OwnedTerm, Term, TermId, Terms};

/// Names are read this many at a time, which bounds the blocks held at once.
const NAMES_AT_ONCE: usize = 1 << 13;

pub(crate) struct Dataset<'a> {
    pub index: &'a Index,
    pub terms: Rc<RefCell<Terms>>,
    pub constants: Vec<TermId>,
    /// The graphs that make up the default one, unless all do. The empty name is for the triples outside any.
    pub default: Option<Vec<String>>,
    /// Those that `GRAPH` can reach, unless it can reach all.
    pub named: Option<Vec<String>>,
    compares_properties: bool,
    /// The nodes that have been looked up by name, each with the property of the same IRI.
    as_property: RefCell<FxHashMap<NodeId, Option<PropertyId>>>,
    as_term: RefCell<FxHashMap<PropertyId, TermId>>,
    stats: RefCell<FxHashMap<PropertyId, PropertyStats>>,
    graph_names: OnceCell<Vec<TermId>>,
}

impl<'a> Dataset<'a> {
    pub(crate) async fn open(index: &'a Index, query: &Query, is_union: bool) -> Result<Self> {
        let has_graphs = index.head().graphs > 0;
        let (default, named) = match query.dataset.clone() {
            Some([default, named]) => (Some(default), Some(named)),
            None => ((!is_union && has_graphs).then(|| vec![String::new()]), (!has_graphs).then(Vec::new)),
        };
        let mut dataset = Self {
            index,
            terms: Rc::new(Terms::new(index.head().cards()).into()),
            constants: Vec::new(),
            default,
            named,
            compares_properties: query.compares_properties,
            as_property: RefCell::default(),
            as_term: RefCell::default(),
            stats: RefCell::default(),
            graph_names: OnceCell::new(),
        };
        // The statistics of the first properties lie in one block, which can then come in the same round.
        let first = Vec::from_iter((0..index.head().properties).take(1));
        dataset.constants = try_join(dataset.number(&query.constants), dataset.stats(&first)).await?.0;
        Ok(dataset)
    }

    pub(crate) fn constant(&self, slot: Slot) -> Option<TermId> {
        if let Slot::Constant(at) = slot { Some(self.constants[at]) } else { None }
    }

    pub(crate) fn is_node(&self, id: TermId) -> bool {
        id < self.index.head().nodes
    }

    /// An IRI that is both a node and a property goes by the node's number.
    pub(crate) async fn number(&self, terms: &[OwnedTerm]) -> Result<Vec<TermId>> {
        let (mut names, mut iris) = (Vec::new(), Vec::new());
        for term in terms {
            match term {
                OwnedTerm::Node(name) => names.push(&**name),
                OwnedTerm::Property(iri) => iris.push(&**iri),
                OwnedTerm::Literal { .. } => {}
            }
        }
        let (cards, properties) = try_join(self.index.cards_named(&names), self.index.properties_named(&iris)).await?;
        let (mut cards, mut properties, mut known) =
            (cards.into_iter(), properties.into_iter(), self.terms.borrow_mut());
        let number = |term: &OwnedTerm| match term {
            OwnedTerm::Property(iri) => match properties.next().flatten() {
                Some(property) => self.index.head().property_card(property),
                None => known.add_node(iri),
            },
            OwnedTerm::Literal { tag, lexical } => known.add(Literal { tag, lexical }),
            OwnedTerm::Node(name) => {
                let [node, property] = cards.next().unwrap_or_default();
                let Some(card) = node.or(property) else { return known.add_node(name) };
                known.set_name(card, name);
                let property = property.and_then(|card| self.index.head().card_property(card));
                self.as_property.borrow_mut().extend(node.map(|node| (node, property)));
                self.as_term.borrow_mut().extend(property.map(|property| (property, card)));
                card
            }
        };
        Ok(terms.iter().map(number).collect())
    }

    async fn look_up_again(&self, cards: &[TermId]) -> Result<()> {
        read_names(self.index, &self.terms, cards, async || Result::Ok(())).await?;
        let iri = |&card: &TermId| match self.terms.borrow().get(card)? {
            Term::Iri(iri) => Some(OwnedTerm::Node(iri.to_owned())),
            _ => None,
        };
        self.number(&Vec::from_iter(cards.iter().filter_map(iri))).await.map(drop)
    }

    /// The property that a term is, as far as that is known. It is for a constant.
    pub(crate) fn property(&self, id: TermId) -> Option<PropertyId> {
        let head = self.index.head();
        head.card_property(id).filter(|_| id < head.cards()).or_else(|| *self.as_property.borrow().get(&id)?)
    }

    /// Those of some terms that are properties, sorted.
    pub(crate) async fn properties(&self, ids: &[TermId]) -> Result<Vec<PropertyId>> {
        let is_unknown = |id: &TermId| self.is_node(*id) && !self.as_property.borrow().contains_key(id);
        self.look_up_again(&Vec::from_iter(ids.iter().copied().filter(is_unknown))).await?;
        Ok(distinct(&Vec::from_iter(ids.iter().filter_map(|&id| self.property(id)))))
    }

    /// The terms that some properties are.
    pub(crate) async fn property_terms(&self, properties: &[PropertyId]) -> Result<Vec<TermId>> {
        let card = |property: &PropertyId| self.index.head().property_card(*property);
        if !self.compares_properties {
            return Ok(properties.iter().map(card).collect());
        }
        let unknown = distinct(properties).into_iter().filter(|it| !self.as_term.borrow().contains_key(it));
        self.look_up_again(&Vec::from_iter(unknown.map(|property| card(&property)))).await?;
        let known = self.as_term.borrow();
        Ok(properties.iter().map(|property| known.get(property).copied().unwrap_or(card(property))).collect())
    }

    pub(crate) async fn stats(&self, properties: &[PropertyId]) -> Result<Vec<PropertyStats>> {
        let unknown = Vec::from_iter(properties.iter().copied().filter(|it| !self.stats.borrow().contains_key(it)));
        if !unknown.is_empty() {
            let read = self.index.property_stats(&unknown).await?;
            self.stats.borrow_mut().extend(unknown.into_iter().zip(read));
        }
        Ok(properties.iter().map(|property| self.stats.borrow()[property]).collect())
    }

    /// Some nodes among which are all that have one of the literals `objects`, if those can be looked up.
    pub(crate) async fn candidates(&self, property: PropertyId, objects: &[TermId]) -> Result<Option<Vec<NodeId>>> {
        let text = |&id: &TermId| Some(self.terms.borrow().literal(id)?.lexical.to_owned());
        self.index.possible_subjects(property, &Vec::from_iter(objects.iter().filter_map(text))).await
    }

    /// The graphs that `GRAPH` can reach.
    pub(crate) async fn graph_names(&self) -> Result<&[TermId]> {
        if let Some(names) = self.graph_names.get() {
            return Ok(names);
        }
        let names = match &self.named {
            Some(names) => names.clone(),
            None => self.index.graph_names().await?,
        };
        let ids = self.number(&Vec::from_iter(names.into_iter().map(OwnedTerm::Node))).await?;
        Ok(self.graph_names.get_or_init(|| distinct(&ids)))
    }
}

/// Makes the terms of `ids` readable. `between` is awaited between batches, and may end the reading.
pub(crate) async fn read_names<E: From<clew_index::Error>>(
    index: &Index,
    terms: &RefCell<Terms>,
    ids: &[TermId],
    between: impl AsyncFn() -> std::result::Result<(), E>,
) -> std::result::Result<(), E> {
    let mut lacking = distinct(&Vec::from_iter(ids.iter().copied().filter(|&id| id < index.head().cards())));
    lacking.retain(|&id| terms.borrow().lacks_name(id));
    let keep = |id, iri: &str| match iri {
        "" => terms.borrow_mut().set_name(id, &format!("_:b{id}")),
        _ => terms.borrow_mut().set_name(id, iri),
    };
    let mut batches = stream::iter(lacking.chunks(NAMES_AT_ONCE)).map(|ids| index.iris(ids, keep)).buffered(8);
    while batches.try_next().await?.is_some() {
        between().await?;
    }
    Ok(())
}
