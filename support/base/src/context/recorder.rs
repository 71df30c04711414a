//! Writes down each judgement as it is made, under the name of its rule.

use crate::{Context, Derivation, Form, Judgement, Mode, Result, Term};

#[derive(Clone, Default)]
pub(crate) struct Recorder {
    pub is_on: bool,
    pub derivation: Derivation,
}

impl Recorder {
    /// Where the premises of a judgement that starts now will begin.
    pub fn mark(&self) -> usize {
        self.derivation.conclusions.len()
    }
}

impl Context {
    /// Records a judgement whose premises are the conclusions reached since `mark`.
    #[inline(never)]
    pub(super) fn record(
        &mut self,
        mark: usize,
        mode: Mode,
        term: &Term,
        ty: Term,
    ) -> Result<Term> {
        let premises = self.recorder.derivation.conclusions.split_off(mark);
        let first = premises.first().map(|&index| &self.recorder.derivation.judgements[index]);
        let rule = self.rule_name(mode, term, &ty, first)?;
        let (locals, term) = (self.locals().clone(), term.clone());
        let derivation = &mut self.recorder.derivation;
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
        _ => "",
    }
}
