//! What the two kinds of tree share: printing a judgement's parts, within the limits.

use proust_base::{Context, Derivation, Judgement, Scope, Term};

use super::{Node, Tree};
use crate::limit::{Limit, admit};
use crate::names::Names;
use crate::notation::formula;
use crate::text::Line;

const MOST_RULES: usize = 2_000;
/// The most text in one tree, in columns.
const MOST_TEXT: usize = 1_000_000;
/// What it costs to choose the name of one variable in scope.
const STEPS_PER_VARIABLE: u64 = 8;

pub struct Builder<'s> {
    pub cx: &'s Context,
    derivation: &'s Derivation,
    names: &'s Names,
    pub tree: Tree,
    begun: usize,
    text: usize,
}

impl<'s> Builder<'s> {
    pub fn new(cx: &'s Context, derivation: &'s Derivation, names: &'s Names) -> Self {
        let tree = Tree { nodes: Vec::new(), legend: Vec::new() };
        Builder { cx, derivation, names, tree, begun: 0, text: 0 }
    }

    pub fn premises(&self, of: &'s Judgement) -> Vec<&'s Judgement> {
        self.derivation.premises(of).collect()
    }

    /// Counts a node before its premises are made, so that a deep proof is given up early.
    pub fn begin(&mut self) -> Result<(), Limit> {
        self.begun += 1;
        at_most(MOST_RULES, "rules", self.begun)
    }

    /// Adds a node, and gives its index.
    pub fn add(&mut self, node: Node) -> Result<usize, Limit> {
        self.count(&node.conclusion)?;
        self.tree.nodes.push(node);
        Ok(self.tree.root())
    }

    pub fn count(&mut self, line: &Line) -> Result<(), Limit> {
        self.text += line.width();
        at_most(MOST_TEXT, "characters", self.text)
    }

    fn scope(&self, at: &Judgement) -> Result<Scope<'s>, Limit> {
        self.cx.spend(at.locals.len() as u64 * STEPS_PER_VARIABLE)?;
        Ok(self.cx.scope_in(&at.locals, [&at.ty]).width(usize::MAX))
    }

    /// `ty` in a book's notation, with the names that are in scope `at` a judgement.
    pub fn formula(&self, at: &Judgement, ty: &Term) -> Result<String, Limit> {
        formula(self.cx, &self.scope(at)?, self.names, ty)
    }

    /// `term` as Proust prints it, on one line.
    pub fn term(&self, at: &Judgement, term: &Term) -> Result<String, Limit> {
        admit(term)?;
        Ok(self.scope(at)?.show("", &self.names.apply(term))?)
    }
}

fn at_most(most: usize, what: &str, count: usize) -> Result<(), Limit> {
    let limit =
        || Limit::new(format!("the tree has over {most} {what}"), "split the proof into lemmas");
    if count > most { Err(limit()) } else { Ok(()) }
}
