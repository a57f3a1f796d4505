//! Errors against cost as SVG, on logarithmic axes.

const COLOURS: [&str; 3] = ["#d55e00", "#0072b2", "#009e73"];
/// The lowest error is drawn for anything below it too.
const ERRORS: [f64; 5] = [0.1, 1.0, 10.0, 100.0, 1000.0];

pub(crate) struct Panel {
    pub title: &'static str,
    pub stops: [f64; 6],
    /// The error in percent at each stop.
    pub curves: [(&'static str, [f64; 6]); 3],
    /// What the exact engines cost.
    pub marks: [(&'static str, f64); 2],
}

fn along(value: f64, [low, high]: [f64; 2], length: f64) -> f64 {
    length * (value.clamp(low, high) / low).ln() / (high / low).ln()
}

impl Panel {
    fn draw(&self) -> String {
        let x = |cost: f64| along(cost, [self.stops[0], self.stops[5]], 320.0);
        let y = |error: f64| 220.0 - along(error, [ERRORS[0], ERRORS[4]], 220.0);
        let grid = ERRORS.map(|error| {
            let (at, below) = (y(error), if error == ERRORS[0] { "≤ " } else { "" });
            format!(r##"<path d="M0 {at:.0}h320" stroke="#ddd"/><text x="-8" y="{:.0}" text-anchor="end">{below}{error}%</text>"##, at + 4.0)
        });
        let ticks =
            self.stops.map(|stop| format!(r#"<text x="{:.0}" y="240" text-anchor="middle">{stop}</text>"#, x(stop)));
        let marks = self.marks.iter().zip([-6, -20]).map(|(&(name, cost), top)| {
            let at = x(cost);
            format!(r##"<path d="M{at:.0} {top}V220" stroke="#777" stroke-dasharray="3"/><text x="{:.0}" y="{top}">{name}: {cost:.2}</text>"##, at + 3.0)
        });
        let curves = self.curves.iter().zip(COLOURS).map(|((_, errors), colour)| {
            let points: Vec<String> = self
                .stops
                .iter()
                .zip(errors)
                .map(|(&stop, &error)| format!("{:.0},{:.0}", x(stop), y(error)))
                .collect();
            format!(r#"<polyline points="{}" fill="none" stroke="{colour}" stroke-width="2.5"/>"#, points.join(" "))
        });
        let title = format!(r#"<text x="160" y="260" text-anchor="middle">{}</text>"#, self.title);
        grid.into_iter().chain(ticks).chain(marks).chain(curves).chain([title]).collect::<Vec<_>>().join("\n")
    }
}

pub(crate) fn svg(panels: &[Panel; 2]) -> String {
    let drawn = panels
        .iter()
        .zip([70, 490])
        .map(|(panel, left)| format!("<g transform=\"translate({left} 76)\">\n{}\n</g>\n", panel.draw()));
    let key = panels[0].curves.iter().zip(COLOURS).zip([330, 450, 560]).map(|(((name, _), colour), left)| {
        format!("<text x=\"{left}\" y=\"24\" fill=\"{colour}\" font-weight=\"bold\">{name}</text>\n")
    });
    let body: String = drawn.chain(key).collect();
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="880" height="350" font-family="sans-serif" font-size="13">
<title>Error of estimates against time and bytes</title>
<rect width="100%" height="100%" fill="#fff"/><text x="16" y="24">Mean error of a chart's bars, median over charts</text>
{body}</svg>
"##
    )
}
