//! The checker's derivation as natural deduction: formulas only, with numbered assumptions.

use proust_base::{Form, Judgement, Name, NameMap, Role, Term, deep};

use super::build::Builder;
use super::{Node, Tree};
use crate::limit::{Limit, admit, subterms};
use crate::text::{Ink, Line, SUPERSCRIPTS, written_with};

pub fn tree<'s>(builder: Builder<'s>, root: &'s Judgement) -> Result<Tree, Limit> {
    let mut deduction = Deduction { builder, rules: Vec::new(), assumptions: NameMap::default() };
    deduction.add(root)?;
    Ok(deduction.numbered())
}

struct Deduction<'s> {
    builder: Builder<'s>,
    /// In the order they are met from the root, which refining a hole disturbs least.
    rules: Vec<Discharge>,
    assumptions: NameMap<Assumption>,
}

/// What one rule discharges.
#[derive(Default)]
struct Discharge {
    node: usize,
    leaves: Vec<usize>,
    /// Whether it gets a number even if no leaf uses it.
    is_hypothesis: bool,
}

#[derive(Clone, Copy)]
struct Assumption {
    rule: usize,
    /// A variable of ∀I, whose name the formulas use.
    is_object: bool,
}

impl<'s> Deduction<'s> {
    fn add(&mut self, judgement: &'s Judgement) -> Result<usize, Limit> {
        if let Some((eliminator, cases)) = self.elimination(judgement) {
            let node = deep(|| self.add_rule(judgement, cases))?;
            let label = self.builder.term(judgement, eliminator)?;
            self.builder.tree.nodes[node].rule = Some(Line::new(Ink::Rule, &label));
            return Ok(node);
        }
        let all = self.builder.premises(judgement);
        let is_shown =
            |&index: &usize| all[index].term.has_hole() || !self.is_aside(judgement, &all, index);
        let premises: Vec<_> = (0..all.len()).filter(is_shown).map(|index| all[index]).collect();
        deep(|| match (judgement.rule, &premises[..]) {
            ("Ann", &[premise]) => self.add(premise),
            ("Turn", &[premise]) if self.look_alike(judgement, premise)? => self.add(premise),
            _ => self.add_rule(judgement, premises),
        })
    }

    /// A declared eliminator with all its cases is one rule, as NatE is. Gives its name and premises.
    fn elimination(&self, at: &'s Judgement) -> Option<(&'s Term, Vec<&'s Judgement>)> {
        let (head, arguments) = at.term.spine();
        let Form::Var(x) = head.form() else { return None };
        let Role::Eliminator(data) = &self.builder.cx.definition(*x)?.role else { return None };
        let cases = data.parameters + 1..data.parameters + 1 + data.constructors.len();
        let subject = cases.end + data.indices;
        if !(cases.end..=subject + 1).contains(&arguments.len()) {
            return None;
        }
        let ty = self.builder.cx.simplify(&at.ty);
        let shows = |term: &Term| admit(&ty).is_ok() && subterms(&ty).any(|it| it == term);
        let (mut call, mut premises) = (at, Vec::new());
        for place in (0..arguments.len()).rev() {
            let &[function, argument] = &self.builder.premises(call)[..] else { return None };
            let is_used = cases.contains(&place) || place == subject && !shows(&argument.term);
            premises.extend((is_used || argument.term.has_hole()).then_some(argument));
            call = function;
        }
        premises.reverse();
        Some((head, premises))
    }

    fn look_alike(&self, a: &Judgement, b: &Judgement) -> Result<bool, Limit> {
        Ok(a.ty.is(&b.ty) || self.builder.formula(a, &a.ty)? == self.builder.formula(b, &b.ty)?)
    }

    /// Whether a premise only says that a type, a motive or an object is well formed.
    fn is_aside(&self, of: &Judgement, premises: &[&Judgement], index: usize) -> bool {
        // What does not show in the conclusion is used as a proof is, and stays in the tree.
        let shows_in =
            |ty: &Term| admit(ty).is_ok() && subterms(ty).any(|it| *it == premises[index].term);
        match (of.rule, index) {
            ("Ann" | "∃I", _) => index + 1 < premises.len(),
            ("∃E", _) => index + 2 < premises.len(),
            ("∀E", 1) => shows_in(&of.ty),
            ("NatE" | "BoolE", 3) | ("ListE", 0) => shows_in(&self.builder.cx.simplify(&of.ty)),
            ("NatE" | "BoolE", 0) | ("ListE", 1) | ("=I", _) | ("=E", 0 | 1 | 3) => true,
            (rule, _) => is_formation(rule),
        }
    }

    fn add_rule(
        &mut self,
        at: &'s Judgement,
        premises: Vec<&'s Judgement>,
    ) -> Result<usize, Limit> {
        self.builder.begin()?;
        let this = self.rules.len();
        self.rules.push(Discharge::default());
        if let ("→I" | "∀I" | "Let", Some(binder)) = (at.rule, at.term.binder()) {
            self.assume(binder.name, this, at.rule);
        }
        let mut above = Vec::new();
        for premise in premises {
            let premise = self.open_case(at, premise, this);
            above.push(self.add(premise)?);
        }
        let assumption = match at.term.form() {
            Form::Var(x) if at.rule == "Var" => self.assumptions.get(x).copied(),
            _ => None,
        };
        let (conclusion, rule) = self.wording(at, assumption)?;
        let rule = rule.map(|rule| Line::new(Ink::Rule, &rule));
        let node = Node { conclusion, rule, premises: above, term: at.term.clone() };
        let node = self.builder.add(node)?;
        self.rules[this].node = node;
        if let Some(assumption) = assumption {
            self.rules[assumption.rule].leaves.push(node);
        }
        Ok(node)
    }

    /// What stands below the bar, and the bar's label if there is one.
    fn wording(
        &self,
        at: &Judgement,
        assumption: Option<Assumption>,
    ) -> Result<(Line, Option<String>), Limit> {
        let formula = self.builder.formula(at, &at.ty)?;
        let term = || self.builder.term(at, &at.term);
        let plain = |text: &str| Line::new(Ink::Plain, text);
        Ok(match (at.rule, assumption) {
            (_, Some(it)) if it.is_object => (plain(&format!("[{} : {formula}]", term()?)), None),
            (_, Some(_)) => (plain(&format!("[{formula}]")), None),
            ("Hole", _) => (Line::new(Ink::Hole, &format!("{} : {formula}", term()?)), None),
            ("Var" | "Const" | "Num", _) => (plain(&formula), Some(term()?)),
            ("Turn", _) => (plain(&formula), Some("Conv".into())),
            (rule, _) if is_formation(rule) => {
                let formed = self.builder.formula(at, &at.term)?;
                (plain(&format!("{formed} : {formula}")), Some(rule.into()))
            }
            (rule, _) => (plain(&formula), Some(rule.into())),
        })
    }

    /// In a book it is ∨E or ∃E that discharges a case's assumptions, not a λ of the case's own.
    fn open_case(&mut self, of: &Judgement, case: &'s Judgement, rule: usize) -> &'s Judgement {
        let lambdas = match (of.rule, of.term.form()) {
            ("∨E", Form::OrElim(_, f, g)) if case.term.is(f) || case.term.is(g) => 1,
            ("∃E", Form::ExistsElim(_, f, _)) if case.term.is(f) => 2,
            _ => 0,
        };
        (0..lambdas).fold(case, |case, _| {
            match (case.term.form(), &self.builder.premises(case)[..]) {
                (Form::Lambda(x, _), &[body]) => {
                    self.assume(*x, rule, case.rule);
                    body
                }
                _ => case,
            }
        })
    }

    fn assume(&mut self, x: Name, rule: usize, introduced_by: &str) {
        let is_object = introduced_by == "∀I";
        self.rules[rule].is_hypothesis |= !is_object;
        self.assumptions.insert(x, Assumption { rule, is_object });
    }

    fn numbered(self) -> Tree {
        let mut tree = self.builder.tree;
        let rules = self.rules.iter().filter(|it| it.is_hypothesis || !it.leaves.is_empty());
        for (number, rule) in (1..).zip(rules) {
            let mark = Line::new(Ink::Discharge(number), &written_with(SUPERSCRIPTS, number));
            tree.nodes[rule.node].rule.iter_mut().for_each(|label| label.append(&mark));
            rule.leaves.iter().for_each(|&leaf| tree.nodes[leaf].conclusion.append(&mark));
        }
        tree
    }
}

fn is_formation(rule: &str) -> bool {
    rule.ends_with('F') || matches!(rule, "Type" | "Atom")
}
