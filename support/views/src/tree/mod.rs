//! A proof as a tree.

mod bidirectional;
mod build;
mod latex;
mod layout;
mod natural;
pub(crate) mod svg;
mod terminal;

use proust_base::{Command, Session, Term, Verb};

use crate::names::Names;
use crate::{Limit, Line, at_least_narrowest};

/// A derivation, ready to be drawn.
pub struct Tree {
    /// Each after its premises, so the root is last.
    nodes: Vec<Node>,
    /// What the names of the contexts stand for.
    legend: Vec<Line>,
}

struct Node {
    conclusion: Line,
    /// The label of the bar above. An assumption or a hole has no bar.
    rule: Option<Line>,
    premises: Vec<usize>,
    /// The part of the proof that this node stands for.
    term: Term,
}

impl Tree {
    /// Whether `command` checks one term, which can be drawn.
    pub fn can_draw(command: &Command) -> bool {
        use Verb::*;
        !matches!(command.verb(), Err(_) | Ok(Axiom | Equiv | ClearDefs | Data))
    }

    /// The term that a [recording](Session::recording) session has just checked, if there is one:
    /// as natural deduction, or with `terms` as the checker's judgements.
    pub fn new(session: &Session, terms: bool) -> Option<Result<Tree, Limit>> {
        Tree::named(session, &Names::new(session, false), terms)
    }

    pub(crate) fn named(
        session: &Session,
        names: &Names,
        terms: bool,
    ) -> Option<Result<Tree, Limit>> {
        let root = session.derivation().conclusions().next_back()?;
        let builder = build::Builder::new(session.context(), session.derivation(), names);
        Some(if terms { bidirectional::tree(builder, root) } else { natural::tree(builder, root) })
    }

    /// With bars if it fits `width` columns, or else as an outline.
    pub fn text(&self, width: usize) -> Vec<Line> {
        terminal::draw(self, at_least_narrowest(width))
    }

    /// A LaTeX document.
    pub fn latex(&self) -> Result<String, Limit> {
        latex::document(self)
    }

    /// An SVG picture that stands alone.
    pub fn svg(&self) -> String {
        svg::document(self)
    }

    fn root(&self) -> usize {
        self.nodes.len() - 1
    }

    /// Every line of text in it.
    pub(crate) fn lines(&self) -> impl Iterator<Item = &Line> {
        let nodes = self.nodes.iter();
        nodes.flat_map(|node| node.rule.iter().chain([&node.conclusion])).chain(&self.legend)
    }
}
