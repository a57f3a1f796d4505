//! Browsing, saving and opening a list of patterns. The list stays in the engine, under the name in `keep`, so that
//! its size costs a front end nothing.

use crate::{Counted, Pattern, TailKind, Thing};

request! {
    #[derive(Default)]
    pub struct PatternRowsRequest {
        pub keep: String,
        #[cfg_attr(feature = "cli", arg(skip))]
        pub filter: PatternFilter,
        #[cfg_attr(feature = "cli", arg(skip))]
        pub sort: PatternSort,
        /// Give near-duplicates rows of their own
        pub unfolded: bool,
        pub offset: u32,
        pub limit: u32,
    }
}

request! {
    #[derive(Default)]
    pub struct PatternDetailRequest {
        pub keep: String,
        pub id: u32,
        /// The most members, exceptions and near-duplicates to list
        pub limit: u32,
    }
}

request! {
    /// The file comes in pieces: those of the partial answers, and then that of the answer.
    #[derive(Default)]
    pub struct PatternFileRequest {
        pub keep: String,
        #[cfg_attr(feature = "cli", arg(skip))]
        pub filter: PatternFilter,
        /// Write CSV instead of N-Triples
        pub csv: bool,
    }
}

request! {
    /// Takes a saved file a piece at a time. Pieces may end anywhere.
    #[derive(Default)]
    pub struct PatternOpenRequest {
        pub keep: String,
        pub text: String,
        /// Whether this is the file's first piece
        pub first: bool,
        /// Whether this is the file's last piece
        pub last: bool,
    }
}

data! {
    /// Which patterns to keep. They must pass every part.
    #[derive(Default)]
    #[serde(default)]
    pub struct PatternFilter {
        /// Words that must all be in the sentence.
        pub text: String,
        pub class: Option<String>,
        pub min_support: Option<u32>,
        pub max_support: Option<u32>,
        pub depth: Option<u32>,
        pub length: Option<u32>,
        pub width: Option<u32>,
        /// Some clause has a tail of this kind.
        pub tail: Option<TailKind>,
        /// It has exceptions.
        pub exceptions: bool,
    }

    #[derive(Copy, Default, Eq)]
    pub enum PatternSort {
        #[default]
        Surprise,
        /// Largest first.
        Support,
        /// The largest share of its class first.
        Share,
        /// Shortest first.
        Length,
    }

    #[derive(Default)]
    pub struct PatternRows {
        /// All the patterns of the list.
        pub count: u32,
        /// Those that pass the filter.
        pub matching: u32,
        /// The rows that those make.
        pub row_count: u32,
        pub offset: u32,
        pub rows: Vec<PatternRow>,
        pub facets: PatternFacets,
        pub provenance: Provenance,
    }

    pub struct PatternRow {
        pub pattern: Pattern,
        /// The matching patterns that are folded under it.
        pub folded: u32,
    }

    /// How many patterns each choice would give, with the rest of the filter as it is.
    #[derive(Default)]
    pub struct PatternFacets {
        pub classes: Vec<Counted>,
        pub depths: Vec<(u32, u32)>,
        pub lengths: Vec<(u32, u32)>,
        pub widths: Vec<(u32, u32)>,
        pub tails: Vec<(TailKind, u32)>,
        pub exceptions: u32,
    }

    /// Where a list of patterns comes from.
    #[derive(Default)]
    pub struct Provenance {
        /// Names and values: the graph, the program's version, the settings and the seed.
        pub mining: Vec<(String, String)>,
        /// Whether mining ran to its end, if that is known.
        pub complete: Option<bool>,
        /// The filter of each selection that was saved, oldest first, with the number of patterns that it kept.
        pub filters: Vec<(String, u32)>,
    }

    pub struct PatternDetail {
        pub pattern: Pattern,
        pub class_label: String,
        /// Parents first.
        pub clauses: Vec<PatternClause>,
        /// The best connected first. A pattern from a file has none.
        pub members: Vec<Thing>,
        /// What the exceptions are exceptions to.
        pub exceptions_sentence: Option<String>,
        pub distributions: Vec<RangeDistribution>,
        /// The others of its fold.
        pub alike: Vec<Pattern>,
        pub alike_count: u32,
    }

    pub struct PatternClause {
        /// 1 for a clause of the root.
        pub depth: u32,
        pub property: String,
        pub kind: TailKind,
        pub tail: String,
    }

    /// The values that a range was fitted to, in bins of equal width.
    pub struct RangeDistribution {
        pub property: String,
        pub range: String,
        /// The values at the two ends of the bins.
        pub ends: [String; 2],
        /// Where the range starts and ends, from 0 to 1.
        pub span: [f64; 2],
        /// The values of the whole class.
        pub all: Vec<u32>,
        /// The values of the nodes that match the rest of the pattern.
        pub rest: Vec<u32>,
    }

    pub struct PatternFile {
        pub text: String,
    }

    pub struct PatternsOpened {
        /// 0 until the last piece.
        pub count: u32,
        /// Lines and patterns that could not be read.
        pub skipped: u32,
    }
}
