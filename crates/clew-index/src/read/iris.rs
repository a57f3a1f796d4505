//! From an IRI to its node and its property.

use super::Index;
use crate::format::{ListBlock, Lookup, Span, Table};
use crate::{CardId, NodeId, PropertyId, Result, names, sort};

const NODE: usize = 0;
const PROPERTY: usize = 1;
const FEW_PROPERTIES: u32 = 512;

impl Index {
    /// The node with an IRI, or with a blank node label as [`Card::name`](crate::Card::name) gives it.
    pub async fn node(&self, name: &str) -> Result<Option<NodeId>> {
        Ok(self.find(&[name], &[NODE]).await?[0][NODE])
    }

    pub async fn property(&self, iri: &str) -> Result<Option<PropertyId>> {
        Ok(self.find(&[iri], &[PROPERTY]).await?[0][PROPERTY].and_then(|id| self.head().card_property(id)))
    }

    /// The property of each IRI, by the way that takes fewest requests: the head has the commonest, and few
    /// properties have their cards in a block or two.
    pub async fn properties_named(&self, iris: &[&str]) -> Result<Vec<Option<PropertyId>>> {
        let head = self.head();
        let in_head =
            |iri: &&str| head.highlights.cards.range(head.nodes..).find(|it| it.1.iri == *iri).map(|it| *it.0);
        let mut cards = Vec::from_iter(iris.iter().map(in_head));
        if cards.contains(&None) && head.properties <= FEW_PROPERTIES {
            let note =
                |card, iri: &str| (0..iris.len()).filter(|&at| iris[at] == iri).for_each(|at| cards[at] = Some(card));
            self.iris(&Vec::from_iter(head.nodes..head.cards()), note).await?;
        } else if cards.contains(&None) {
            cards = self.find(iris, &[PROPERTY]).await?.into_iter().map(|found| found[PROPERTY]).collect();
        }
        Ok(cards.into_iter().map(|card| head.card_property(card?).filter(|&it| it < head.properties)).collect())
    }

    /// The node, and the property, that each of `names` stands for. All are looked up together.
    pub async fn cards_named(&self, names: &[&str]) -> Result<Vec<[Option<CardId>; 2]>> {
        self.find(names, &[NODE, PROPERTY]).await
    }

    async fn find(&self, names: &[&str], kinds: &[usize]) -> Result<Vec<[Option<CardId>; 2]>> {
        let kind_of = |id: CardId| if id < self.head().nodes { NODE } else { PROPERTY };
        let (mut found, mut open, mut candidates) = (vec![[None; 2]; names.len()], Vec::new(), Vec::new());
        for (at, name) in names.iter().enumerate() {
            match name.strip_prefix("_:b").and_then(|number| number.parse::<CardId>().ok()) {
                Some(blank) => candidates.extend((blank < self.head().nodes).then_some((at, blank))),
                None => open.push(at),
            }
        }
        let rounds = [Lookup::ShortForm, Lookup::Iri].into_iter().skip(usize::from(self.preamble().version == 1));
        for round in rounds {
            let hash = |name: &str| match round {
                Lookup::ShortForm => Lookup::hash(&names::lookup_key(&names::short_form(name))),
                _ => Lookup::hash(name),
            };
            let lists: Vec<(u32, u32)> = open.iter().map(|&at| (hash(names[at]), round as u32)).collect();
            let mut spans: Vec<Span> = lists.iter().map(|&(owner, tag)| Span::list(owner, tag)).collect();
            sort::by(&mut spans, Span::cmp);
            let (lookup, mut listed) =
                (self.store.load::<ListBlock>(Table::Lookup, &spans).await?, vec![[0; 2]; names.len()]);
            for (&at, &(owner, tag)) in open.iter().zip(&lists) {
                for &id in
                    lookup.covering(Span::list(owner, tag)).flat_map(|block| &block.values()[block.find((owner, tag))])
                {
                    listed[at][kind_of(id)] += 1;
                    candidates.push((at, id));
                }
            }
            candidates.retain(|&(_, id)| kinds.contains(&kind_of(id)));
            let cards = self.cards(&Vec::from_iter(candidates.iter().map(|&(_, id)| id))).await?;
            for ((at, id), card) in candidates.drain(..).zip(cards) {
                if card.name(id) == names[at] {
                    found[at][kind_of(id)] = Some(id);
                }
            }
            // Only a full list may have left an IRI out.
            open.retain(|&at| {
                kinds.iter().any(|&kind| found[at][kind].is_none() && listed[at][kind] >= Lookup::MOST_SHORT_FORMS)
            });
            if open.is_empty() {
                break;
            }
        }
        Ok(found)
    }
}
