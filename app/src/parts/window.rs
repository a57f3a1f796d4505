//! A long list of which only the rows in sight exist.

use leptos::html::Div;
use leptos::prelude::*;

/// The steps in which the window of fetched rows moves.
const STEP: u32 = 16;
/// Browsers cannot lay out a much taller element, so a longer list scrolls faster than its scroll bar.
const TALLEST: f64 = 8e6;

#[derive(Clone, Copy)]
pub struct Window {
    /// The scroll position of the list's element.
    pub scrolled: RwSignal<f64>,
    scroller: NodeRef<Div>,
    row_height: Signal<f64>,
    height: Memo<f64>,
    /// How far the rows have moved beyond the scroll position.
    slip: Memo<f64>,
}

impl Window {
    /// Keeps `offset` at the first row that should be fetched. `size` is that of `scroller`.
    pub fn new(
        scroller: NodeRef<Div>,
        size: Memo<(f64, f64)>,
        count: Memo<u32>,
        row_height: Signal<f64>,
        offset: RwSignal<u32>,
    ) -> Self {
        let (scrolled, whole) = (RwSignal::new(0.0), move || f64::from(count.get()) * row_height.get());
        let height = Memo::new(move |_| whole().min(TALLEST));
        let slip = Memo::new(move |_| {
            (whole() - height.get()) * (scrolled.get() / (height.get() - size.get().1).max(1.0)).min(1.0)
        });
        Effect::new(move || {
            let first = ((scrolled.get() + slip.get()) / row_height.get()) as u32;
            let wanted = (first / STEP).saturating_sub(1) * STEP;
            if wanted != offset.get_untracked() {
                offset.set(wanted);
            }
        });
        Self { scrolled, scroller, row_height, height, slip }
    }

    pub fn height(self) -> String {
        format!("{}px", self.height.get())
    }

    pub fn top_of(self, row: u32) -> String {
        format!("{}px", f64::from(row) * self.row_height.get() - self.slip.get())
    }

    pub fn rewind(self) {
        self.scroller.get_untracked().inspect(|scroller| scroller.set_scroll_top(0));
    }
}
