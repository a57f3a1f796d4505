//! Labels for blank nodes that are unique across files and the same on every run.

use std::fmt::Write;

use oxrdf::BlankNodeRef;
use rustc_hash::{FxHashMap, FxHashSet};

/// The labels of one file.
///
/// The parsers give an anonymous node a random 128-bit id, in hex, which a label in the file can look just like.
/// So readers [`note`](Self::note) the labels they see, and any other such id gets a serial number.
pub(crate) struct Blanks {
    file: String,
    written: FxHashSet<u128>,
    anonymous: FxHashMap<u128, u64>,
    count: u64,
}

fn random_looking_id(label: BlankNodeRef<'_>) -> Option<u128> {
    label.unique_id().filter(|&id| id > u128::from(u64::MAX))
}

impl Blanks {
    pub(crate) fn new(file: u64) -> Self {
        Self { file: format!("f{file}"), written: FxHashSet::default(), anonymous: FxHashMap::default(), count: 0 }
    }

    /// Records that the file spells this label out.
    pub(crate) fn note(&mut self, label: &str) {
        self.written.extend(random_looking_id(BlankNodeRef::new_unchecked(label)));
    }

    /// Frees memory between statements, which share no anonymous node.
    pub(crate) fn forget(&mut self) {
        // Clearing takes time by capacity, which one huge statement would leave high.
        self.written.clear();
        self.written.shrink_to(64);
        self.anonymous.clear();
        self.anonymous.shrink_to(64);
    }

    /// The label of a node that comes from a parser.
    pub(crate) fn parsed<'a>(&mut self, node: BlankNodeRef<'_>, buffer: &'a mut String) -> &'a str {
        let Some(id) = random_looking_id(node).filter(|id| !self.written.contains(id)) else {
            return self.written(node.as_str(), buffer);
        };
        let serial = *self.anonymous.entry(id).or_insert_with(|| {
            self.count += 1;
            self.count
        });
        buffer.clear();
        let _ = write!(buffer, "{}a{serial}", self.file);
        buffer
    }

    /// The label of a node that the file names. One that N-Triples might not allow is spelled in hex.
    pub(crate) fn written<'a>(&self, label: &str, buffer: &'a mut String) -> &'a str {
        buffer.clone_from(&self.file);
        if label.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-')) {
            buffer.push('_');
            buffer.push_str(label);
        } else {
            buffer.push('x');
            for byte in label.bytes() {
                let _ = write!(buffer, "{byte:02x}");
            }
        }
        buffer
    }
}
