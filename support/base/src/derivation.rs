//! The record of the judgements that the checker made, for proof trees, export and the editor.

use crate::{Context, Form, Locals, Result, Term};

/// Which way a judgement's type flows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Γ ⊢ term ⇐ type
    Check,
    /// Γ ⊢ term ⇒ type
    Infer,
}

/// One call of `check` or `infer` that succeeded.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Judgement {
    /// Whether the type was given or found.
    pub mode: Mode,
    /// The name of the rule, such as `→I`.
    pub rule: &'static str,
    /// Γ
    pub locals: Locals,
    /// The term.
    pub term: Term,
    /// Its type.
    pub ty: Term,
    premises: Vec<usize>,
}

/// The judgements of one command.
#[derive(Clone, Debug, Default)]
pub struct Derivation {
    judgements: Vec<Judgement>,
    /// The judgements that are nobody's premise yet.
    conclusions: Vec<usize>,
}

impl Derivation {
    /// Every judgement, each after its premises.
    pub fn judgements(&self) -> &[Judgement] {
        &self.judgements
    }

    /// The judgements that are nobody's premise: one for each term of a command that succeeded.
    pub fn conclusions(&self) -> impl DoubleEndedIterator<Item = &Judgement> {
        self.conclusions.iter().map(|&index| &self.judgements[index])
    }

    /// The premises of one of this derivation's judgements, in the order the rule made them.
    pub fn premises<'d>(&'d self, of: &'d Judgement) -> impl Iterator<Item = &'d Judgement> {
        of.premises.iter().filter_map(|&index| self.judgements.get(index))
    }

    pub(crate) fn mark(&self) -> usize {
        self.conclusions.len()
    }
}

impl Context {
    /// Records a judgement whose premises are the conclusions reached since `mark`.
    #[inline(never)]
    pub(crate) fn record(
        &mut self,
        mark: usize,
        mode: Mode,
        term: &Term,
        ty: Term,
    ) -> Result<Term> {
        let premises = self.found.derivation.conclusions.split_off(mark);
        let first = premises.first().map(|&index| &self.found.derivation.judgements[index]);
        let rule = self.rule_name(mode, term, &ty, first)?;
        let (locals, term) = (self.locals().clone(), term.clone());
        let derivation = &mut self.found.derivation;
        derivation.conclusions.push(derivation.judgements.len());
        derivation.judgements.push(Judgement {
            mode,
            rule,
            locals,
            term,
            ty: ty.clone(),
            premises,
        });
        Ok(ty)
    }

    fn rule_name(
        &self,
        mode: Mode,
        term: &Term,
        ty: &Term,
        first: Option<&Judgement>,
    ) -> Result<&'static str> {
        let is_forall = |ty| self.outer(ty).map(|ty| matches!(ty.form(), Form::Forall(..)));
        Ok(match (term.form(), first) {
            (_, Some(premise)) if mode == Mode::Check && premise.term.is(term) => "Turn",
            (Form::Lambda(..), _) if is_forall(ty)? => "∀I",
            (Form::App(..), Some(f)) if is_forall(&f.ty)? => "∀E",
            (form, _) => plain_rule_name(form),
        })
    }
}

fn plain_rule_name(form: &Form) -> &'static str {
    match form {
        Form::Var(_) => "Var",
        Form::Lambda(..) => "→I",
        Form::App(..) => "→E",
        Form::Ann(..) => "Ann",
        Form::Atom(_) => "Atom",
        Form::Arrow(..) => "→F",
        Form::And(..) => "∧F",
        Form::AndIntro(..) => "∧I",
        Form::AndElim0(_) => "∧E0",
        Form::AndElim1(_) => "∧E1",
        Form::Or(..) => "∨F",
        Form::OrIntro0(_) => "∨I0",
        Form::OrIntro1(_) => "∨I1",
        Form::OrElim(..) => "∨E",
        Form::Bottom => "⊥F",
        Form::BottomElim(_) => "⊥E",
        Form::Let(..) => "Let",
        Form::Hole(_) => "Hole",
        Form::Type => "Type",
        Form::Forall(..) => "∀F",
        Form::Eq(..) => "=F",
        Form::EqRefl(_) => "=I",
        Form::EqElim(..) => "=E",
        Form::Constant(_) => "Const",
        Form::Numeral(_) => "Num",
        Form::NatInd(..) => "NatE",
        Form::BoolInd(..) => "BoolE",
        Form::ListInd(..) => "ListE",
        Form::Exists(..) => "∃F",
        Form::ExistsIntro(..) => "∃I",
        Form::ExistsElim(..) => "∃E",
    }
}
