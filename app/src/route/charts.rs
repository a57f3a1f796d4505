//! The steps in the URL, and the panes that they make. They are the words that `clew chart` takes.

use clew_wire::{Expansion, Step, Way, split_steps};

use super::state::{State, VIEW};
use super::view::View;

const STEP: &str = "step";
/// The table's keys. They are about one focus, and go when it changes.
pub const COLUMN: &str = "column";
pub const SORT: &str = "sort";
pub const DESCENDING: &str = "descending";
pub const PAGE: &str = "page";

/// The keys of the last pane's chart, which go when the pane or its tab changes.
pub const BY: &str = "by";
pub const VIA: &str = "via";
/// `counts` or `shares`.
pub const STACK: &str = "stack";
/// A statistic, and a property.
pub const FIGURE: &str = "figure";
pub const COMPARE: &str = "compare";
pub const BAR_ORDER: &str = "bars";
pub const MAP: &str = "map";

pub fn words(state: &State) -> Vec<String> {
    state.all(STEP)
}

/// Goes to the chart of a class.
pub fn of_class(state: &mut State, class: &str) {
    Trail::default().then(vec!["sub".to_owned(), class.to_owned()]).store(state);
}

/// Goes to the chart of those in a focus that match a pattern.
pub fn of_pattern(state: &mut State, focus: Vec<Step>, definition: String) {
    Trail { steps: focus, ..Trail::default() }.then(vec!["match".to_owned(), definition]).store(state);
}

/// Goes to the chart of what a property leads to.
pub fn of_property(state: &mut State, property: &str) {
    Trail::default().then(vec!["out".to_owned(), property.to_owned()]).store(state);
}

/// Goes to the chart of what an entity has by one property, or of what has it.
pub fn of_group(state: &mut State, entity: &str, property: &str, way: Way) {
    let step = [if way == Way::Out { "of" } else { "has" }, property, entity].map(str::to_owned).into();
    Trail { steps: vec![step], expansion: Expansion::Out }.store(state);
}

/// Goes to the members of one class, by their links from those of another.
pub fn of_links(state: &mut State, [subjects, property, objects]: &[String; 3]) {
    let steps = [("sub", subjects), ("out", property), ("object", objects)]
        .map(|(word, name)| vec![word.to_owned(), name.clone()]);
    Trail { steps: steps.into(), expansion: Expansion::Links }.store(state);
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Trail {
    pub steps: Vec<Step>,
    /// That of the last pane.
    pub expansion: Expansion,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Pane {
    /// The steps to its focus. Those from `first_filter` on are its own filters.
    pub steps: Vec<Step>,
    pub first_filter: usize,
    pub expansion: Expansion,
    /// The step that opened the pane below.
    pub chosen: Option<Step>,
}

impl Pane {
    /// If a property's bar opened it: `out` or `in`, and the property.
    pub fn property(&self) -> Option<(Expansion, &str)> {
        let [word, property] = &self.steps.get(self.first_filter.checked_sub(1)?)?[..] else { return None };
        Some((Expansion::from_word(word).filter(|way| matches!(way, Expansion::Out | Expansion::In))?, property))
    }

    /// Whether its nodes were reached across links.
    pub fn has_crossed(&self) -> bool {
        self.steps.iter().any(|step| matches!(step[0].as_str(), "object" | "subject"))
    }

    /// If a bar for a number or a range opened it, that step's position, and the step that takes in all above it too.
    pub fn and_above(&self) -> Option<(usize, Step)> {
        let at = self.first_filter.checked_sub(1)?;
        let (property, from) = match &self.steps.get(at)?[..] {
            [word, property, from, to] if word == "between" && to != ".." => (property, from.as_str()),
            [word, property, value] if word == "has" && value.ends_with('>') && !value.ends_with("Year>") => {
                (property, value.split('"').nth(1).filter(|number| number.parse::<f64>().is_ok())?)
            }
            _ => return None,
        };
        Some((at, ["between", property, from, ".."].map(str::to_owned).into()))
    }
}

impl Trail {
    /// Words that are no step are kept as one, so that the engine can say what is wrong with them.
    pub fn parse(words: &[String]) -> Self {
        let (mut steps, rest) = split_steps(words);
        let expansion = if let [word] = rest { Expansion::from_word(word) } else { None };
        steps.extend((expansion.is_none() && !rest.is_empty()).then(|| rest.to_vec()));
        Self { steps, expansion: expansion.unwrap_or_default() }
    }

    pub fn store(self, state: &mut State) {
        let before = Self::parse(&words(state));
        if before != self {
            [BY, VIA, STACK, FIGURE, COMPARE, BAR_ORDER, MAP].into_iter().for_each(|key| state.remove(key));
        }
        if before.steps != self.steps {
            state.remove(PAGE);
        }
        if before.panes().pop().map(|pane| pane.steps[..pane.first_filter].to_vec())
            != self.panes().pop().map(|pane| pane.steps[..pane.first_filter].to_vec())
        {
            [COLUMN, SORT, DESCENDING].into_iter().for_each(|key| state.remove(key));
        }
        let expansion =
            (self.expansion != Expansion::Auto || self.steps.is_empty()).then(|| self.expansion.word().to_owned());
        state.set(VIEW, View::Charts);
        state.set_all(STEP, self.steps.into_iter().flatten().chain(expansion));
    }

    pub fn up_to(mut self, steps: usize) -> Self {
        let pane = self.panes().into_iter().find(|pane| pane.steps.len() >= steps);
        self.steps.truncate(steps);
        Self { expansion: pane.map(|pane| pane.expansion).unwrap_or_default(), ..self }
    }

    /// A property's pane opens on its commonest values.
    pub fn then(mut self, step: Step) -> Self {
        let expansion = if step[0] == "out" { Expansion::Values } else { Expansion::Auto };
        self.steps.push(step);
        Self { expansion, ..self }
    }

    /// Every step opens a pane, except a filter or a pattern. A value of the pane's own property is a bar, and so no filter.
    pub fn panes(&self) -> Vec<Pane> {
        let (mut panes, mut pane) = (Vec::new(), Pane::default());
        for step in &self.steps {
            let expansion = match step[0].as_str() {
                "has" | "between" if step.len() > 2 => {
                    (pane.property() == step.get(1).map(|p| (Expansion::Out, p.as_str()))).then_some(Expansion::Values)
                }
                "match" | "of" | "under" | "box" => None,
                word => Some(Expansion::from_word(word).unwrap_or_default()),
            };
            if let Some(expansion) = expansion {
                panes.push(Pane { expansion, chosen: Some(step.clone()), ..pane.clone() });
                pane.first_filter = pane.steps.len() + 1;
            }
            pane.steps.push(step.clone());
        }
        panes.push(Pane { expansion: self.expansion, ..pane });
        panes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn panes(words: &str) -> Vec<(usize, usize, &'static str)> {
        let words: Vec<String> = words.split_whitespace().map(String::from).collect();
        Trail::parse(&words)
            .panes()
            .iter()
            .map(|pane| (pane.first_filter, pane.steps.len(), pane.expansion.word()))
            .collect()
    }

    #[test]
    fn bars_open_panes_and_filters_do_not() {
        assert_eq!(panes(""), [(0, 0, "auto")]);
        assert_eq!(panes("sub C has Q v out P object"), [(0, 0, "sub"), (1, 2, "out"), (3, 3, "object")]);
        assert_eq!(panes("out P has Q v between P 1 2"), [(0, 0, "out"), (1, 2, "values"), (3, 3, "auto")]);
    }

    #[test]
    fn stray_words_reach_the_engine() {
        assert_eq!(Trail::parse(&["sub", "C", "has", "P"].map(String::from)).steps[1], ["has", "P"]);
        assert_eq!(panes("has").len(), 2);
    }
}
