//! The error of the sampling engines against time and against bytes read, each run from an empty cache.

use std::cell::Cell;
use std::collections::HashMap;
use std::ops::Range;
use std::path::Path;
use std::rc::Rc;
use std::time::Duration;

use anyhow::{Result, ensure};
use clew_charts::{Chart, ChartQuery, Engine, chart};
use clew_index::Index;
use clew_index::source::{FileSource, Source};
use clew_task::Pace;
use futures::future::LocalBoxFuture;

use crate::explorations;
use crate::open::open;
use crate::plot::{Panel, svg};

const SECONDS: [f64; 6] = [0.02, 0.05, 0.1, 0.2, 0.5, 1.0];
const MEGABYTES: [f64; 6] = [0.5, 1.0, 2.0, 5.0, 10.0, 20.0];
/// The bars that a pane shows without scrolling.
const ON_SCREEN: usize = 10;

struct Counting(FileSource, Cell<u64>);

impl Source for Counting {
    fn read(&self, range: Range<u64>) -> LocalBoxFuture<'_, clew_index::Result<Vec<u8>>> {
        self.1.set(self.1.get() + range.end - range.start);
        self.0.read(range)
    }
}

/// An answer, after the seconds and the megabytes that it took.
type Moment = ([f64; 2], Chart);

async fn follow(path: &Path, question: &ChartQuery, engine: Engine) -> Result<Vec<Moment>> {
    let source = Rc::new(Counting(FileSource::open(path)?, Cell::new(0)));
    let (index, pace, mut moments) =
        (Index::open(source.clone()).await?, Pace::default().reporting_always(), Vec::new());
    pace.limit_to(Duration::from_secs(1));
    let mut note = |chart| moments.push(([pace.elapsed().as_secs_f64(), source.1.get() as f64 / 1e6], chart));
    let report = async |estimate| {
        note(estimate);
        Ok(())
    };
    let last = chart(&index, &ChartQuery { engine, ..question.clone() }, &pace, report).await?;
    note(last);
    Ok(moments)
}

/// The paper's measure: the mean over the bars of |estimate − count| / count. A bar not yet seen is wholly wrong.
fn mean_error(estimate: Option<&Chart>, truth: &Chart, bars: usize) -> f64 {
    let counts: HashMap<u32, f64> =
        estimate.iter().flat_map(|chart| &chart.bars).map(|bar| (bar.0, bar.1.value)).collect();
    let errors = truth
        .bars
        .iter()
        .take(bars)
        .map(|(category, count)| (counts.get(category).unwrap_or(&0.0) / count.value - 1.0).abs());
    100.0 * errors.sum::<f64>() / truth.bars.len().min(bars) as f64
}

fn quantile(values: impl Iterator<Item = f64>, share: f64) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[((values.len() - 1) as f64 * share).round() as usize]
}

pub(crate) async fn run(path: &Path, exploration_count: usize, plot: &Path) -> Result<()> {
    let index = open(path).await?;
    let questions = explorations::charts(&index, exploration_count).await?;
    println!("{} triples, {} charts", index.head().triples, questions.len());
    let mut runs = Vec::new();
    for engine in [Engine::Exact, Engine::Ctj, Engine::Wander, Engine::Audit] {
        let mut moments = Vec::new();
        for question in &questions {
            moments.push(follow(path, question, engine).await?);
        }
        runs.push(moments);
    }
    let truths: Vec<&Chart> = runs[0].iter().map(|moments| &moments[0].1).collect();
    ensure!(runs[1].iter().zip(&truths).all(|(ctj, truth)| ctj[0].1 == **truth), "the exact engines disagree");
    let cost =
        |engine: usize, axis: usize, share: f64| quantile(runs[engine].iter().map(|moments| moments[0].0[axis]), share);
    for (engine, name) in ["exact", "ctj"].into_iter().enumerate() {
        let [seconds, megabytes] = [0, 1].map(|axis| [0.5, 1.0].map(|share| cost(engine, axis, share)));
        println!("{name}: median and worst {seconds:.2?} s, {megabytes:.1?} MB");
    }

    let panel = |axis: usize, (title, stops): (&'static str, [f64; 6])| {
        let curve = |(name, engine, bars): (&'static str, usize, usize)| {
            let error_at = |stop: f64, moments: &Vec<Moment>, truth| {
                mean_error(moments.iter().rfind(|moment| moment.0[axis] <= stop).map(|moment| &moment.1), truth, bars)
            };
            let medians = stops
                .map(|stop| quantile(runs[engine].iter().zip(&truths).map(|(m, truth)| error_at(stop, m, truth)), 0.5));
            println!("{name}: median error {medians:.1?} % at {stops:?} {title}");
            (name, medians)
        };
        let curves = [
            ("Wander Join", 2, usize::MAX),
            ("Audit Join", 3, usize::MAX),
            ("Audit Join, ten largest bars", 3, ON_SCREEN),
        ];
        Panel {
            title,
            stops,
            curves: curves.map(curve),
            marks: [("exact", cost(0, axis, 0.5)), ("ctj", cost(1, axis, 0.5))],
        }
    };
    Ok(std::fs::write(plot, svg(&[panel(0, ("seconds", SECONDS)), panel(1, ("megabytes read", MEGABYTES))]))?)
}
