//! How the files of a build were understood, and what was left open.

data! {
    /// How one file, or one table in it, was read.
    #[derive(Default, Eq)]
    pub struct ReadAs {
        /// The file, and after a slash the member, sheet or part. `--table` and `--column` take this name.
        pub file: String,
        /// The syntax, or the program whose headers the table has.
        pub format: String,
        /// What it gave.
        pub kind: ReadKind,
        /// The rows of a table, or else the triples.
        pub rows: u64,
        /// The class that every row got, after the file.
        pub class: Option<String>,
        /// A table's columns.
        pub columns: Vec<ColumnReading>,
        /// A table's first rows, with a cell for each column.
        pub sample: Vec<Vec<String>>,
        /// All this in words.
        pub sentence: String,
    }

    /// What a file or a table gave.
    #[derive(Copy, Default, Eq)]
    pub enum ReadKind {
        /// Triples, as the file states them.
        #[default]
        Triples,
        /// A thing for each row.
        Things,
        /// A link for each row.
        Links,
        /// A link each way for each row.
        Undirected,
        /// Nothing.
        Skip,
    }

    /// How one column was read.
    #[derive(Eq)]
    pub struct ColumnReading {
        /// Its header, or else its number from 1.
        pub name: String,
        /// What its cells are.
        pub role: ColumnRole,
        /// The table whose keys it holds, if it is one table.
        pub table: Option<String>,
    }

    /// What the cells of a column are.
    #[derive(Copy, Eq)]
    pub enum ColumnRole {
        /// The key of each thing.
        Id,
        /// Its name.
        Name,
        /// Its classes.
        Class,
        /// Where each link starts.
        Source,
        /// Where it ends.
        Target,
        /// Its property.
        Relation,
        /// Whether it is directed.
        Direction,
        /// The keys of other things.
        Link,
        /// Values that are text.
        Text,
        /// Values that are numbers.
        Number,
        /// Values that are dates or times.
        Date,
        /// Values that are true or false.
        Boolean,
        /// Left out.
        Skip,
    }

    /// Something that can be read in more than one way.
    #[derive(Eq)]
    pub struct ReadingQuestion {
        /// What is unclear.
        pub text: String,
        /// The likely readings.
        pub choices: Vec<ReadingChoice>,
    }

    /// One way to read, and the option that chooses it.
    #[derive(Eq)]
    pub struct ReadingChoice {
        /// What it would give.
        pub label: String,
        /// `table`, `column`, `decimal` or `dates`.
        pub option: String,
        /// The values to give that option.
        pub values: Vec<String>,
    }
}

impl ReadKind {
    /// The kinds that a table can be, each as `--table` takes it.
    pub const WORDS: [(Self, &str); 4] =
        [(Self::Things, "things"), (Self::Links, "links"), (Self::Undirected, "undirected"), (Self::Skip, "skip")];
}

impl ColumnRole {
    /// Each role as `--column` takes it.
    pub const WORDS: [(Self, &str); 13] = [
        (Self::Id, "id"),
        (Self::Name, "name"),
        (Self::Class, "class"),
        (Self::Source, "source"),
        (Self::Target, "target"),
        (Self::Relation, "relation"),
        (Self::Direction, "direction"),
        (Self::Link, "link"),
        (Self::Text, "text"),
        (Self::Number, "number"),
        (Self::Date, "date"),
        (Self::Boolean, "boolean"),
        (Self::Skip, "skip"),
    ];
}
