//! Progress on standard error. It is drawn only on a terminal, and leaves nothing behind.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

const STEPS: f64 = 1000.0;

fn styled(bar: ProgressBar, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    bar.with_style(style.progress_chars("━╸ ")).with_finish(ProgressFinish::AndClear)
}

/// For reading a file, of a known size or not.
pub(crate) fn reading(name: &str, size: Option<u64>) -> ProgressBar {
    let bar = match size {
        Some(size) => styled(ProgressBar::new(size), "{msg} {wide_bar:.cyan} {decimal_bytes} of {decimal_total_bytes}"),
        None => styled(ProgressBar::no_length(), "{msg} {decimal_bytes}"),
    };
    bar.with_message(format!("Reading {}", crate::output::printable(name)))
}

/// For phases of work that each know the share that they have done.
pub(crate) fn phases() -> impl Fn(&str, f64) {
    let bar = styled(ProgressBar::new(STEPS as u64), "{msg:24} {wide_bar:.cyan} {percent:>3}%");
    move |phase, share| {
        if bar.message() != phase {
            bar.set_message(phase.to_owned());
        }
        bar.set_position((share * STEPS) as u64);
    }
}

/// For a question that tells what it has found so far.
pub(crate) fn waiting() -> ProgressBar {
    let bar = styled(ProgressBar::no_length(), "{spinner:.cyan} {elapsed} {msg}");
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(150));
    }
    bar
}
