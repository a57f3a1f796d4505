//! The distribution of scores, and two metrics against each other. All scores are on log scales.

use clew_wire::text::{counted, grouped, score};
use clew_wire::{Comparison, Distribution, Metric, RankRequest, Ranking, ScorePair, Things};
use leptos::prelude::*;
use leptos::svg::Svg;

use super::words::of_metric;
use crate::ask::Asked;
use crate::page::Page;
use crate::parts::export::{SaveButton, save_svg};
use crate::parts::shorten;
use crate::route::rankings::AGAINST;

const WIDTH: i32 = 380;
/// The room for the left axis, and for a last tick's label on the right.
const LEFT: i32 = 58;
const RIGHT: i32 = WIDTH - 16;
const TOP: i32 = 14;
/// Zero has no logarithm, so it gets a strip of its own at the start of an axis.
const ZERO_STRIP: i32 = 26;
/// The height of a label, and a generous width for one of its letters.
const LINE: i32 = 13;
const LETTER: i32 = 6;

#[derive(Clone, Copy)]
struct Axis {
    /// The logarithms of the lowest and highest scores above 0.
    range: [f64; 2],
    pixels: [i32; 2],
    zero: Option<i32>,
}

impl Axis {
    fn new(scores: &[f64], [start, end]: [i32; 2]) -> Self {
        let logs = || scores.iter().filter(|&&score| score > 0.0).map(|score| score.log10());
        let range = [logs().reduce(f64::min).unwrap_or(0.0), logs().reduce(f64::max).unwrap_or(0.0)];
        let (zero, way) = (scores.contains(&0.0), (end - start).signum());
        let pixels = [start + way * if zero { ZERO_STRIP + 8 } else { 6 }, end];
        Self { range, pixels, zero: zero.then_some(start + way * 8) }
    }

    fn at(self, score: f64) -> i32 {
        let ([low, high], [start, end]) = (self.range, self.pixels);
        let share = if high > low { (score.log10() - low) / (high - low) } else { 0.5 };
        self.zero.filter(|_| score == 0.0).unwrap_or_else(|| start + (share * f64::from(end - start)) as i32)
    }

    /// Round numbers at least `gap` pixels apart: powers of ten, and finer ones only where those are too few.
    fn ticks(self, gap: i32) -> Vec<(i32, String)> {
        let [low, high] = self.range;
        let between = |factor: &f64| {
            let (factor, decades) = (*factor, (low.floor() as i32..=high.ceil() as i32).rev());
            let values = decades.map(move |decade| factor * 10f64.powi(decade));
            values.filter(move |value| (low..=high).contains(&value.log10()))
        };
        let choices: [&[f64]; 3] = [&[1.0], &[1.0, 5.0, 2.0], &[1.0, 5.0, 2.0, 3.0, 7.0, 4.0, 1.5]];
        let values = choices.map(|factors| factors.iter().flat_map(between).collect::<Vec<_>>());
        let values = values.into_iter().find(|values| values.len() > 1);
        let mut ticks: Vec<_> = self.zero.map(|zero| (zero, "0".to_owned())).into_iter().collect();
        for value in values.unwrap_or_else(|| vec![10f64.powf(high), 10f64.powf(low)]) {
            let unit = [(1e9, "G"), (1e6, "M"), (1e3, "k")].into_iter().find(|unit| value >= unit.0);
            let (at, (scale, unit)) = (self.at(value), unit.unwrap_or((1.0, "")));
            if ticks.iter().all(|other| (other.0 - at).abs() >= gap) {
                ticks.push((at, score(value / scale) + unit));
            }
        }
        ticks
    }
}

fn text(x: i32, y: i32, anchor: &'static str, words: String) -> AnyView {
    view! { <text x=x y=y text-anchor=anchor>{words}</text> }.into_any()
}

fn path(class: &'static str, d: String) -> AnyView {
    view! { <path class=class d=d stroke-linecap="round" /> }.into_any()
}

fn bottom_axis(axis: Axis, floor: i32, title: String) -> Vec<AnyView> {
    let mut parts = vec![text((LEFT + RIGHT) / 2, floor + 33, "middle", title)];
    for (x, label) in axis.ticks(9 * LETTER) {
        let anchor = if x + label.len() as i32 * LETTER / 2 > WIDTH { "end" } else { "middle" };
        parts.extend([path("rule", format!("M{x} {TOP}V{}", floor + 4)), text(x, floor + 16, anchor, label)]);
    }
    parts
}

fn histogram(distribution: &Distribution, floor: i32) -> Vec<AnyView> {
    let &Distribution { lowest, highest, ref counts, zeros } = distribution;
    let axis = Axis::new(&[lowest, highest, if zeros > 0 { 0.0 } else { lowest }], [LEFT, RIGHT]);
    let most = counts.iter().map(|&count| u64::from(count)).fold(zeros, u64::max).max(1);
    let height = |count: u64| ((f64::from(floor - TOP) * count as f64 / most as f64).ceil() as i32).max(2);
    let ([start, end], bins) = (axis.pixels, counts.len() as i32);
    let edge = |bin: i32| if bins > 1 { start + (end - start) * bin / bins } else { (start + end) / 2 - 6 + 12 * bin };
    let bars = (0..).zip(counts).map(|(bin, &count)| (edge(bin), edge(bin + 1) - 1, u64::from(count)));
    let bars = bars.chain(axis.zero.map(|x| (x - 5, x + 5, zeros))).filter(|bar| bar.2 > 0);
    let mut parts = bottom_axis(axis, floor, "score (log scale)".to_owned());
    parts.extend([
        path("rule", format!("M{LEFT} {TOP}H{RIGHT}M{LEFT} {floor}H{RIGHT}")),
        text(LEFT - 6, TOP + 4, "end", grouped(most)),
        text(LEFT - 6, (TOP + floor) / 2 + 4, "end", "nodes".to_owned()),
        text(LEFT - 6, floor + 4, "end", "0".to_owned()),
        path(
            "columns",
            bars.map(|(left, right, count)| format!("M{left} {floor}v-{}H{right}V{floor}z", height(count))).collect(),
        ),
    ]);
    parts
}

fn scatter(page: Page, own: Metric, comparison: &Comparison, things: &Things, floor: i32) -> Vec<AnyView> {
    let scores = |read: fn(&ScorePair) -> f32| comparison.points.iter().map(|p| read(p).into()).collect::<Vec<f64>>();
    let across = Axis::new(&scores(|point| point.other), [LEFT, RIGHT]);
    let up = Axis::new(&scores(|point| point.score), [floor, TOP + LINE]);
    let at = |point: &ScorePair| (across.at(point.other.into()), up.at(point.score.into()));
    let mut parts = bottom_axis(across, floor, format!("{} (log scale)", comparison.metric.name()));
    parts.push(text(0, 10, "start", own.name().to_owned()));
    for (y, label) in up.ticks(2 * LINE) {
        parts.extend([path("rule", format!("M{} {y}H{RIGHT}", LEFT - 3)), text(LEFT - 6, y + 4, "end", label)]);
    }
    parts.push(path("dots", comparison.points.iter().map(at).map(|(x, y)| format!("M{x} {y}h0")).collect()));

    let leaders = || comparison.points.iter().filter_map(|point| Some((at(point), things.get(point.node.as_ref()?)?)));
    // The left and right ends and the middle height of each dot, and then of each label that found room.
    let mut taken: Vec<[i32; 3]> = leaders().map(|((x, y), _)| [x - 3, x + 3, y]).collect();
    for ((x, y), thing) in leaders() {
        let label = shorten(&thing.label, 20);
        let width = label.chars().map(|c| if c < '\u{2e80}' { LETTER } else { 2 * LETTER }).sum::<i32>();
        let is_free = |&[left, right, _]: &[i32; 3]| {
            let is_clear = |other: &[i32; 3]| other[1] < left || other[0] > right || (other[2] - y).abs() >= LINE;
            left > LEFT && right < WIDTH && taken.iter().all(is_clear)
        };
        if let Some(room) = [[x - 7 - width, x - 7, y], [x + 7, x + 7 + width, y]].into_iter().find(is_free) {
            let (edge, anchor) = if room[0] < x { (room[1], "end") } else { (room[0], "start") };
            parts.push(view! { <text class="name" x=edge y=y + 4 text-anchor=anchor>{label}</text> }.into_any());
            taken.push(room);
        }
        let (label, thing) = (thing.label.clone(), thing.clone());
        let tip = leptos::svg::title().child(label);
        parts.push(view! { <circle cx=x cy=y r="3.5" on:click=move |_| page.show(&thing)>{tip}</circle> }.into_any());
    }
    parts
}

#[component]
fn Plot(
    title: &'static str,
    floor: i32,
    draw: Callback<i32, Option<Vec<AnyView>>>,
    children: Children,
) -> impl IntoView {
    let svg = NodeRef::<Svg>::new();
    view! {
        <section class="card" aria-label=title>
            <div class="row">
                <h2>{title}</h2>
                <SaveButton format="SVG" on:click=move |_| _ = svg.get().and_then(|svg| save_svg(&title.to_ascii_lowercase(), &svg)) />
            </div>
            {children()}
            <svg node_ref=svg class="plot" role="img" aria-label=format!("{title} of scores") viewBox=format!("0 0 {WIDTH} {}", floor + 38)>
                {move || draw.run(floor)}
            </svg>
        </section>
    }
}

#[component]
pub fn Spread(found: Asked<Ranking>) -> impl IntoView {
    let distribution = Memo::new(move |_| found.with(|found| found.distribution.clone()).flatten());
    let words = |Distribution { lowest, highest, counts, zeros }| match (counts.len(), zeros) {
        (0, _) => "No score is above 0.".to_owned(),
        (_, 0) => format!("Scores run from {} to {}.", score(lowest), score(highest)),
        _ => format!("From {} to {}, and {} at 0.", score(lowest), score(highest), counted(zeros, "node")),
    };
    let hidden = move || found.with(|found| found.hidden > 0)?.then_some(" Hidden nodes count too.");
    view! {
        <Plot title="Distribution" floor=110 draw=Callback::new(move |floor| Some(histogram(distribution.read().as_ref()?, floor)))>
            <p class="remarks muted">{move || distribution.get().map(words)} {hidden}</p>
        </Plot>
    }
}

#[component]
pub fn Compared(request: Memo<RankRequest>, found: Asked<Ranking>) -> impl IntoView {
    let page = Page::get();
    let draw = move |floor| {
        let own = request.read_untracked().metric;
        found.with(|found| Some(scatter(page, own, found.comparison.as_ref()?, &found.things, floor)))?
    };
    let option = move |metric: Metric| {
        view! {
            <option value=metric.word() disabled=move || request.read().metric == metric prop:selected=move || request.read().against == Some(metric)>
                {format!("{} ({})", of_metric(metric).plain, metric.name())}
            </option>
        }
    };
    let verdict = |found: &Ranking| {
        let Comparison { correlation, exact, points, .. } = found.comparison.as_ref()?;
        let Some(rho) = *correlation else { return Some("One of them gives all nodes the same score.".to_owned()) };
        let agreement =
            ["hardly", "somewhat", "largely", "closely"][[0.3, 0.6, 0.9].partition_point(|&at| at <= rho.abs())];
        let (about, way) = (if *exact { "" } else { "about " }, if rho <= -0.3 { "disagree" } else { "agree" });
        let drawn = if (points.len() as u64) < found.count {
            format!(" {} drawn.", counted(points.len() as u64, "node"))
        } else {
            String::new()
        };
        Some(format!("They {agreement} {way}: rank correlation {about}{rho:.2} (Spearman).{drawn}"))
    };
    view! {
        <Plot title="Comparison" floor=270 draw=Callback::new(draw)>
            <select aria-label="Compare with" on:change:target=move |event| page.go(|state| state.set(AGAINST, event.target().value()))>
                {Metric::ALL.map(option).collect_view()}
            </select>
            <p class="remarks muted">{move || found.with(verdict)}</p>
        </Plot>
    }
}
