//! SPARQL queries.

use std::collections::BTreeMap;

request! {
    /// A SPARQL 1.1 query.
    pub struct QueryRequest {
        /// The query. The graph's own prefixes and the well-known ones need no declaration
        #[cfg_attr(feature = "cli", arg(default_value = "", hide_default_value = true))]
        pub query: String,
        /// What its relative IRIs resolve against.
        #[cfg_attr(feature = "cli", arg(skip))]
        pub base: Option<String>,
        /// The form of the results
        #[cfg_attr(feature = "cli", arg(long, value_name = "FORMAT", default_value = "table"))]
        pub results: ResultsFormat,
        /// What the default graph is
        #[cfg_attr(feature = "cli", arg(long, value_name = "WHICH", default_value = "union"))]
        pub default_graph: DefaultGraph,
        /// Graphs that stand in for the query's own `FROM`, as the SPARQL Protocol allows.
        #[cfg_attr(feature = "cli", arg(skip))]
        pub from: Vec<String>,
        /// And for its `FROM NAMED`.
        #[cfg_attr(feature = "cli", arg(skip))]
        pub from_named: Vec<String>,
        /// Stop after this long
        #[cfg_attr(feature = "cli", arg(long, value_name = "SECONDS", default_value_t = Self::default().timeout))]
        pub timeout: f64,
        /// Stop when its rows and results take this much, up to 3000
        #[cfg_attr(feature = "cli", arg(long, value_name = "MB", default_value_t = Self::default().max_memory))]
        pub max_memory: u32,
        /// Show the plan, with the rows that were expected of each step and those that came
        #[cfg_attr(feature = "cli", arg(long))]
        pub explain: bool,
    }
}

impl Default for QueryRequest {
    fn default() -> Self {
        Self {
            query: String::new(),
            base: None,
            results: ResultsFormat::Table,
            default_graph: DefaultGraph::Union,
            from: Vec::new(),
            from_named: Vec::new(),
            timeout: 60.0,
            max_memory: 1000,
            explain: false,
            language: None,
            tidy: false,
        }
    }
}

data! {
    /// How the results of a query are written.
    #[derive(Copy, Default, Eq)]
    #[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
    #[non_exhaustive]
    pub enum ResultsFormat {
        /// For reading; in the API, the fields of the W3C's JSON
        #[default]
        Table,
        /// The W3C's JSON
        Json,
        /// The W3C's XML
        Xml,
        /// The W3C's CSV
        Csv,
        /// The W3C's TSV
        Tsv,
        /// N-Triples, for CONSTRUCT and DESCRIBE
        Nt,
        /// Turtle, likewise
        Ttl,
    }

    /// What a pattern outside any `GRAPH` is matched against.
    #[derive(Copy, Default, Eq)]
    #[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
    #[non_exhaustive]
    pub enum DefaultGraph {
        /// All graphs together, each triple once
        #[default]
        Union,
        /// The triples outside any named graph
        Default,
    }

    /// The W3C's JSON results, and a little more.
    #[derive(Default)]
    #[non_exhaustive]
    pub struct QueryResults {
        /// The variables.
        pub head: ResultsHead,
        /// The solutions of a `SELECT`.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        #[cfg_attr(feature = "ts", ts(optional))]
        pub results: Option<Solutions>,
        /// The answer to an `ASK`, unless it was cut short.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        #[cfg_attr(feature = "ts", ts(optional))]
        pub boolean: Option<bool>,
        /// Those of a `CONSTRUCT` or a `DESCRIBE`, as N-Triples.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        #[cfg_attr(feature = "ts", ts(optional))]
        pub triples: Option<String>,
        /// In place of those three, the results in the format that was asked for.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        #[cfg_attr(feature = "ts", ts(optional))]
        pub text: Option<String>,
        /// How many rows there are. A partial answer has this, and none of them.
        pub count: u64,
        /// If not, every row is right, but there may be more.
        pub complete: bool,
        /// Which limit cut it short, and what to do.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        #[cfg_attr(feature = "ts", ts(optional))]
        pub limit: Option<String>,
        /// Unknown functions, and regular expressions that make no sense.
        pub warnings: Vec<String>,
        /// Its steps in order, if that was asked for.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        #[cfg_attr(feature = "ts", ts(optional))]
        pub plan: Option<Vec<PlanStep>>,
    }

    /// What the columns of results are.
    #[derive(Default)]
    pub struct ResultsHead {
        /// Without their `?`. Only a `SELECT` has them.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        #[cfg_attr(feature = "ts", ts(optional))]
        pub vars: Option<Vec<String>>,
    }

    /// The rows of results.
    pub struct Solutions {
        /// Each leaves out the variables that it does not bind.
        pub bindings: Vec<BTreeMap<String, RdfTerm>>,
    }

    /// A term, as it was written.
    #[serde(tag = "type")]
    pub enum RdfTerm {
        /// An IRI.
        Uri {
            /// It.
            value: String,
        },
        /// A blank node.
        Bnode {
            /// Its label.
            value: String,
        },
        /// A literal.
        Literal {
            /// Its lexical form.
            value: String,
            /// Its language.
            #[serde(rename = "xml:lang", default, skip_serializing_if = "Option::is_none")]
            #[cfg_attr(feature = "ts", ts(optional))]
            language: Option<String>,
            /// The direction of its text.
            #[serde(rename = "its:dir", default, skip_serializing_if = "Option::is_none")]
            #[cfg_attr(feature = "ts", ts(optional))]
            direction: Option<String>,
            /// Absent for a string.
            #[serde(default, skip_serializing_if = "Option::is_none")]
            #[cfg_attr(feature = "ts", ts(optional))]
            datatype: Option<String>,
        },
        /// A triple term.
        Triple {
            /// Its `subject`, `predicate` and `object`.
            value: BTreeMap<String, RdfTerm>,
        },
    }

    /// A step of the plan that a query was run by.
    pub struct PlanStep {
        /// How many steps it is a part of.
        pub depth: u32,
        /// What it does.
        pub text: String,
        /// The rows that were expected to leave it.
        pub estimated: f64,
        /// Those that did.
        pub actual: f64,
    }
}

impl ResultsFormat {
    /// Its media type.
    pub fn media_type(self) -> &'static str {
        match self {
            Self::Table | Self::Json => "application/sparql-results+json",
            Self::Xml => "application/sparql-results+xml",
            Self::Csv => "text/csv",
            Self::Tsv => "text/tab-separated-values",
            Self::Nt => "application/n-triples",
            Self::Ttl => "text/turtle",
        }
    }
}
