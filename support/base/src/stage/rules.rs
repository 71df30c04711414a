//! A stage as a record of functions, so that the next one can say "the same, but for these".

use crate::{
    Argument, Command, Context, Doc, Error, Form, Goal, Help, Name, Outcome, Parsed, Printer,
    Proposal, Result, Stage, Step, Table, Term, Tokens, Verb, tactic,
};

const NO_GRAMMAR: &str = "this stage has no grammar";

/// The short way to be a [`Stage`]: name what is new, and take the rest from the stage before.
///
/// ```
/// use proust_base::{Language, Rules, Stage};
///
/// struct First;
/// impl Language for First {
///     const RULES: Rules = Rules { number: 1, print: |p, _| p.word("?"), ..Rules::NONE };
/// }
///
/// struct Second;
/// impl Language for Second {
///     const RULES: Rules = Rules { number: 2, ..First::RULES };
/// }
///
/// assert_eq!(Second.number(), 2);
/// ```
pub trait Language: Sync {
    /// The stage's functions.
    const RULES: Rules;
}

/// A field for each method of [`Stage`]. More may come, so always end one with `..` and another.
#[derive(Clone, Copy)]
#[allow(clippy::type_complexity)]
pub struct Rules {
    /// [`Stage::number`]
    pub number: u8,
    /// [`Stage::parse_term`]
    pub parse_term: fn(Tokens) -> Parsed,
    /// [`Stage::parse_type`]
    pub parse_type: fn(Tokens) -> Parsed,
    /// [`Stage::print`]
    pub print: for<'a> fn(&Printer<'a>, &Term) -> Doc<'a>,
    /// [`Stage::check`]
    pub check: fn(&mut Context, &Term, &Term) -> Result<()>,
    /// [`Stage::infer`]
    pub infer: fn(&mut Context, &Term) -> Result<Term>,
    /// [`Stage::run`]
    pub run: fn(&mut Context, &Command) -> Result<Outcome>,
    /// The [`Stage::commands`] that are not the five stages'.
    pub commands: Table,
    /// [`Stage::number_holes`]
    pub number_holes: fn(&Term, &mut u32) -> Term,
    /// [`Stage::free_name`]
    pub free_name: fn(Name, bool) -> Option<Form>,
    /// [`Stage::check_type`]
    pub check_type: fn(&mut Context, &Term) -> Result<()>,
    /// [`Stage::contract`]
    pub contract: fn(&Context, &Term) -> Result<Option<Step>>,
    /// [`Stage::outer`]
    pub outer: fn(&Context, &Term) -> Result<Term>,
    /// [`Stage::normalize`]
    pub normalize: fn(&Context, &Term) -> Result<Term>,
    /// [`Stage::equivalent`]
    pub equivalent: fn(&Context, &Term, &Term) -> Result<bool>,
    /// [`Stage::waits`]
    pub waits: fn(&Context, &Term) -> Result<bool>,
    /// [`Stage::simplify`]
    pub simplify: fn(&Context, &Term) -> Result<Term>,
    /// [`Stage::tactics`]
    pub tactics: Table,
    /// [`Stage::run_tactic`]
    pub run_tactic: fn(&mut Context, &Goal, &str, &[Argument]) -> Result<Option<Proposal>>,
    /// [`Stage::tactics_for`]
    pub tactics_for: fn(&Context, &Goal) -> Vec<String>,
    /// [`Stage::call`]
    pub call: fn(&Context, &Term) -> Result<Option<Term>>,
    #[doc(hidden)]
    pub rest: Rest,
}

/// No other crate can make one, so none can list every field of [`Rules`].
#[derive(Clone, Copy)]
pub struct Rest;

impl Rules {
    /// What stage 1 extends: it reads nothing, proves nothing, and nothing in it computes.
    pub const NONE: Rules = Rules {
        number: 0,
        parse_term: |_| Err(NO_GRAMMAR.into()),
        parse_type: |_| Err(NO_GRAMMAR.into()),
        print: |p, _| p.word("…"),
        check: |_, term, _| Err(Error::cannot_infer(term)),
        infer: |_, term| Err(Error::cannot_infer(term)),
        run: |_, command| Err(command.unknown()),
        commands: Table::EMPTY,
        number_holes: |term, _| term.clone(),
        free_name: |_, _| None,
        check_type: |_, _| Ok(()),
        contract: |_, _| Ok(None),
        outer: |_, term| Ok(term.clone()),
        normalize: |_, term| Ok(term.clone()),
        equivalent: |cx, a, b| cx.spend(a.size().min(b.size())).map(|()| a == b),
        waits: |_, _| Ok(false),
        simplify: |_, ty| Ok(ty.clone()),
        tactics: Table::EMPTY,
        run_tactic: |_, _, _, _| Ok(None),
        tactics_for: |_, _| Vec::new(),
        call: |_, _| Ok(None),
        rest: Rest,
    };
}

impl<L: Language> Stage for L {
    fn number(&self) -> u8 {
        L::RULES.number
    }

    fn parse_term(&self, tokens: Tokens) -> Parsed {
        (L::RULES.parse_term)(tokens)
    }

    fn parse_type(&self, tokens: Tokens) -> Parsed {
        (L::RULES.parse_type)(tokens)
    }

    fn print<'a>(&self, p: &Printer<'a>, term: &Term) -> Doc<'a> {
        (L::RULES.print)(p, term)
    }

    fn check(&self, cx: &mut Context, term: &Term, goal: &Term) -> Result<()> {
        (L::RULES.check)(cx, term, goal)
    }

    fn infer(&self, cx: &mut Context, term: &Term) -> Result<Term> {
        (L::RULES.infer)(cx, term)
    }

    fn run(&self, cx: &mut Context, command: &Command) -> Result<Outcome> {
        (L::RULES.run)(cx, command)
    }

    fn commands(&self) -> Vec<Help> {
        let verbs = || Verb::up_to(self.number());
        let of_the_paper = verbs().filter(|verb| !verb.is_elective()).map(Help::from).collect();
        L::RULES.commands.after(of_the_paper).unwrap_or_else(|| verbs().map(Help::from).collect())
    }

    fn number_holes(&self, term: &Term, next: &mut u32) -> Term {
        (L::RULES.number_holes)(term, next)
    }

    fn free_name(&self, name: Name, in_formula: bool) -> Option<Form> {
        (L::RULES.free_name)(name, in_formula)
    }

    fn check_type(&self, cx: &mut Context, ty: &Term) -> Result<()> {
        (L::RULES.check_type)(cx, ty)
    }

    fn contract(&self, cx: &Context, term: &Term) -> Result<Option<Step>> {
        (L::RULES.contract)(cx, term)
    }

    fn outer(&self, cx: &Context, term: &Term) -> Result<Term> {
        (L::RULES.outer)(cx, term)
    }

    fn normalize(&self, cx: &Context, term: &Term) -> Result<Term> {
        (L::RULES.normalize)(cx, term)
    }

    fn equivalent(&self, cx: &Context, a: &Term, b: &Term) -> Result<bool> {
        (L::RULES.equivalent)(cx, a, b)
    }

    fn waits(&self, cx: &Context, ty: &Term) -> Result<bool> {
        (L::RULES.waits)(cx, ty)
    }

    fn simplify(&self, cx: &Context, ty: &Term) -> Result<Term> {
        (L::RULES.simplify)(cx, ty)
    }

    fn tactics(&self) -> Vec<Help> {
        L::RULES.tactics.after(Vec::new()).unwrap_or_else(|| tactic::undeclared(self.number()))
    }

    fn run_tactic(
        &self,
        cx: &mut Context,
        goal: &Goal,
        name: &str,
        arguments: &[Argument],
    ) -> Result<Option<Proposal>> {
        (L::RULES.run_tactic)(cx, goal, name, arguments)
    }

    fn tactics_for(&self, cx: &Context, goal: &Goal) -> Vec<String> {
        (L::RULES.tactics_for)(cx, goal)
    }

    fn call(&self, cx: &Context, call: &Term) -> Result<Option<Term>> {
        (L::RULES.call)(cx, call)
    }
}
