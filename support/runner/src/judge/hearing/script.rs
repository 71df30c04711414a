//! Which commands to run. A file that was worked in can be read in more than one way, and each way
//! is safe, because it is heard from the start.

use proust_base::{Command, Name, NameMap, Source, Token, Verb, lex};

use super::Theorem;

pub struct Script {
    pub given: Vec<Command>,
    pub answer: Vec<Command>,
}

/// The ways to read `source`, the likeliest first: with and without the given axioms that it sets
/// out to prove, and without and with the definitions that it tries again further down.
pub fn readings(theorem: &Theorem, source: &Source) -> Vec<Script> {
    let ours = Source::new("", &*theorem.given);
    let given: Vec<_> = ours.commands().collect();
    let spelled: Vec<_> = given.iter().map(|command| tokens(&command.text(&ours))).collect();
    let is_own = |command: &Command| !spelled.contains(&tokens(&command.text(source)));
    let answer: Vec<_> = source.commands().filter(is_own).collect();

    let places = answer.iter().enumerate();
    let last: NameMap<usize> = places.filter_map(|(at, it)| Some((defines(it)?, at))).collect();
    let is_last = |(at, it): &(usize, &Command)| defines(it).is_none_or(|name| last[&name] == *at);
    let latest = answer.iter().enumerate().filter(is_last).map(|it| it.1.clone()).collect();

    // A name that the exercise itself mentions must keep its meaning.
    let tests = theorem.tests.iter().chain(&theorem.unseen).flat_map(|(a, b)| [a, b]);
    let texts = [&theorem.given, &theorem.statement].into_iter().chain(tests);
    let mentions: Vec<_> = texts.flat_map(|text| tokens(text)).collect();
    let is_axiom = |command: &Command| command.verb().is_ok_and(|verb| verb == Verb::Axiom);
    let is_proved = |command: &Command| {
        defines(command).filter(|_| is_axiom(command)).is_some_and(|name| {
            last.get(&name).is_some_and(|at| !is_axiom(&answer[*at]))
                && mentions.iter().filter(|token| **token == Token::Name(name)).count() == 1
        })
    };
    let needed = given.iter().filter(|command| !is_proved(command)).cloned().collect();

    let ways = |fewer: Vec<Command>, all: Vec<Command>| {
        if fewer.len() < all.len() { vec![fewer, all] } else { vec![all] }
    };
    let (givens, answers) = (ways(needed, given), ways(latest, answer));
    let scripts = givens.iter().flat_map(|given| {
        answers.iter().map(|answer| Script { given: given.clone(), answer: answer.clone() })
    });
    scripts.collect()
}

/// The name that a command such as `def` gives.
pub fn defines(command: &Command) -> Option<Name> {
    command.verb().ok().and(command.defines()).map(|(_, name)| name)
}

fn tokens(text: &str) -> Vec<Token> {
    lex(text).map(|lexeme| lexeme.token).collect()
}
