//! The constraints that a property's values nearly always meet.

use std::collections::BTreeMap;

use clew_index::{Index, List, LiteralKind, NodeId, Result, SetColumn};

use super::cells::{Cell, Cells};
use super::constraint::{Constraint, Family, Offence};
use super::outliers;
use crate::tails::shapes;

/// Fewer things than this show no regularity.
pub(super) const FEWEST: usize = 20;
/// One thing in this many may offend, and at least one.
const ONE_IN: usize = 50;
/// The classes of this many objects are tried for all.
const SAMPLE: usize = 64;
const SECOND_SCHEME: usize = 100;

/// A constraint, how many things it is about, and those that offend.
type Found = (Constraint, u32, Vec<Offence>);

fn most_offences(population: usize) -> usize {
    (population / ONE_IN).max(1)
}

pub(super) async fn of(index: &Index, members: &[NodeId], cells: &Cells) -> Result<Vec<Found>> {
    let (checker, mut found) = (Checker { members, cells, valued: cells.by_member().count() }, Vec::new());
    if let Some(present) = checker.present()
        && !are_a_kind_apart(index, &present.2).await?
    {
        found.push(present);
    }
    // One label in each language is no second value.
    if !cells.0.iter().filter_map(Cell::literal).any(|it| matches!(it.kind(), LiteralKind::Language(_))) {
        found.extend(checker.holding(Constraint::Single, |own, _| own.len() > 1));
    }
    let Some((family, of_family)) = checker.family() else { return Ok(found) };
    found.push(of_family);
    found.extend(match family {
        Family::Link => checker.class(index).await?,
        Family::Text => checker.shape(),
        Family::Number | Family::Time => checker.range(family),
        Family::Other | Family::IllTyped => None,
    });
    Ok(found)
}

/// Whether most of them are all that a class has, as regions are among places. Such a class simply lacks the property.
async fn are_a_kind_apart(index: &Index, offences: &[Offence]) -> Result<bool> {
    let nodes = Vec::from_iter(offences.iter().map(|offence| offence.node));
    for (class, count) in class_counts(index, &nodes).await? {
        if count > 2 && count * 2 >= nodes.len() && index.member_count(class).await? == Some(count as u64) {
            return Ok(true);
        }
    }
    Ok(false)
}

async fn class_counts(index: &Index, nodes: &[NodeId]) -> Result<BTreeMap<NodeId, usize>> {
    let (sets, mut counts) = (index.sets(SetColumn::Classes, nodes).await?, BTreeMap::new());
    nodes.iter().flat_map(|&node| sets.of(node)).for_each(|&class| *counts.entry(class).or_default() += 1);
    Ok(counts)
}

struct Checker<'a> {
    members: &'a [NodeId],
    cells: &'a Cells,
    /// How many members have a value.
    valued: usize,
}

impl Checker<'_> {
    /// `offends` gets all of a member's cells, and one of them.
    fn holding(&self, constraint: Constraint, offends: impl Fn(&[Cell], &Cell) -> bool) -> Option<Found> {
        let offence = |own: &[Cell]| {
            let values = Vec::from_iter(own.iter().filter(|cell| offends(own, cell)).map(|cell| cell.value.clone()));
            (!values.is_empty()).then(|| Offence { node: self.members[own[0].member as usize], values })
        };
        let most = most_offences(self.valued);
        let offences = Vec::from_iter(self.cells.by_member().filter_map(offence).take(most + 1));
        (offences.len() <= most).then_some((constraint, self.valued as u32, offences))
    }

    fn present(&self) -> Option<Found> {
        let lacks = |at: &u32| self.cells.0.binary_search_by_key(at, |cell| cell.member).is_err();
        let offence = |at: u32| Offence { node: self.members[at as usize], values: Vec::new() };
        let all = self.members.len();
        (all - self.valued <= most_offences(all))
            .then(|| (Constraint::Present, all as u32, (0..all as u32).filter(lacks).map(offence).collect()))
    }

    fn family(&self) -> Option<(Family, Found)> {
        let family = commonest(self.cells.0.iter().map(|cell| cell.family)).filter(|&it| it != Family::IllTyped)?;
        let literals = || self.cells.0.iter().filter(|cell| cell.family == family).filter_map(Cell::literal);
        let mut datatypes = Vec::from_iter(literals().filter_map(|literal| literal.datatype()));
        datatypes.dedup();
        datatypes.sort_unstable();
        datatypes.dedup();
        let constraint = Constraint::Family(family, datatypes.iter().map(|&iri| iri.to_owned()).collect());
        let is_statable = family == Family::Link || literals().all(|literal| literal.datatype().is_some());
        Some((family, self.holding(constraint, |_, cell| cell.family != family).filter(|_| is_statable)?))
    }

    /// The smallest of the classes that the most objects have.
    async fn class(&self, index: &Index) -> Result<Option<Found>> {
        let mut objects = Vec::from_iter(self.cells.0.iter().filter_map(Cell::node));
        objects.sort_unstable();
        objects.dedup();
        let sample = Vec::from_iter(objects.iter().copied().step_by(objects.len().div_ceil(SAMPLE)));
        let counts = class_counts(index, &sample).await?;
        let classes =
            Vec::from_iter(counts.into_iter().filter(|(_, count)| count * 4 >= sample.len() * 3).map(|it| it.0));
        let mut best: Option<((usize, u64), Found)> = None;
        for class in classes {
            let inside = index.intersect(List::Members(class), &objects).await?;
            let offends =
                |_: &[Cell], cell: &Cell| cell.node().is_some_and(|node| inside.binary_search(&node).is_err());
            let Some(found) = self.holding(Constraint::Class(class), offends) else { continue };
            let rank = (found.2.len(), index.member_count(class).await?.unwrap_or(u64::MAX));
            best = best.filter(|best| best.0 <= rank).or(Some((rank, found)));
        }
        Ok(best.map(|best| best.1))
    }

    /// Only codes have a shape. That names are mostly two words is no rule.
    fn shape(&self) -> Option<Found> {
        let texts = Vec::from_iter(self.cells.0.iter().filter_map(Cell::literal).map(|literal| (literal.lexical, 1)));
        let is_code = |text: &str| text.contains(|c: char| c.is_ascii_digit()) || !text.contains(char::is_lowercase);
        let shape = shapes(texts, 0).into_iter().next().filter(|shape| is_code(&shape.example))?;
        let shape = std::rc::Rc::new(shape);
        let unlike = self.cells.0.iter().filter_map(Cell::literal).filter(|it| !shape.fits(it.lexical));
        // Many codes that share another shape are a second scheme, and no slip.
        let others = Vec::from_iter(unlike.map(|it| it.lexical));
        let second = shapes(others.iter().map(|&text| (text, 1)).collect(), 0).into_iter().next();
        if second.is_some_and(|second| others.iter().filter(|text| second.fits(text)).count() >= SECOND_SCHEME) {
            return None;
        }
        self.holding(Constraint::Shape(shape.clone()), |_, cell| {
            cell.family == Family::Text && cell.literal().is_some_and(|it| !shape.fits(it.lexical))
        })
    }

    fn range(&self, family: Family) -> Option<Found> {
        let amount = |cell: &Cell| cell.amount.filter(|amount| cell.family == family && amount.is_finite());
        let mut amounts = Vec::from_iter(self.cells.0.iter().filter_map(amount));
        amounts.sort_unstable_by(f64::total_cmp);
        let ends @ [least, greatest] = outliers::usual(&amounts, most_offences(self.valued))?;
        let is_outside =
            |cell: &Cell| cell.amount.is_some_and(|it| cell.family == family && !(least..=greatest).contains(&it));
        self.holding(Constraint::Within(family, ends), |_, cell| is_outside(cell))
    }
}

fn commonest(families: impl Iterator<Item = Family>) -> Option<Family> {
    let mut counts = BTreeMap::<Family, usize>::new();
    families.for_each(|family| *counts.entry(family).or_default() += 1);
    counts.into_iter().max_by_key(|&(_, count)| count).map(|(family, _)| family)
}
