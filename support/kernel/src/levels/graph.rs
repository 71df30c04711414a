//! A set of constraints that can all be met, and that stays so as it grows.
//!
//! Raising levels from 0 until nothing changes would find the least solution, but one new constraint
//! could then move every level in a file. We need only know that there is a solution, which is two
//! questions. Which levels must be at least 1, so that their conditions hold? That spreads, and
//! reaches each level once. And do the constraints in force make a cycle that grows? They do not as
//! long as we can keep a *height* for each level that satisfies them. Heights may be negative, so to
//! make room we can push either side away, and we take the side that moves less.

use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Bound, Constraint, Level};
use crate::stop::{Meter, Result};

/// The levels on a cycle that grows, if there is one.
pub type Found = Result<Option<Vec<Level>>>;

const UP: usize = 0;
const DOWN: usize = 1;

#[derive(Clone, Default)]
pub struct Graph {
    vertices: FxHashMap<Level, Vertex>,
    /// What has changed since [`Graph::keep`].
    trail: Vec<Change>,
}

#[derive(Clone, Default)]
struct Vertex {
    height: i64,
    is_positive: bool,
    /// The levels that must be at least this one, and those that this one must be at least, each
    /// with whether the higher must be higher by one.
    neighbours: [SmallVec<[(Level, bool); 2]>; 2],
    /// The constraints that come into force once this level is positive.
    waiting: Vec<Constraint>,
}

#[derive(Clone)]
enum Change {
    Linked { high: Level, low: Level },
    Positive(Level),
    Waiting(Level),
}

/// How an attempt to make room ended.
enum Push {
    Done,
    TooFar,
    Cycle(Vec<Level>),
}

impl Graph {
    fn vertex(&mut self, level: Level) -> &mut Vertex {
        self.vertices.entry(level).or_default()
    }

    fn is_positive(&self, bound: Bound) -> bool {
        bound.plus_one || self.vertices.get(&bound.level).is_some_and(|it| it.is_positive)
    }

    /// Adds `constraint`. After a conflict or an error, the graph needs [`Graph::take_back`].
    pub fn add(&mut self, constraint: Constraint, meter: Meter) -> Found {
        let mut pending = SmallVec::<[_; 4]>::from_elem(constraint, 1);
        while let Some(constraint @ Constraint { high, low, when }) = pending.pop() {
            meter(1)?;
            if !self.is_positive(when) {
                self.vertex(when.level).waiting.push(constraint);
                self.trail.push(Change::Waiting(when.level));
                continue;
            }
            if low.level != Level::ZERO
                && let Some(cycle) = self.link(high, low, meter)?
            {
                return Ok(Some(cycle));
            }
            if self.is_positive(low) && !self.is_positive(high.into()) {
                self.trail.push(Change::Positive(high));
                let vertex = self.vertex(high);
                vertex.is_positive = true;
                pending.extend_from_slice(&vertex.waiting);
                pending.extend(vertex.neighbours[UP].iter().map(|it| it.0.at_least(Bound::ONE)));
            }
        }
        Ok(None)
    }

    /// Puts `high ≥ low` in force.
    fn link(&mut self, high: Level, low: Bound, meter: Meter) -> Found {
        let Bound { level: low, plus_one } = low;
        if high == low {
            return Ok(plus_one.then(|| vec![high]));
        }
        let lack = self.vertex(low).height + i64::from(plus_one) - self.vertex(high).height;
        let mut turns = (2..).flat_map(|n| [(UP, high, low, 1 << n), (DOWN, low, high, 1 << n)]);
        while let Some((way, from, other, effort)) = turns.next().filter(|_| lack > 0) {
            meter(effort)?;
            match self.push(way, from, lack, other, effort) {
                Push::Done => break,
                Push::TooFar => {}
                Push::Cycle(cycle) => return Ok(Some(cycle)),
            }
        }
        self.vertex(low).neighbours[UP].push((high, plus_one));
        self.vertex(high).neighbours[DOWN].push((low, plus_one));
        self.trail.push(Change::Linked { high, low });
        Ok(None)
    }

    /// Moves `from` by `distance`, and with it all that are in its way, unless that means looking
    /// at more than `effort` constraints. If `other` is in the way, no distance would be enough.
    fn push(&mut self, way: usize, from: Level, distance: i64, other: Level, effort: u64) -> Push {
        let (sign, mut looked_at) = (if way == UP { 1 } else { -1 }, 0);
        // Those that move furthest come first, so each is settled when it is first met.
        let mut pending = BinaryHeap::from([(distance, from.0, from.0)]);
        let mut moved: FxHashMap<Level, (i64, Level)> = FxHashMap::default();
        while let Some((distance, level, pusher)) = pending.pop() {
            let (level, vertex) = (Level(level), &self.vertices[&Level(level)]);
            if moved.contains_key(&level) {
                continue;
            }
            moved.insert(level, (distance, Level(pusher)));
            looked_at += vertex.neighbours[way].len() as u64;
            if level == other {
                let back = |it: &Level| (*it != from).then(|| moved[it].1);
                return Push::Cycle(std::iter::successors(Some(other), back).collect());
            } else if looked_at > effort {
                return Push::TooFar;
            }
            for (next, plus_one) in &vertex.neighbours[way] {
                let room = sign * (self.vertices[next].height - vertex.height);
                let distance = distance + i64::from(*plus_one) - room;
                pending.extend((distance > 0).then_some((distance, next.0, level.0)));
            }
        }
        for (level, (distance, _)) in moved {
            self.vertex(level).height += sign * distance;
        }
        Push::Done
    }

    /// Makes what has been added permanent.
    pub fn keep(&mut self) {
        self.trail.clear();
    }

    /// Drops what has been added since [`Graph::keep`]. The heights still suit what is left.
    pub fn take_back(&mut self) {
        while let Some(change) = self.trail.pop() {
            match change {
                Change::Linked { high, low } => {
                    self.vertex(low).neighbours[UP].pop();
                    self.vertex(high).neighbours[DOWN].pop();
                }
                Change::Positive(level) => self.vertex(level).is_positive = false,
                Change::Waiting(level) => drop(self.vertex(level).waiting.pop()),
            }
        }
    }
}
