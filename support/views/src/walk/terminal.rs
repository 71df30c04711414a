//! A slide as lines of text.

use super::prose::Block;
use super::slide::{Proof, ShownGoal, Slide};
use crate::limit::Limit;
use crate::text::{Ink, Line, beside, spaces};

/// The columns that the labels take.
pub const GUTTER: usize = 9;
/// Longer lines of prose are hard to read.
const PROSE_WIDTH: usize = 96;

pub fn heading(name: &str, slides: &[Slide], index: usize, width: usize) -> Line {
    let line = slides[index].line.map(|line| format!(":{line}")).unwrap_or_default();
    let count = Line::new(Ink::Heading, &format!(" {}/{}", index + 1, slides.len()));
    let place = Line::new(Ink::Faint, &format!("── {name}{line} "));
    let room = width.saturating_sub(count.width());
    let place = if place.width() <= room { place } else { Line::default() };
    let rule = "─".repeat(room - place.width());
    place.and(Ink::Faint, &rule).then(&count)
}

/// The prose, the labelled parts and the tree, each followed by a blank line.
pub fn body(slide: &Slide, terms: bool, width: usize) -> Vec<Line> {
    let labelled = |label: &str, lines: &[Line]| {
        beside(&Line::new(Ink::Faint, &format!("{label:<0$} ", GUTTER - 1)), lines, width)
    };
    let mut parts = labelled("command", &slide.command);
    parts.extend(labelled("error", &slide.error));
    parts.extend(labelled("steps", &slide.steps));
    parts.extend(slide.proof.iter().flat_map(|proof| labelled("term", &term(proof))));
    parts.extend(labelled("result", &slide.result));
    for goal in &slide.goals {
        parts.extend(labelled("goal", &goal_lines(goal, width.saturating_sub(GUTTER))));
    }
    let tree = slide.proof.iter().filter_map(|proof| proof.trees.get(usize::from(terms))).flat_map(
        |tree| match tree {
            Ok(tree) => indented(tree.text(width), width),
            Err(limit) => labelled("tree", &refusal(limit)),
        },
    );
    let prose = slide.prose.iter().map(|block: &Block| {
        block.lines().iter().flat_map(|line| line.wrap(width.min(PROSE_WIDTH))).collect()
    });
    let sections = prose.chain([parts, tree.collect()]).filter(|lines| !lines.is_empty());
    sections.flat_map(|lines| lines.into_iter().chain([Line::default()])).collect()
}

pub fn refusal(limit: &Limit) -> Vec<Line> {
    vec![Line::new(Ink::Faint, &limit.to_string())]
}

fn term(proof: &Proof) -> Vec<Line> {
    match &proof.term {
        Ok(listing) => Line::marking(&listing.text, proof.news.clone(), Ink::Marked),
        Err(limit) => refusal(limit),
    }
}

/// The goal, and below it as many hypotheses to a line as fit.
fn goal_lines(goal: &ShownGoal, width: usize) -> Vec<Line> {
    let given = Line::new(Ink::Faint, "given ");
    let mut rows: Vec<Line> = Vec::new();
    for hypothesis in &goal.hypotheses {
        match rows.last_mut() {
            Some(row) if given.width() + row.width() + 3 + hypothesis.width() <= width => {
                row.append(&Line::new(Ink::Faint, ",  ").then(hypothesis));
            }
            _ => rows.push(hypothesis.clone()),
        }
    }
    let number = Line::new(Ink::Hole, &format!("?{} : ", goal.number));
    [beside(&number, std::slice::from_ref(&goal.ty), width), beside(&given, &rows, width)].concat()
}

/// Lines up a drawing with the labelled parts, as far as it has room.
fn indented(lines: Vec<Line>, width: usize) -> Vec<Line> {
    let widest = lines.iter().map(Line::width).max().unwrap_or(0);
    let margin = spaces(GUTTER.min(width.saturating_sub(widest)));
    lines.into_iter().map(|it| if it.is_blank() { it } else { margin.clone().then(&it) }).collect()
}
