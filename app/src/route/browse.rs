//! The Browse view's keys.

use clew_wire::{Opening, Way};

use super::state::{State, VIEW};
use super::view::View;

/// `tree` or `neighbours`.
pub const MODE: &str = "browse";
pub const TREE: &str = "tree";
pub const NEIGHBOURS: &str = "neighbours";

/// The property of the tree.
pub const HIERARCHY: &str = "hierarchy";
/// The nodes of the tree that the reader has opened, and those that they have closed.
pub const OPENED: &str = "opened";
pub const CLOSED: &str = "closed";
/// The node that the tree shows in its place.
pub const REVEAL: &str = "reveal";

const MOVE: &str = "move";
/// A group of more neighbours than this is a stack.
const LOOSE: u32 = 6;

/// Goes to a thing's place in the tree, or else to its top.
pub fn reveal(state: &mut State, hierarchy: &str, node: Option<&str>) {
    state.set(VIEW, View::Browse);
    state.set(MODE, TREE);
    state.set(HIERARCHY, hierarchy);
    state.set_all(REVEAL, node.map(str::to_owned));
    [OPENED, CLOSED].into_iter().for_each(|key| state.remove(key));
}

/// Goes to a new picture of a thing's neighbours.
pub fn around(state: &mut State, node: &str) {
    state.set(VIEW, View::Browse);
    store(state, &[Move::Open(node.to_owned())]);
}

/// One thing that the reader did to the picture. Played in order they give it again, and undoing drops the last.
#[derive(Clone, Debug, PartialEq)]
pub enum Move {
    /// Brings in a thing with all its neighbours.
    Open(String),
    /// Brings in so many of its neighbours by one property.
    Follow(String, Way, String, u32),
    /// Brings in one thing, beside another.
    Add(String, String),
    Hide(String),
    Pin(String, i32, i32),
}

impl Move {
    /// Its words are set apart by tabs, which no IRI holds.
    fn parse(text: &str) -> Option<Self> {
        Some(match text.split('\t').collect::<Vec<_>>()[..] {
            ["open", node] => Self::Open(node.into()),
            [way @ ("out" | "in"), node, property, top] => Self::Follow(
                node.into(),
                if way == "out" { Way::Out } else { Way::In },
                property.into(),
                top.parse().ok()?,
            ),
            ["add", node, beside] => Self::Add(node.into(), beside.into()),
            ["hide", node] => Self::Hide(node.into()),
            ["pin", node, x, y] => Self::Pin(node.into(), x.parse().ok()?, y.parse().ok()?),
            _ => return None,
        })
    }

    fn text(&self) -> String {
        match self {
            Self::Open(node) => format!("open\t{node}"),
            Self::Follow(node, way, property, top) => {
                format!("{}\t{node}\t{property}\t{top}", if *way == Way::Out { "out" } else { "in" })
            }
            Self::Add(node, beside) => format!("add\t{node}\t{beside}"),
            Self::Hide(node) => format!("hide\t{node}"),
            Self::Pin(node, x, y) => format!("pin\t{node}\t{x}\t{y}"),
        }
    }

    /// What the engine must look up for it, if anything.
    pub fn opening(&self) -> Option<Opening> {
        let (entity, only, top) = match self.clone() {
            Self::Open(node) => (node, None, LOOSE),
            Self::Follow(node, way, property, top) => (node, Some((property, way)), top),
            Self::Add(node, _) => (node, None, 0),
            Self::Hide(_) | Self::Pin(..) => return None,
        };
        Some(Opening { entity, only, top })
    }
}

pub fn moves(state: &State) -> Vec<Move> {
    state.all(MOVE).iter().filter_map(|text| Move::parse(text)).collect()
}

pub fn store(state: &mut State, moves: &[Move]) {
    state.set(MODE, NEIGHBOURS);
    state.set_all(MOVE, moves.iter().map(Move::text));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn moves_survive_their_url() {
        let node = || "http://e.org/a b#c".to_owned();
        let all = [
            Move::Open(node()),
            Move::Follow(node(), Way::In, "p".into(), 9),
            Move::Add("b".into(), node()),
            Move::Hide(node()),
            Move::Pin(node(), -3, 4),
        ];
        let mut state = State::default();
        store(&mut state, &all);
        assert_eq!(moves(&State::parse(&format!("{state}&move=pin%09a%09x"))), all);
    }
}
