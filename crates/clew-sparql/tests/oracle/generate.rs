//! Small random datasets, and queries over the same few terms, so that most have answers.

use rand::prelude::*;

const NODES: [&str; 6] = [":a", ":b", ":c", ":d", ":e", ":p"];
const PROPERTIES: [&str; 4] = [":p", ":q", ":r", "rdfs:label"];
const LITERALS: [&str; 11] = [
    "1",
    "2",
    "-7",
    "2.5",
    "true",
    "\"Ab\"",
    "\"ab\"",
    "\"ab\"@en",
    "\" \"",
    "\"x\"^^:odd",
    "\"2020-01-02T03:04:05Z\"^^xsd:dateTime",
];
const VARIABLES: [&str; 4] = ["?w", "?x", "?y", "?z"];

pub(crate) struct Generator {
    random: SmallRng,
    fresh: u32,
}

impl Generator {
    pub(crate) fn new(seed: u64) -> Self {
        Self { random: SmallRng::seed_from_u64(seed), fresh: 0 }
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.random.random_range(0..choices.len())]
    }

    fn below(&mut self, count: u32) -> u32 {
        self.random.random_range(0..count)
    }

    fn fresh(&mut self) -> String {
        self.fresh += 1;
        format!("?n{}", self.fresh)
    }

    /// TriG. Every node is in every graph: the oracle does not let a path of no step match a term that is not.
    pub(crate) fn dataset(&mut self) -> String {
        let graph = |name: &str| {
            let all = NODES.map(|node| format!("{node} :r :a .")).concat();
            let triples = (0..self.below(30)).map(|_| {
                let object = if self.below(3) == 0 { self.pick(&LITERALS) } else { self.pick(&NODES) };
                format!("{} {} {object} . ", self.pick(&NODES), self.pick(&PROPERTIES))
            });
            format!("{name} {{ {all} {} }}\n", String::from_iter(triples))
        };
        ["", ":a", ":g"].map(graph).concat()
    }

    fn term(&mut self, constants: &[&'static str]) -> &'static str {
        if self.below(5) == 0 { self.pick(constants) } else { self.pick(&VARIABLES) }
    }

    fn path(&mut self, depth: u32) -> String {
        match self.below(if depth == 0 { 1 } else { 6 }) {
            0 => self.pick(&PROPERTIES).to_owned(),
            1 => format!("^({})", self.path(depth - 1)),
            2 => format!("({}/{})", self.path(depth - 1), self.path(depth - 1)),
            3 => format!("({}|{})", self.path(depth - 1), self.path(depth - 1)),
            4 => format!("!({})", self.pick(&PROPERTIES)),
            _ => format!("({}){}", self.path(depth - 1), self.pick(&["*", "+", "?"])),
        }
    }

    fn triple(&mut self) -> String {
        let subject = self.term(&NODES);
        match self.below(8) {
            // The oracle gives each pair of ends once, which the standard asks only of a closure.
            0 => format!("{subject} ({}){} {} .", self.path(2), self.pick(&["*", "+", "?"]), self.term(&NODES)),
            1 => format!("{subject} {} {} .", self.pick(&VARIABLES), self.term(&NODES)),
            2 => format!("{subject} {} [] .", self.pick(&PROPERTIES)),
            3 => format!("{subject} {} {} .", self.pick(&PROPERTIES), self.pick(&LITERALS)),
            _ => format!("{subject} {} {} .", self.pick(&PROPERTIES), self.term(&NODES)),
        }
    }

    fn expression(&mut self, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            return if self.below(6) == 0 { self.pick(&NODES) } else { self.term(&LITERALS) }.to_owned();
        };
        let [a, b] = [(); 2].map(|()| {
            let depth = self.below(depth + 1);
            self.expression(depth)
        });
        match self.below(9) {
            0 | 1 => format!("({a} {} {b})", self.pick(&["=", "!=", "&&", "||"])),
            2 => format!("({a} {} {})", self.pick(&["<", ">=", "+", "*", "-"]), self.pick(&["1", "2.5"])),
            3 => format!(
                "{}({a})",
                self.pick(&[
                    "isIRI",
                    "isLiteral",
                    "isNumeric",
                    "STR",
                    "LANG",
                    "DATATYPE",
                    "UCASE",
                    "STRLEN",
                    "ABS",
                    "YEAR"
                ])
            ),
            4 => format!("{}({a}, {b})", self.pick(&["sameTerm", "COALESCE", "CONTAINS", "CONCAT", "STRAFTER"])),
            5 => format!("{}BOUND({})", self.pick(&["", "!"]), self.pick(&VARIABLES)),
            6 => format!("IF({}, {a}, {b})", self.expression(1)),
            7 => format!("({a} IN ({}, {b}))", self.pick(&NODES)),
            _ => format!("{}EXISTS {{ {} }}", self.pick(&["", "NOT "]), self.plain_triple()),
        }
    }

    fn plain_triple(&mut self) -> String {
        format!("{} {} {} .", self.term(&NODES), self.pick(&PROPERTIES), self.term(&NODES))
    }

    fn group(&mut self, depth: u32) -> String {
        let parts = Vec::from_iter((0..=self.below(3)).map(|_| self.part(depth)));
        format!("{{ {} }}", parts.join(" "))
    }

    fn part(&mut self, depth: u32) -> String {
        match self.below(if depth == 0 { 9 } else { 17 }) {
            0..=5 => self.triple(),
            6 => format!("FILTER({})", self.expression(2)),
            7 => format!("BIND({} AS {})", self.expression(2), self.fresh()),
            8 => {
                let row = |_| format!("({} {})", self.pick(&[":a", ":b", "UNDEF"]), self.pick(&[":c", ":p", "UNDEF"]));
                format!("VALUES (?x ?y) {{ {} }}", String::from_iter((0..3).map(row)))
            }
            9 | 10 => format!("OPTIONAL {}", self.group(depth - 1)),
            11 => format!("{} UNION {}", self.group(depth - 1), self.group(depth - 1)),
            12 => format!("MINUS {}", self.group(depth - 1)),
            13 => self.group(depth - 1),
            // The oracle fails the W3C's tests of most other things under GRAPH.
            14 => format!(
                "GRAPH {} {{ {} {} }}",
                self.pick(&["?z", "?g", ":g"]),
                self.plain_triple(),
                self.plain_triple()
            ),
            _ => format!("{{ {} }}", self.select(depth - 1)),
        }
    }

    fn select(&mut self, depth: u32) -> String {
        let (body, [a, b], n) = (self.group(depth), [self.pick(&["?w", "?x"]), self.pick(&["?y", "?z"])], self.fresh());
        let distinct = self.pick(&["", "DISTINCT "]);
        match self.below(7) {
            0 | 1 => format!("SELECT {distinct}* {body}"),
            2 => format!("SELECT {distinct}{a} {body}"),
            3 => format!("SELECT {a} (COUNT(*) AS {n}) {body} GROUP BY {a}"),
            4 => format!("SELECT ({}({distinct}{b}) AS {n}) {body}", self.pick(&["COUNT", "SUM"])),
            5 => format!(
                "SELECT {a} ({}(STR({b})) AS {n}) {body} GROUP BY {a} HAVING(COUNT({b}) > 1)",
                self.pick(&["MIN", "MAX"])
            ),
            _ => format!(
                "SELECT {distinct}{a} {b} {{ {body} FILTER(!isLiteral({a}) && !isLiteral({b})) }} ORDER BY DESC({a}) {b} LIMIT {} OFFSET {}",
                self.below(6),
                self.below(3)
            ),
        }
    }

    pub(crate) fn query(&mut self) -> String {
        match self.below(12) {
            0 => format!("ASK {}", self.group(2)),
            1 => format!("CONSTRUCT {{ ?x ?y ?z . ?w :made ?x }} {}", self.group(1)),
            _ => self.select(2),
        }
    }
}
