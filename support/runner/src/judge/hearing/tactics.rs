//! Exercises that ask for tactics. A proof term from another stage, or from `decide`, would go into
//! one `exact`, so the proof and the lemmas below it may not write out the forms that tactics build.

use proust_base::{Command, Keyword, Name, Source, Token, Verb, lex};

use super::{Objection, script};

/// The forms that are left to tactics, each with the tactic that builds it.
const BUILT: [(Keyword, &str); 12] = [
    (Keyword::Lambda, "intro"),
    (Keyword::Let, "have"),
    (Keyword::AndIntro, "split"),
    (Keyword::OrIntro0, "left"),
    (Keyword::OrIntro1, "right"),
    (Keyword::ExistsIntro, "witness"),
    (Keyword::OrElim, "cases"),
    (Keyword::ExistsElim, "cases"),
    (Keyword::BoolInd, "cases"),
    (Keyword::NatInd, "induction"),
    (Keyword::ListInd, "induction"),
    (Keyword::EqElim, "rewrite"),
];

/// Whether `text` starts as the file of an exercise that does not ask for tactics. The earlier
/// handouts asked for none, and what was written in them keeps its points.
pub fn is_excused(text: &str) -> bool {
    let heading = text.lines().find_map(|line| line.strip_prefix("; Exercise "));
    heading.is_some_and(|it| it.split_once(": ").is_some_and(|(id, _)| !id.contains(' ')))
}

/// `answer` with the heading of its `original`, if only that still excuses it.
pub fn with_excuse(answer: &str, original: &str) -> String {
    match original.lines().next().filter(|_| is_excused(original) && !is_excused(answer)) {
        Some(heading) => format!("{heading}\n{answer}"),
        None => answer.into(),
    }
}

/// Fails if `name` rests on one of these `commands` that writes out such a form.
pub fn insist(name: &str, commands: &[Command], source: &Source) -> Result<(), Objection> {
    let (mut wanted, mut in_task) = (vec![Name::new(name)], false);
    // A command uses only those before it.
    for command in commands.iter().rev() {
        let verb = command.verb().ok();
        match script::defines(command) {
            Some(name) if wanted.contains(&name) => in_task |= verb == Some(Verb::Qed),
            None if in_task && verb.is_some_and(Verb::is_about_task) => {}
            _ if verb == Some(Verb::Data) => {}
            _ => continue,
        }
        for lexeme in lex(&command.text(source)) {
            if let Token::Name(name) = lexeme.token {
                wanted.push(name);
            } else if let Some((form, tactic)) =
                BUILT.iter().find(|it| lexeme.token == Token::Keyword(it.0))
            {
                return Err(format!(
                    "{}: the proof is right, but this exercise asks for tactics, and this command writes \
                     out {}.\nUse the tactic {tactic} for it. A function of your own can be a defrec.",
                    source.place(command.span()),
                    form.usage()
                ));
            }
        }
    }
    Ok(())
}
