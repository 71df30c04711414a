//! Where each formula and bar of a tree goes, in a terminal's columns or a picture's pixels.
//!
//! Subtrees are pushed together until they nearly touch on some level, so a short one can tuck in
//! under the crown of a tall one.

use std::ops::Range;

use super::Tree;
use crate::text::Line;

/// The sizes of one medium.
pub struct Metrics {
    pub conclusion: fn(&Line) -> usize,
    /// With the gap between the bar and the label.
    pub label: fn(&Line) -> usize,
    /// Between neighbours.
    pub gap: isize,
    /// How far a bar reaches past its formulas.
    pub overhang: isize,
}

#[derive(Clone, Default)]
pub struct Place {
    /// How many bars lie between the node and the root.
    pub level: usize,
    pub conclusion: Range<isize>,
    pub bar: Range<isize>,
}

pub struct Layout {
    /// For each node.
    pub places: Vec<Place>,
    pub width: usize,
    pub levels: usize,
}

/// What a subtree covers on each level, from its top down to its root.
type Outline = Vec<Range<isize>>;

pub fn layout(tree: &Tree, metrics: &Metrics) -> Layout {
    // At first each place is measured from the start of its own conclusion, and `offsets` says
    // where that is from the start of the conclusion below.
    let (mut places, mut outlines) = (Vec::<Place>::new(), Vec::<Outline>::new());
    let mut offsets = vec![0; tree.nodes.len()];
    for node in &tree.nodes {
        let mut outline = Outline::new();
        for &premise in &node.premises {
            offsets[premise] = join(&mut outline, std::mem::take(&mut outlines[premise]), metrics);
        }
        let width = (metrics.conclusion)(&node.conclusion) as isize;
        let above = node.premises.last().map_or(0, |&it| offsets[it] + places[it].conclusion.end);
        let start = (width - above) / 2;
        node.premises.iter().for_each(|&premise| offsets[premise] += start);
        outline.iter_mut().for_each(|level| shift(level, start));
        let bar = start.min(0) - metrics.overhang..width.max(start + above) + metrics.overhang;
        let label = node.rule.as_ref().map_or(0, metrics.label) as isize;
        outline.push(bar.start..bar.end + label);
        outlines.push(outline);
        places.push(Place { level: 0, conclusion: 0..width, bar });
    }

    let whole = &outlines[tree.root()];
    let left = whole.iter().map(|level| level.start).min().unwrap_or(0);
    let right = whole.iter().map(|level| level.end).max().unwrap_or(0);
    offsets[tree.root()] = -left;
    for (index, node) in tree.nodes.iter().enumerate().rev() {
        shift(&mut places[index].conclusion, offsets[index]);
        shift(&mut places[index].bar, offsets[index]);
        for &premise in &node.premises {
            offsets[premise] += offsets[index];
            places[premise].level = places[index].level + 1;
        }
    }
    Layout { places, width: right.abs_diff(left), levels: whole.len() }
}

/// Puts `next` to the right of `outline`, with their roots level, and says how far it moved.
fn join(outline: &mut Outline, mut next: Outline, metrics: &Metrics) -> isize {
    let shared = outline.iter().rev().zip(next.iter().rev());
    let offset =
        shared.map(|(left, right)| left.end + metrics.gap - right.start).max().unwrap_or(0);
    next.iter_mut().for_each(|level| shift(level, offset));
    if next.len() > outline.len() {
        std::mem::swap(outline, &mut next);
    }
    for (level, other) in outline.iter_mut().rev().zip(next.iter().rev()) {
        *level = level.start.min(other.start)..level.end.max(other.end);
    }
    offset
}

fn shift(range: &mut Range<isize>, by: isize) {
    *range = range.start + by..range.end + by;
}
