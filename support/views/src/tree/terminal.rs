//! A tree as text: with bars if it fits, or else as an outline.

use super::Tree;
use super::layout::{Layout, Metrics, layout};
use crate::text::{Ink, Line, spaces};

const METRICS: Metrics =
    Metrics { conclusion: Line::width, label: |label| 1 + label.width(), gap: 3, overhang: 0 };

pub fn draw(tree: &Tree, width: usize) -> Vec<Line> {
    let layout = layout(tree, &METRICS);
    let mut lines =
        if layout.width <= width { with_bars(tree, &layout) } else { outline(tree, width) };
    lines.extend(tree.legend.first().map(|_| Line::default()));
    lines.extend(tree.legend.iter().flat_map(|line| line.wrap(width)));
    lines
}

fn with_bars(tree: &Tree, layout: &Layout) -> Vec<Line> {
    // From the bottom up. The nodes of one level come from left to right.
    let mut rows = vec![(Line::default(), 0); 2 * layout.levels];
    let mut put = |row: usize, column: isize, text: &Line| {
        let (line, end) = &mut rows[row];
        line.append(&spaces(column.abs_diff(*end)).then(text));
        *end = column + text.width() as isize;
    };
    for (node, place) in tree.nodes.iter().zip(&layout.places) {
        put(2 * place.level, place.conclusion.start, &node.conclusion);
        if let Some(rule) = &node.rule {
            let bar = Line::new(Ink::Faint, &"─".repeat(place.bar.len())).and(Ink::Plain, " ");
            put(2 * place.level + 1, place.bar.start, &bar.then(rule));
        }
    }
    rows.into_iter().rev().map(|(line, _)| line).skip_while(Line::is_blank).collect()
}

/// The root first, and each rule's premises indented below it.
fn outline(tree: &Tree, width: usize) -> Vec<Line> {
    let mut lines = Vec::new();
    // For each level down to the present node: whether more premises follow there.
    let mut trail: Vec<bool> = Vec::new();
    let mut pending = vec![(tree.root(), 0_usize, false)];
    while let Some((index, level, has_next)) = pending.pop() {
        let node = &tree.nodes[index];
        trail.truncate(level.saturating_sub(1));
        trail.extend((level > 0).then_some(has_next));
        let mut text = node.conclusion.clone();
        if let Some(rule) = &node.rule {
            text = text.and(Ink::Faint, "   by ").then(rule);
        }
        let (first, later) = margins(&trail, width);
        let mut wrapped = text.wrap(width - later.width()).into_iter();
        if text.width() + first.width() <= width {
            lines.push(first.then(&text));
        } else {
            lines.extend(wrapped.next().map(|line| first.then(&line)));
            lines.extend(wrapped.map(|line| later.clone().then(&line)));
        }
        let premises = node.premises.iter().rev().enumerate();
        pending.extend(premises.map(|(from_last, &premise)| (premise, level + 1, from_last > 0)));
    }
    lines
}

/// What stands before a node's first line, and before its later ones. Past half of the width the
/// outer levels give way to their number.
fn margins(trail: &[bool], width: usize) -> (Line, Line) {
    const COUNTER: usize = 6;
    let room = width / 4;
    let hidden = if trail.len() > room { trail.len() - room + COUNTER / 2 } else { 0 };
    let counter =
        if hidden > 0 { format!("{:<COUNTER$}", format!("+{hidden}")) } else { "".into() };
    let guide = |&has_next: &bool| if has_next { "│ " } else { "  " };
    let Some((last, outer)) = trail[hidden..].split_last() else {
        return (Line::default(), spaces(4));
    };
    let outer = Line::new(Ink::Faint, &(counter + &outer.iter().map(guide).collect::<String>()));
    let first = outer.clone().and(Ink::Faint, if *last { "├ " } else { "└ " });
    (first, outer.and(Ink::Faint, guide(last)).then(&spaces(4)))
}
