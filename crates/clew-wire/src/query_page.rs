//! What the page's Query tab asks. The worker holds the results, and the page fetches the rows that are in sight.

use crate::{Neighbours, Places, PlanStep, ResultsFormat, Thing};

request! {
    /// Runs a query, and holds its results.
    #[derive(Default)]
    pub struct QueryRunRequest {
        /// The query.
        pub query: String,
        /// The name that they are held under.
        pub keep: String,
    }
}

request! {
    /// Some rows of results that are held.
    #[derive(Default)]
    pub struct QueryRowsRequest {
        /// Their name.
        pub keep: String,
        /// The first row.
        pub offset: u32,
        /// How many.
        pub limit: u32,
    }
}

request! {
    /// A picture of results that are held.
    #[derive(Default)]
    pub struct QueryPictureRequest {
        /// Their name.
        pub keep: String,
    }
}

request! {
    /// Results that are held, as a file.
    #[derive(Default)]
    pub struct QueryFileRequest {
        /// Their name.
        pub keep: String,
        /// `table` is CSV for a spreadsheet, with labels beside IRIs.
        #[cfg_attr(feature = "cli", arg(skip))]
        pub format: ResultsFormat,
    }
}

request! {
    /// What an editor shows of a query without running it.
    #[derive(Default)]
    pub struct QueryCheckRequest {
        /// The query.
        pub query: String,
    }
}

request! {
    /// What may be meant by a word that is being typed.
    #[derive(Default)]
    pub struct QueryHintsRequest {
        /// The query up to the word.
        pub before: String,
        /// The word so far.
        pub word: String,
    }
}

request! {
    /// Queries to start with, worked out from the graph.
    #[derive(Default)]
    pub struct QueryExamplesRequest {}
}

data! {
    /// What a query has given so far.
    pub struct QueryRun {
        /// The names of the columns.
        pub columns: Vec<String>,
        /// How many rows there are.
        pub count: u32,
        /// The answer to an `ASK`.
        pub boolean: Option<bool>,
        /// Whether the rows are triples.
        pub has_triples: bool,
        /// Which limit cut it short, and what to do.
        pub limit: Option<String>,
        /// Unknown functions, and regular expressions that make no sense.
        pub warnings: Vec<String>,
        /// Empty until it has ended.
        pub plan: Vec<PlanStep>,
        /// How long it has run.
        pub seconds: f64,
        /// What it has fetched.
        pub bytes: u64,
    }

    /// Some rows of results.
    pub struct QueryRows {
        /// The position of the first.
        pub offset: u32,
        /// Their cells.
        pub rows: Vec<Vec<Option<Thing>>>,
    }

    /// The first rows of results, drawn in the way that fits them. At most one field is present.
    #[derive(Default)]
    pub struct QueryPicture {
        /// What each row is of, and its number.
        pub bars: Option<Vec<(Thing, f64)>>,
        /// For rows with coordinates.
        pub map: Option<Places>,
        /// For triples.
        pub graph: Option<Neighbours>,
        /// How many rows are drawn.
        pub drawn: u32,
    }

    /// Results as a file.
    pub struct QueryFile {
        /// Its content.
        pub text: String,
    }

    /// What is amiss in a query.
    pub struct QueryCheck {
        /// Its first mistake: the line and the column, from 1, and what is wrong.
        pub fault: Option<(u32, u32, String)>,
        /// The declarations of the known prefixes that it uses and lacks.
        pub declarations: String,
    }

    /// What a word may be completed to.
    pub struct QueryHints {
        /// The best first.
        pub hints: Vec<QueryHint>,
    }

    /// A term to put in a query.
    pub struct QueryHint {
        /// Its name.
        pub label: String,
        /// What kind of thing it is, or how it is written.
        pub detail: String,
        /// As the query must have it.
        pub term: String,
        /// The declaration that this needs, if the query lacks it.
        pub declaration: String,
    }

    /// Queries to start with.
    pub struct QueryExamples {
        /// Each is a title and a query.
        pub examples: Vec<(String, String)>,
    }
}
