//! The lists of members that were last worked out. A chart asks for the same few again and again.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use crate::NodeId;

/// The latest list is kept whatever its length.
const MOST_MEMBERS: usize = 4 << 20;
const MOST_LISTS: usize = 64;

#[derive(Default)]
pub(super) struct MemberCache(RefCell<VecDeque<(NodeId, Rc<[NodeId]>)>>);

impl MemberCache {
    pub(super) fn get(&self, class: NodeId) -> Option<Rc<[NodeId]>> {
        self.0.borrow().iter().find(|(other, _)| *other == class).map(|(_, members)| members.clone())
    }

    pub(super) fn insert(&self, class: NodeId, members: Rc<[NodeId]>) {
        let (mut lists, mut held) = (self.0.borrow_mut(), members.len());
        lists.retain(|(_, members)| {
            held += members.len();
            held <= MOST_MEMBERS
        });
        lists.push_front((class, members));
        lists.truncate(MOST_LISTS);
    }
}
