//! A countermodel as a picture that stands alone, with its root at the bottom.

use proust_base::deep;
use proust_semantics::{Formulas, Model};
use unicode_width::UnicodeWidthStr;

use super::countermodel::knowledge;
use crate::text::escape;

const CHARACTER: f64 = 11.0;
const LINE: f64 = 28.0;
const MARGIN: f64 = 24.0;
const RADIUS: f64 = 24.0;
const STOREY: f64 = 100.0;
const INK: &str = "#1f2328";

type Point = (f64, f64);

/// The model, with `caption` under it.
pub fn model(formulas: &Formulas, model: &Model, caption: &[String]) -> String {
    let labels: Vec<_> = model.worlds.iter().map(|world| knowledge(formulas, world)).collect();
    let label_width = widest(labels.iter().map(String::as_str));
    let (storeys, mut lanes) = (storeys(model), lanes(model));
    centre_joins(model, &storeys, &mut lanes);
    let (top, last_lane) =
        (storeys.iter().copied().fold(0.0, f64::max), lanes.iter().copied().fold(0.0, f64::max));
    let lane_width = 2.0 * RADIUS + label_width + 40.0;
    let drawing_width = last_lane * lane_width + 2.0 * (RADIUS + 8.0 + label_width);
    let width = drawing_width.max(widest(caption.iter().map(String::as_str)));
    let centre = |world: usize| {
        let x = MARGIN + width / 2.0 + (lanes[world] - last_lane / 2.0) * lane_width;
        (x, MARGIN + RADIUS + (top - storeys[world]) * STOREY)
    };
    let mut body = format!(
        "<defs><marker id=\"tip\" viewBox=\"0 0 10 10\" refX=\"9\" refY=\"5\" markerWidth=\"6\" \
         markerHeight=\"6\" orient=\"auto\"><path d=\"M0 0L10 5L0 10z\" fill=\"{INK}\"/></marker></defs>\n"
    );
    let centres: Vec<_> = (0..model.worlds.len()).map(centre).collect();
    for (number, world) in model.worlds.iter().enumerate() {
        body.extend(world.above.iter().map(|&next| arrow(centre(number), centre(next), &centres)));
    }
    for (number, label) in labels.iter().enumerate() {
        let ((x, y), fill) = (centre(number), if number == 0 { "#ffe2dd" } else { "#ddf0ff" });
        body += &format!(
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{RADIUS}\" fill=\"{fill}\" stroke=\"{INK}\" stroke-width=\"2\"/>\n"
        );
        body += &words(x, y + 6.0, "middle", &format!("w{number}"));
        body += &words(x + RADIUS + 8.0, y + 6.0, "start", label);
    }
    let mut y = centre(0).1 + RADIUS + 12.0;
    for line in caption {
        y += LINE;
        body += &words(MARGIN + width / 2.0, y, "middle", line);
    }
    page(width, y, &caption.join(". "), &body)
}

/// An answer that has no picture, as lines of text.
pub fn text(text: &str) -> String {
    let baseline = |line: usize| MARGIN + LINE * (line as f64 + 0.6);
    let body: String = text
        .lines()
        .enumerate()
        .map(|(n, line)| words(MARGIN, baseline(n), "start", line))
        .collect();
    page(
        widest(text.lines()),
        baseline(text.lines().count() - 1),
        text.lines().next().unwrap_or_default(),
        &body,
    )
}

/// For each world, the length of the longest path up to it.
fn storeys(model: &Model) -> Vec<f64> {
    let mut storeys = vec![0.0_f64; model.worlds.len()];
    for (number, world) in model.worlds.iter().enumerate() {
        world
            .above
            .iter()
            .for_each(|&next| storeys[next] = storeys[next].max(storeys[number] + 1.0));
    }
    storeys
}

/// For each world, how far to the right it stands: under the middle of the worlds first reached
/// from it, or in a lane of its own if there are none.
fn lanes(model: &Model) -> Vec<f64> {
    fn place(
        model: &Model,
        world: usize,
        lanes: &mut [Option<f64>],
        used: &mut f64,
    ) -> Option<f64> {
        if lanes[world].is_some() {
            return None;
        }
        let placed: Vec<_> = model.worlds[world]
            .above
            .iter()
            .filter_map(|&next| deep(|| place(model, next, lanes, used)))
            .collect();
        lanes[world] = Some(match (placed.first(), placed.last()) {
            (Some(first), Some(last)) => (first + last) / 2.0,
            _ => std::mem::replace(used, *used + 1.0),
        });
        lanes[world]
    }
    let mut lanes = vec![None; model.worlds.len()];
    place(model, 0, &mut lanes, &mut 0.0);
    lanes.into_iter().map(Option::unwrap_or_default).collect()
}

/// Moves each world where paths meet over the middle of those just below it, if there is room.
fn centre_joins(model: &Model, storeys: &[f64], lanes: &mut [f64]) {
    for world in 0..lanes.len() {
        let below = (0..world).filter(|&lower| model.worlds[lower].above.contains(&world));
        let below: Vec<_> = below.map(|lower| lanes[lower]).collect();
        let middle = below.iter().sum::<f64>() / below.len() as f64;
        let is_apart = |other: usize| {
            other == world
                || storeys[other] != storeys[world]
                || (lanes[other] - middle).abs() >= 1.0
        };
        if below.len() > 1 && (0..lanes.len()).all(is_apart) {
            lanes[world] = middle;
        }
    }
}

/// From the rim of one world to the rim of another, bent as little as keeps it clear of the rest.
fn arrow(from: Point, to: Point, centres: &[Point]) -> String {
    let ((x1, y1), (x2, y2)) = (from, to);
    let (middle, y) = ((x1 + x2) / 2.0, (y1 + y2) / 2.0);
    let is_clear = |&x: &f64| {
        let along =
            |t: f64, a: f64, b: f64, c: f64| (1.0 - t) * ((1.0 - t) * a + 2.0 * t * b) + t * t * c;
        let curve = (1..20)
            .map(|n| f64::from(n) / 20.0)
            .map(|t| (along(t, x1, x, x2), along(t, y1, y, y2)));
        let mut others = centres.iter().filter(|&&centre| centre != from && centre != to);
        others.all(|(cx, cy)| curve.clone().all(|(px, py)| (px - cx).hypot(py - cy) > 1.5 * RADIUS))
    };
    let bends = [0.0, -2.0, 2.0, -4.0, 4.0, -6.0, 6.0].map(|bend| middle + bend * RADIUS);
    let x = bends.into_iter().find(is_clear).unwrap_or(middle);
    let rim = |cx: f64, cy: f64| {
        let share = (RADIUS + 2.0) / (x - cx).hypot(y - cy);
        format!("{:.1} {:.1}", cx + (x - cx) * share, cy + (y - cy) * share)
    };
    let (from, to) = (rim(x1, y1), rim(x2, y2));
    format!(
        "<path d=\"M{from}Q{x:.1} {y:.1} {to}\" fill=\"none\" stroke=\"{INK}\" stroke-width=\"2\" marker-end=\"url(#tip)\"/>\n"
    )
}

fn widest<'a>(lines: impl Iterator<Item = &'a str>) -> f64 {
    lines.map(str::width).max().unwrap_or(0) as f64 * CHARACTER
}

fn words(x: f64, y: f64, anchor: &str, text: &str) -> String {
    format!(
        "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" xml:space=\"preserve\">{}</text>\n",
        escape(text)
    )
}

/// A page with margins around a `width`, and under a last `baseline`.
fn page(width: f64, baseline: f64, title: &str, body: &str) -> String {
    let (width, height) = (width + 2.0 * MARGIN, baseline + MARGIN);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" \
         viewBox=\"0 0 {width:.0} {height:.0}\" role=\"img\" font-size=\"18\" fill=\"{INK}\" \
         font-family=\"'DejaVu Sans Mono', Menlo, Consolas, monospace\">\n<title>{}</title>\n\
         <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{body}</svg>",
        escape(title)
    )
}
