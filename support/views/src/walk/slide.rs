//! The slides of one command, or of each of its tactics.

use std::ops::Range;

use proust_base::{
    Context, Diagnostic, Form, Goal, Move, Outcome, Ran, Role, Script, Session, Source, Term, Verb,
};

use super::prose::Block;
use crate::limit::{Limit, admit};
use crate::listing::{Listing, Path};
use crate::names::Names;
use crate::reduction::reduce;
use crate::text::{Ink, Line};
use crate::tree::Tree;

/// How much of a command or its output is quoted, in bytes.
const MOST_QUOTED: usize = 4_000;
const MOST_GOALS: usize = 12;
const MOST_HYPOTHESES: usize = 24;
/// A longer script gets one slide in all.
const MOST_TACTICS: usize = 100;
/// A longer reduction is for `proust steps`.
const MOST_STEPS: u64 = 12;

#[derive(Default)]
pub struct Slide {
    pub prose: Vec<Block>,
    /// Where the command starts, if there is one.
    pub line: Option<usize>,
    /// How much of the file it has shown, in bytes, and whether that ends inside a command.
    pub end: (usize, bool),
    pub command: Vec<Line>,
    pub error: Vec<Line>,
    pub warning: Option<Diagnostic>,
    /// What the command prints, unless the term and the goals say it already.
    pub result: Vec<Line>,
    pub steps: Vec<Line>,
    pub goals: Vec<ShownGoal>,
    pub proof: Option<Proof>,
}

pub struct ShownGoal {
    pub number: u32,
    pub ty: Line,
    /// Oldest first.
    pub hypotheses: Vec<Line>,
}

pub struct Proof {
    pub term: Result<Listing, Limit>,
    /// The bytes of the term that the command has just put in.
    pub news: Range<usize>,
    /// As natural deduction, and with terms. None until the last tactic of a command.
    pub trees: Vec<Result<Tree, Limit>>,
}

/// The slides of the last command, which found the task as `before`: one for each tactic that has
/// succeeded. The last of those is also the command's own, unless that has failed.
pub fn command_slides(
    session: &mut Session,
    source: &Source,
    ran: Ran,
    before: Option<Term>,
    width: usize,
) -> Vec<Slide> {
    let script = session.context().script().filter(|it| it.moves().len() <= MOST_TACTICS).cloned();
    let Some((script, last)) = script.as_ref().and_then(|it| Some((it, it.moves().last()?))) else {
        let before = before.filter(|_| ran.command.verb().is_ok_and(|verb| verb == Verb::Refine));
        return vec![slide(session, source, ran, before, width)];
    };
    let whole = ran.command.span().range();
    let count = script.moves().len() - usize::from(ran.result.is_ok());
    let mut slides: Vec<_> = (0..count)
        .map(|index| tactic_slide(session, source, &whole, script, index, width))
        .collect();
    // A file that goes on from a slide cannot end inside a `try`, `repeat` or `all`.
    let ends = Vec::from_iter(ran.command.all_arguments().iter().map(|it| it.span().range().end));
    for Slide { end: (end, _), .. } in &mut slides {
        *end = ends.iter().copied().find(|whole| whole >= end).unwrap_or(*end);
    }
    let is_ok = ran.result.is_ok();
    let mut own = slide(session, source, ran, Some(script.term_after(count)), width);
    if is_ok {
        own.command = quoted(source, &whole, last.span.range(), Ink::Marked);
        own.result.extend(caution(last));
    }
    slides.push(own);
    let first_lengthy = script.moves().iter().position(|it| it.is_lengthy).unwrap_or(slides.len());
    for slide in &mut slides[first_lengthy..] {
        if slide.proof.take().is_some() {
            slide.result.push(Line::new(Ink::Faint, "(The term runs to pages, and is left out.)"));
        }
    }
    slides
}

/// Tactic `index` of the command at `whole`, beside the term so far and the goals that are left.
fn tactic_slide(
    session: &Session,
    source: &Source,
    whole: &Range<usize>,
    script: &Script,
    index: usize,
    width: usize,
) -> Slide {
    let (place, names) = (script.moves()[index].span.range(), Names::default());
    let (term, news) = listing(
        session,
        &names,
        &script.term_after(index + 1),
        Some(script.term_after(index)),
        width,
    );
    let mut slide = Slide {
        line: Some(source.line(place.start)),
        end: (place.end, true),
        command: quoted(source, whole, place, Ink::Marked),
        result: caution(&script.moves()[index]),
        proof: Some(Proof { term, news, trees: Vec::new() }),
        ..Slide::default()
    };
    slide.show_goals(session.context(), &names, &script.goals_after(index + 1));
    slide
}

fn caution(done: &Move) -> Vec<Line> {
    done.caution.iter().flat_map(|text| Line::all(Ink::Hole, &excerpt(text))).collect()
}

/// The command at `whole`, with `part` in this `ink`.
fn quoted(source: &Source, whole: &Range<usize>, part: Range<usize>, ink: Ink) -> Vec<Line> {
    let part = part.start.saturating_sub(whole.start)..part.end.saturating_sub(whole.start);
    Line::marking(&excerpt(&source.text()[whole.clone()]), part, ink)
}

/// The slide of the last command. `before` is the term whose hole it has filled last, if any.
fn slide(
    session: &mut Session,
    source: &Source,
    ran: Ran,
    before: Option<Term>,
    width: usize,
) -> Slide {
    let Ran { command, result, .. } = ran;
    let whole = command.span().range();
    let fault = result.as_ref().err().map_or(0..0, |diagnostic| diagnostic.span.range());

    let mut slide = Slide {
        line: Some(source.line(whole.start)),
        end: (whole.end, false),
        command: quoted(source, &whole, fault, Ink::Error),
        ..Slide::default()
    };
    let verb = command.verb().ok();
    match result {
        Err(diagnostic) => {
            slide.error = complaint(Ink::Error, &diagnostic);
            // The task is as it was, and the audience still needs to see it.
            if matches!(verb, Some(Verb::Refine | Verb::By))
                && let Ok(goals) = session.goals()
                && !session.context().history().is_empty()
            {
                let names = Names::new(session, true);
                slide.show_goals(session.context(), &names, &goals);
                slide.proof = proof(session, &names, None, width);
            }
        }
        Ok(outcome) => {
            slide.result = verdict(verb, &outcome);
            slide.warning = outcome.warning.map(|warning| *warning);
            slide.result.extend(slide.warning.iter().flat_map(|it| complaint(Ink::Hole, it)));
            // A hypothesis that a tactic has restated hides the old one, which keeps its name.
            let has_tactics =
                session.context().has_agenda() || session.context().script().is_some();
            let names = Names::new(session, !has_tactics);
            slide.show_goals(session.context(), &names, &outcome.goals);
            // The clauses are in the command, and say more than the term that they make.
            let defined = command.defines().and_then(|(_, f)| session.context().definition(f));
            let is_compiled = defined.is_some_and(|it| matches!(it.role, Role::Compiled(..)));
            if verb == Some(Verb::ReduceOne) {
                slide.steps = short_reduction(session, width).unwrap_or_default();
            } else if Tree::can_draw(&command) && !is_compiled {
                slide.proof = proof(session, &names, before, width);
            }
        }
    }
    slide
}

fn excerpt(text: &str) -> String {
    let kept = &text[..text.floor_char_boundary(MOST_QUOTED)];
    format!("{kept}{}", if kept.len() < text.len() { " …" } else { "" })
}

fn complaint(ink: Ink, diagnostic: &Diagnostic) -> Vec<Line> {
    let mut lines = Line::all(ink, &excerpt(&diagnostic.headline));
    lines.extend(diagnostic.details().iter().flat_map(|it| Line::all(Ink::Plain, &excerpt(it))));
    lines
}

fn verdict(verb: Option<Verb>, outcome: &Outcome) -> Vec<Line> {
    let is_about_task = verb.is_some_and(Verb::is_about_task);
    let mut lines = match outcome.is_open() {
        false if is_about_task => Line::all(Ink::Success, "No goal is left."),
        false => Line::all(Ink::Success, &excerpt(&outcome.output)),
        true if is_about_task || matches!(verb, Some(Verb::CheckProof | Verb::Theorem)) => {
            Vec::new()
        }
        true => Line::all(Ink::Plain, &excerpt(&outcome.output)),
    };
    let gap = outcome.rests_on_hole("").filter(|_| outcome.goals.is_empty());
    lines.extend(gap.map(|gap| Line::new(Ink::Hole, &excerpt(&format!("Still open: it {gap}.")))));
    lines
}

/// The term that the last command checked. `before` is the task that it refined.
fn proof(session: &Session, names: &Names, before: Option<Term>, width: usize) -> Option<Proof> {
    let root = session.derivation().conclusions().next_back()?;
    let (term, news) = listing(session, names, &root.term, before, width);
    let trees = vec![Tree::named(session, names, false)?, Tree::named(session, names, true)?];
    Some(Proof { term, news, trees })
}

/// The proof in `now`, and the bytes of it that were a hole `before`.
fn listing(
    session: &Session,
    names: &Names,
    now: &Term,
    before: Option<Term>,
    width: usize,
) -> (Result<Listing, Limit>, Range<usize>) {
    let bare = |term: &Term| term.as_annotation().map_or(term, |(proof, _)| proof).clone();
    let term = Listing::new(session, names, &bare(now), width);
    let news = term.as_ref().ok().zip(before).and_then(|(listing, before)| {
        Some(listing.place(&filled_hole(&bare(&before), &bare(now))?))
    });
    (term, news.unwrap_or_default())
}

/// Where `before` has a hole and `after` has something else.
fn filled_hole(before: &Term, after: &Term) -> Option<Path> {
    let mut pending = vec![(before, after, Path::new())];
    while let Some((before, after, path)) = pending.pop() {
        if matches!(before.form(), Form::Hole(_)) && before != after {
            return Some(path);
        }
        let parts = before.parts().zip(after.parts()).enumerate();
        let with_holes = parts.filter(|(_, (before, _))| before.has_hole());
        pending.extend(with_holes.map(|(index, (b, a))| (b, a, [&path[..], &[index]].concat())));
    }
    None
}

fn short_reduction(session: &Session, width: usize) -> Option<Vec<Line>> {
    let term = session.derivation().conclusions().next_back()?.term.clone();
    let mut lines = Vec::new();
    let steps = reduce(session, term, MOST_STEPS, width, |step| {
        lines.extend(step);
        Ok::<_, Limit>(())
    });
    (steps.ok()?? > 0).then_some(lines)
}

impl Slide {
    fn show_goals(&mut self, cx: &Context, names: &Names, goals: &[Goal]) {
        self.goals = goals.iter().take(MOST_GOALS).map(|goal| shown(cx, names, goal)).collect();
        if goals.len() > MOST_GOALS {
            let count = format!("{} goals are open; here are the first {MOST_GOALS}.", goals.len());
            self.result.push(Line::new(Ink::Plain, &count));
        }
    }

    pub fn lines(&self) -> impl Iterator<Item = &Line> {
        let goals = self.goals.iter().flat_map(|goal| goal.hypotheses.iter().chain([&goal.ty]));
        let trees =
            self.proof.iter().flat_map(|it| it.trees.iter().flatten()).flat_map(Tree::lines);
        let panes = [&self.command, &self.error, &self.result, &self.steps].into_iter().flatten();
        self.prose.iter().flat_map(Block::lines).chain(panes).chain(goals).chain(trees)
    }
}

fn shown(cx: &Context, names: &Names, goal: &Goal) -> ShownGoal {
    let scope = cx.scope_of(goal).width(usize::MAX);
    let show = |label: String, ty: &Term| {
        let ty = cx.simplify(ty);
        let whole = admit(&ty).ok().and_then(|()| scope.show("", &names.apply(&ty)).ok());
        Line::new(
            Ink::Plain,
            &excerpt(&(label + &whole.unwrap_or_else(|| scope.show_briefly(&ty)))),
        )
    };
    let mut all = scope.hypotheses();
    let newest = all.by_ref().take(MOST_HYPOTHESES);
    let mut hypotheses: Vec<_> = newest
        .map(|(x, it)| show(format!("{} : ", names.of(it.name).unwrap_or(x)), &it.ty))
        .collect();
    hypotheses.extend(all.next().map(|_| Line::new(Ink::Faint, "…")));
    hypotheses.reverse();
    ShownGoal { number: goal.number, ty: show(String::new(), &goal.ty), hypotheses }
}
