//! A batch of solutions, as columns of numbers.

use std::rc::Rc;

use crate::algebra::{Var, Vars};
use crate::terms::{TermId, UNBOUND};

pub(crate) type Column = Rc<Vec<TermId>>;

#[derive(Clone, Default)]
pub(crate) struct Rows {
    pub len: usize,
    /// A variable that has none is unbound in every row.
    columns: Vec<(Var, Column)>,
    /// How many solutions each row stands for, unless that is one. They differ only in variables that nothing reads.
    pub weights: Option<Rc<Vec<u64>>>,
}

impl Rows {
    /// Rows that bind nothing.
    pub(crate) fn blank(len: usize) -> Self {
        Self { len, ..Self::default() }
    }

    pub(crate) fn of(variable: Var, column: Vec<TermId>) -> Self {
        Self::blank(column.len()).with(variable, column)
    }

    pub(crate) fn with(mut self, variable: Var, column: impl Into<Column>) -> Self {
        self.remove(variable);
        self.columns.push((variable, column.into()));
        self
    }

    /// With the same value in every row.
    pub(crate) fn with_all(self, binding: Option<(Var, TermId)>) -> Self {
        let len = self.len;
        binding.into_iter().fold(self, |rows, (variable, value)| rows.with(variable, vec![value; len]))
    }

    /// With each row's position.
    pub(crate) fn numbered(self, variable: Var) -> Self {
        let positions = Vec::from_iter(0..self.len as u32);
        self.with(variable, positions)
    }

    pub(crate) fn remove(&mut self, variable: Var) {
        self.columns.retain(|column| column.0 != variable);
    }

    pub(crate) fn keeping(mut self, is_kept: impl Fn(&Var) -> bool) -> Self {
        self.columns.retain(|column| is_kept(&column.0));
        self
    }

    pub(crate) fn unweighted(self) -> Self {
        Self { weights: None, ..self }
    }

    pub(crate) fn get(&self, variable: Var) -> Option<&Column> {
        self.columns.iter().find(|column| column.0 == variable).map(|column| &column.1)
    }

    pub(crate) fn column(&self, variable: Var) -> Column {
        self.get(variable).cloned().unwrap_or_else(|| vec![UNBOUND; self.len].into())
    }

    pub(crate) fn columns(&self, variables: &[Var]) -> Vec<Column> {
        variables.iter().map(|&variable| self.column(variable)).collect()
    }

    #[inline]
    pub(crate) fn weight(&self, row: usize) -> u64 {
        self.weights.as_ref().map_or(1, |weights| weights[row])
    }

    pub(crate) fn solutions(&self) -> u64 {
        self.weights.as_ref().map_or(self.len as u64, |all| all.iter().fold(0, |sum, &it| it.saturating_add(sum)))
    }

    pub(crate) fn bytes(&self) -> usize {
        self.len * (4 * self.columns.len() + 8)
    }

    /// The rows at `positions`, in that order.
    pub(crate) fn pick(&self, positions: &[u32]) -> Self {
        Self {
            len: positions.len(),
            columns: self.columns.iter().map(|(variable, column)| (*variable, gather(column, positions))).collect(),
            weights: self.weights.as_ref().map(|weights| gather(weights, positions)),
        }
    }

    /// A row for each of the first `most` solutions.
    pub(crate) fn expanded(self, most: u64) -> Self {
        let most = usize::try_from(most).unwrap_or(usize::MAX);
        let Some(weights) = self.weights.clone() else { return self.slice(0, self.len.min(most)) };
        let copies = |(row, &weight)| std::iter::repeat_n(row, usize::try_from(weight).unwrap_or(usize::MAX));
        self.unweighted().pick(&Vec::from_iter((0..).zip(weights.iter()).flat_map(copies).take(most)))
    }

    pub(crate) fn filter(self, is_kept: impl Fn(usize) -> bool) -> Self {
        let positions = Vec::from_iter((0..self.len as u32).filter(|&row| is_kept(row as usize)));
        if positions.len() == self.len { self } else { self.pick(&positions) }
    }

    pub(crate) fn slice(&self, start: usize, end: usize) -> Self {
        if (start, end) == (0, self.len) { self.clone() } else { self.pick(&Vec::from_iter(start as u32..end as u32)) }
    }

    pub(crate) fn append(&mut self, more: Self) {
        if self.len == 0 {
            *self = more;
            return;
        }
        for &(variable, _) in &more.columns {
            if self.get(variable).is_none() {
                self.columns.push((variable, self.column(variable)));
            }
        }
        for (variable, column) in &mut self.columns {
            Rc::make_mut(column).extend_from_slice(&more.column(*variable));
        }
        if self.weights.is_some() || more.weights.is_some() {
            let weights = Rc::make_mut(self.weights.get_or_insert_with(|| vec![1; self.len].into()));
            weights.extend((0..more.len).map(|row| more.weight(row)));
        }
        self.len += more.len;
    }

    /// Each row merged with the row of `other` beside it. Where both have a column, they agree.
    pub(crate) fn beside(mut self, other: Self) -> Self {
        if other.weights.is_some() {
            let weights = (0..self.len).map(|row| self.weight(row).saturating_mul(other.weight(row)));
            self.weights = Some(Rc::new(weights.collect()));
        }
        let new = Vec::from_iter(other.columns.into_iter().filter(|column| self.get(column.0).is_none()));
        self.columns.extend(new);
        self
    }

    /// Parts in each of which every one of `variables` is either bound throughout, or has no column.
    pub(crate) fn split_by_binding(self, variables: &Vars) -> Vec<Self> {
        let mut parts = vec![self];
        for &variable in variables {
            for part in std::mem::take(&mut parts) {
                let Some(column) = part.get(variable).filter(|column| column.contains(&UNBOUND)).cloned() else {
                    parts.push(part);
                    continue;
                };
                parts.push(part.clone().keeping(|&other| other != variable).filter(|row| column[row] == UNBOUND));
                parts.push(part.filter(|row| column[row] != UNBOUND));
            }
            parts.retain(|part| part.len > 0);
        }
        parts
    }
}

fn gather<T: Copy>(column: &[T], positions: &[u32]) -> Rc<Vec<T>> {
    Rc::new(positions.iter().map(|&position| column[position as usize]).collect())
}

/// The values of a column, each once, in rising order.
pub(crate) fn distinct(values: &[TermId]) -> Vec<TermId> {
    let (mut least, mut most) = (TermId::MAX, 0);
    values.iter().for_each(|&value| (least, most) = (least.min(value), most.max(value)));
    let words = most.saturating_sub(least) as usize / 64 + 1;
    if words > values.len() {
        let mut values = values.to_vec();
        values.sort_unstable();
        values.dedup();
        return values;
    }
    let (mut bits, mut found) = (vec![0u64; words], Vec::new());
    values.iter().for_each(|&value| bits[(value - least) as usize / 64] |= 1 << ((value - least) % 64));
    for (word, mut rest) in (0..).zip(bits) {
        while rest != 0 {
            found.push(least + 64 * word + rest.trailing_zeros());
            rest &= rest - 1;
        }
    }
    found
}
