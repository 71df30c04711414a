//! A tree as a picture, alone or inside the page of `walk --html`.
//!
//! The viewer's fonts are not known, so each piece of text is given its length, and the viewer
//! stretches it a little to fit.

use std::ops::Range;

use proust_base::Term;
use unicode_width::UnicodeWidthChar;

use super::Tree;
use super::layout::{Metrics, layout};
use crate::text::{Ink, Line, escape};

const FORMULA_SIZE: usize = 20;
const LABEL_SIZE: usize = 16;
const NUMBER_SIZE: usize = 13;
const LEVEL_HEIGHT: isize = 36;
const LEGEND_HEIGHT: isize = 28;
/// From a formula's baseline up to its bar.
const BAR_RISE: isize = 25;
const LABEL_GAP: usize = 6;
const MARGIN: isize = 18;

/// Plain colours, which any viewer understands. The page has styles of its own.
const STYLE: &str = include_str!("tree.css");

const METRICS: Metrics = Metrics {
    conclusion: |line| length(line, FORMULA_SIZE),
    label: |line| LABEL_GAP + length(line, LABEL_SIZE),
    gap: 22,
    overhang: 4,
};

/// A file of its own. It brings its background, so it is legible on any other.
pub fn document(tree: &Tree) -> String {
    let Picture { width, height, body } = picture(tree, &|_| None);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"tree\" role=\"img\" \
         width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">\n\
         <title>{}</title>\n<style>\n{STYLE}</style>\n\
         <rect class=\"paper\" width=\"{width}\" height=\"{height}\" rx=\"8\"/>\n{body}</svg>\n",
        title(tree)
    )
}

/// An element for a page. Each node says which bytes of the printed proof it stands for.
pub fn element(tree: &Tree, place_of: &dyn Fn(&Term) -> Option<Range<usize>>) -> String {
    let Picture { width, height, body } = picture(tree, place_of);
    let ems = |pixels| pixels as f64 / FORMULA_SIZE as f64;
    format!(
        "<svg class=\"tree\" role=\"img\" aria-label=\"{}\" viewBox=\"0 0 {width} {height}\" \
         preserveAspectRatio=\"xMidYMax\" style=\"--width:{}em;--height:{}em;--ratio:{:.3}\">\n{body}</svg>",
        title(tree),
        ems(width),
        ems(height),
        ems(height) / ems(width),
    )
}

fn title(tree: &Tree) -> String {
    escape(&format!("A proof tree that ends in {}", tree.nodes[tree.root()].conclusion.plain()))
}

struct Picture {
    width: isize,
    height: isize,
    body: String,
}

fn picture(tree: &Tree, place_of: &dyn Fn(&Term) -> Option<Range<usize>>) -> Picture {
    let layout = layout(tree, &METRICS);
    let nodes = || tree.nodes.iter().zip(&layout.places);
    let rises = nodes().map(|(node, place)| {
        let above = if node.rule.is_some() { BAR_RISE + 8 } else { FORMULA_SIZE as isize };
        place.level as isize * LEVEL_HEIGHT + above
    });
    let ground = MARGIN + rises.max().unwrap_or(0);
    let mut body = String::new();
    for (node, place) in nodes() {
        let (x, y) =
            (MARGIN + place.conclusion.start, ground - place.level as isize * LEVEL_HEIGHT);
        body += &match place_of(&node.term) {
            Some(Range { start, end }) => format!(
                "<g data-from=\"{start}\" data-to=\"{end}\"><rect class=\"glow\" x=\"{}\" y=\"{}\" \
                 width=\"{}\" height=\"30\" rx=\"5\"/>",
                x - METRICS.overhang,
                y - 22,
                place.conclusion.len() as isize + 2 * METRICS.overhang,
            ),
            None => "<g>".into(),
        };
        body += &text(&node.conclusion, x, y, FORMULA_SIZE);
        if let Some(rule) = &node.rule {
            let (start, end, y) = (MARGIN + place.bar.start, MARGIN + place.bar.end, y - BAR_RISE);
            body += &format!("<path d=\"M{start} {y}H{end}\"/>");
            body += &text(rule, end + LABEL_GAP as isize, y + 5, LABEL_SIZE);
        }
        body += "</g>\n";
    }
    let mut bottom = ground + if tree.legend.is_empty() { 0 } else { LEGEND_HEIGHT / 2 };
    for line in &tree.legend {
        bottom += LEGEND_HEIGHT;
        body += &(text(line, MARGIN, bottom, FORMULA_SIZE) + "\n");
    }
    let widest = tree.legend.iter().map(METRICS.conclusion).fold(layout.width, usize::max);
    Picture { width: widest as isize + 2 * MARGIN, height: bottom + 4 + MARGIN, body }
}

/// `line`, starting at `x` on the baseline `y`.
fn text(line: &Line, mut x: isize, y: isize, size: usize) -> String {
    let mut elements = String::new();
    for (ink, piece) in line.pieces() {
        let (shown, own_size) = as_set(ink, piece, size);
        let indent = advance(&shown[..shown.len() - shown.trim_start().len()], own_size) as isize;
        let y = if own_size == size { y } else { y - size as isize * 2 / 5 };
        elements += &format!(
            "<text class=\"{}\" x=\"{}\" y=\"{y}\" font-size=\"{own_size}\" textLength=\"{}\" \
             lengthAdjust=\"spacingAndGlyphs\">{}</text>",
            ink.class(),
            x + indent,
            advance(shown.trim(), own_size),
            escape(shown.trim()),
        );
        x += advance(&shown, own_size) as isize;
    }
    elements
}

/// The characters of a piece and their size. Few fonts have all ten raised digits.
fn as_set(ink: Ink, piece: &str, size: usize) -> (String, usize) {
    match ink {
        Ink::Discharge(number) => (number.to_string(), NUMBER_SIZE),
        _ => (piece.into(), size),
    }
}

fn length(line: &Line, size: usize) -> usize {
    let set = line.pieces().map(|(ink, piece)| as_set(ink, piece, size));
    set.map(|(shown, size)| advance(&shown, size)).sum()
}

/// About how many pixels `text` takes in a sans-serif font of this size.
fn advance(text: &str, size: usize) -> usize {
    let hundredths = |c: char| match c {
        ' ' | 'i' | 'j' | 'l' | '.' | ',' | ':' | '\'' | '!' | '|' => 30,
        'I' | 'f' | 'r' | 't' | '(' | ')' | '[' | ']' | '-' | '₀'..='₉' => 38,
        'm' | 'w' | 'M' | 'W' | '→' | '↔' | '⇐' | '⇒' | '⊢' | '⊥' => 88,
        'A'..='Z' | '∧' | '∨' | '∀' | '¬' | '=' | '>' | '<' => 70,
        _ => [0, 59, 100][c.width().unwrap_or(0).min(2)],
    };
    (text.chars().map(hundredths).sum::<usize>() * size).div_ceil(100)
}
