//! The words for errors that show no term: those of reading, of commands and of limits.

use std::{fmt, io};

use super::look_alike::{lost_symbol, missing_space};
use super::near::nearest;
use super::syntax::Fault;
use super::{Words, parameters, racket, words};
use crate::budget::MAX_TOKENS;
use crate::error::{Limit, Problem, Slip};
use crate::read::brackets::closer_of;
use crate::read::decode::Reason;
use crate::{
    Context, Error, Help, MAX_DEPTH, MAX_FILE_BYTES, MAX_NUMERAL, Stage, Token, Unreadable, Verb,
};

/// `error` in words, if it is one of these.
pub(super) fn put_into_words(cx: &Context, mut error: Error) -> Error {
    let stage = cx.stage().number();
    let early = |text: &str, arrives: u8| {
        words(
            format!("`{text}` arrives in stage {arrives}; this is stage {stage}"),
            cx.setting().for_stage(arrives),
        )
    };
    let (message, help) = match error.0.problem {
        Problem::Syntax(ref slip) => {
            let (message, help) = syntax(slip, cx.stage());
            (message, parameters::for_blank(cx, slip).unwrap_or(help))
        }
        Problem::Limit(reached) => limit(reached, cx.setting().for_more_steps()),
        Problem::EarlyCommand(verb) => early(verb.text(), verb.stage()),
        Problem::EarlyToken(token) => match token {
            Token::Keyword(keyword) => early(keyword.text(), token.stage()),
            Token::Number(number) => early(&number.to_string(), token.stage()),
            _ => early("?", token.stage()),
        },
        Problem::HoleInStatement => words(
            "a statement cannot hold a hole",
            "say in full what is to be proved; holes go in the proof",
        ),
        Problem::NoStatement => words(
            "this does not say what it proves",
            "put the statement beside the proof: (proof : statement)",
        ),
        Problem::AlreadyDefined(name) => {
            let or_clear = if stage >= 4 { ", or (clear-defs) first" } else { "" };
            words(format!("`{name}` is already defined"), format!("choose another name{or_clear}"))
        }
        Problem::FailedTest(expected) => racket::failed_test(expected),
        _ => return error,
    };
    error.0.problem = Problem::Other(error.kind(), message);
    error.0.help = error.0.help.or((!help.is_empty()).then_some(help));
    error
}

/// What to write for `name`, which may be a slip, or what Coq or Lean calls a tactic.
fn other_tactic(name: &str, stage: &dyn Stage) -> String {
    let tactics = stage.tactics();
    let names = || tactics.iter().map(|tactic| tactic.name());
    let has_inversion = Help::find(&tactics, "inversion").is_some();
    let meant = match name {
        "injection" | "injections" | "congruence" | "subst" if has_inversion => Some("inversion"),
        "injection" | "injections" | "congruence" => {
            return "to get from ((S m) = (S n)) to (m = n), define a function f that undoes S;\n\
                    then (show ((f (S m)) = n)), and rewrite with the equation.\n\
                    In stage 8, `inversion` does that"
                .into();
        }
        "inversion" => {
            return "it arrives in stage 8; until then, `cases` gives an equation for each index"
                .into();
        }
        "auto" | "trivial" | "easy" | "tauto" | "lia" | "omega" | "ring" | "constructor" => None,
        "subst" => Some("rewrite"),
        "contradiction" => Some("exfalso"),
        "specialize" | "pose" => Some("have"),
        "eapply" => Some("apply"),
        "reflexivity" | "rfl" => Some("refl"),
        "destruct" | "rcases" | "obtain" => Some("cases"),
        "simpl" | "simp" | "cbn" => Some("simplify"),
        "rw" => Some("rewrite"),
        "assert" => Some("have"),
        "change" => Some("show"),
        "exists" | "∃" | "use" => Some("witness"),
        "generalize" => Some("revert"),
        _ => nearest(name, names()),
    };
    match meant.and_then(|meant| Help::find(&tactics, meant)) {
        _ if Help::find(&stage.commands(), name).is_some() => {
            format!("`{name}` is a command; a closing bracket may be missing before it")
        }
        Some(tactic) => format!("did you mean {}?", tactic.usage()),
        None => {
            let names: Vec<_> = names().collect();
            let lines: Vec<_> = names.chunks(10).map(|line| line.join(" ")).collect();
            format!("the tactics are\n{}", lines.join("\n"))
        }
    }
}

/// The commands that a slip may be for: those of the five stages, and any more that `stage` has.
fn commands(stage: &dyn Stage) -> impl Iterator<Item = &'static str> {
    Verb::ALL.iter().map(|verb| verb.text()).chain(stage.commands().into_iter().map(Help::name))
}

fn limit(reached: Limit, more_steps: &str) -> Words {
    const SPLIT: &str = "split it into smaller parts";
    match reached {
        Limit::File => words(
            format!("this file is larger than {} MiB", MAX_FILE_BYTES >> 20),
            "split it into smaller files",
        ),
        Limit::Tokens => {
            words(format!("this command has more than {MAX_TOKENS} words and brackets"), SPLIT)
        }
        Limit::Numeral => {
            words(format!("this numeral is larger than {MAX_NUMERAL}"), "use a smaller number")
        }
        Limit::Depth => words(format!("this term is nested more than {MAX_DEPTH} deep"), SPLIT),
        Limit::Parts(most) => words(
            format!("this is too large: written out in full it has over {most} parts"),
            format!("make it smaller, or {more_steps}"),
        ),
        Limit::Steps(most) => words(
            format!("gave up after {most} steps"),
            format!("the work may never end; if it is only long, {more_steps}"),
        ),
        Limit::Memory => words(
            "gave up at the memory limit",
            format!("the work may never end; if it is only large, {SPLIT}"),
        ),
        Limit::Interrupt => words("interrupted; nothing has changed", ""),
    }
}

fn syntax(slip: &Slip, stage: &dyn Stage) -> Words {
    let example = format!("a command looks like {}", Verb::CheckProof.usage());
    let own_word = "write one word of your own, such as my-lemma";
    match *slip {
        Slip::Unclosed { ref opener, count } => words(
            format!("the bracket `{opener}` that starts this form is never closed"),
            match count {
                1 => format!("add the missing `{}`", closer_of(opener.parse().unwrap_or('('))),
                _ => format!("add the {count} missing closing brackets"),
            },
        ),
        Slip::Unpaired { opener, closer } => words(
            format!("this `{closer}` closes a bracket opened with `{opener}`"),
            format!(
                "write `{}` here, or add the bracket that is missing before it",
                closer_of(opener)
            ),
        ),
        Slip::Extra(closer) => words(
            format!("this `{closer}` is an extra bracket: it closes nothing"),
            "remove it or an earlier one, or add the opening bracket that is missing",
        ),
        Slip::Brace => words("braces are not brackets here", "use ( ) or [ ]"),
        Slip::UnclosedComment => words("this `#|` comment is never closed", "end it with `|#`"),
        Slip::UnclosedString => {
            words("a Racket string or `|` here is never closed", "close it, or remove it")
        }
        Slip::NothingToSkip => {
            words("`#;` comments out the next form, but none follows", "remove it")
        }
        Slip::Unquote => racket::unquote(),
        Slip::Stray(char::REPLACEMENT_CHARACTER) => lost_symbol(),
        Slip::Stray('\x1b') => words(
            "this is a terminal's colour code, not text",
            "copy the text again, from output made with NO_COLOR=1",
        ),
        Slip::Stray(c) => words(
            format!("the control character U+{:04X} cannot stand here", u32::from(c)),
            "delete it, or type the line again",
        ),
        Slip::NothingToRead => {
            words("there is nothing to read", "write a formula or term, such as (A -> A)")
        }
        Slip::OutsideCommand => words(
            "this stands outside any command",
            format!("{example}, and a comment starts with `;`"),
        ),
        Slip::NotACommand => words("this is not a command", example),
        Slip::NoSuchCommand(name) => words(
            format!("there is no command `{name}`"),
            match nearest(name, commands(stage)) {
                _ if matches!(name, "define" | "require" | "struct" | "begin" | "module+") => {
                    "Racket code is skipped only in a .rkt file, or after a #lang line".into()
                }
                _ if Help::find(&stage.tactics(), name).is_some() => {
                    format!("`{name}` is a tactic: it goes inside (by …) or (theorem name T …)")
                }
                Some(near) => format!("did you mean `{near}`?"),
                None => example,
            },
        ),
        Slip::NoSuchTactic(name) => {
            words(format!("there is no tactic `{name}`"), other_tactic(name, stage))
        }
        Slip::Arguments { name, wanted, found } => {
            let is_loose = found > wanted && wanted > 0;
            let hint = if is_loose { "; a pair of brackets may be missing" } else { "" };
            let wanted = super::count(wanted, "argument");
            let help = Help::find(&stage.commands(), name);
            words(
                format!("`{name}` takes {wanted}, but this has {found}"),
                help.map_or(String::new(), |help| format!("write {}{hint}", help.usage())),
            )
        }
        Slip::Reserved(word) => {
            words(format!("`{}` is reserved, so it cannot be a name", word.text()), own_word)
        }
        Slip::NotAName => words("a name is needed here", own_word),
        Slip::NotAGoal => words("the number of a goal is needed here", "for the hole ?2, write 2"),
        Slip::Glued(name) => missing_space(name.text()),
        Slip::Unparsed { ref lexemes, at, is_in_type } => {
            Fault { lexemes, at, stage: stage.number(), is_in_type }.describe()
        }
        Slip::Grammar(reason) => words(reason, ""),
    }
}

impl fmt::Display for Unreadable {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.0 {
            Reason::System(error) if error.kind() == io::ErrorKind::NotFound => {
                f.write_str("there is no such file; check the name and the folder you are in")
            }
            Reason::System(error) => error.fmt(f),
            Reason::Folder => f.write_str("it is a folder; name the .proust files in it"),
            Reason::DrRacketBinary => f.write_str(
                "it is in DrRacket's binary format (WXME), which a comment box or an image brings \
                 on; in DrRacket choose File > Save Other > Save Definitions As Text",
            ),
            Reason::NotText => {
                f.write_str("it is a binary file, not text; save it as plain text in UTF-8")
            }
        }
    }
}

impl std::error::Error for Unreadable {}
