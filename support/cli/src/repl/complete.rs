//! What Tab does.

use proust_base::{Help, Keyword, Session};
use proust_editor::typed_keywords;

use super::meta;

/// The words that mean something at this point of a conversation.
#[derive(Default)]
pub struct Vocabulary {
    stage: u8,
    names: Vec<String>,
}

impl Vocabulary {
    /// The stage's words, the definitions, and the variables of the task.
    pub fn of(session: &Session) -> Vocabulary {
        let stage = session.stage().number();
        let verbs = [session.stage().commands(), session.stage().tactics()].concat();
        let verbs = verbs.into_iter().map(Help::name);
        let keywords = Keyword::ALL.iter().filter(|keyword| keyword.stage() <= stage);
        let mut names: Vec<_> = (verbs.chain(keywords.flat_map(|it| it.spellings()).copied()))
            .chain(session.names().map(|name| name.text()))
            .map(String::from)
            .collect();
        let mut around_holes =
            Vec::from_iter(session.context().history().last().map(|it| &it.term));
        while let Some(term) = around_holes.pop() {
            names.extend(term.binder().map(|binder| binder.name.to_string()));
            around_holes.extend(term.parts().filter(|part| part.has_hole()));
        }
        names.sort();
        names.dedup();
        Vocabulary { stage, names }
    }

    /// Where the word at the end of `before` starts, and what it may become.
    pub fn complete(&self, before: &str) -> (usize, Vec<String>) {
        if before.starts_with(':') && !before.contains(' ') {
            let names = meta::COMMANDS.iter().map(|meta| meta.name);
            return (0, names.filter(|name| name.starts_with(before)).map(String::from).collect());
        }
        let word = before.rsplit(|c: char| c.is_whitespace() || "()[];:".contains(c)).next();
        let word = word.unwrap_or_default().trim_start_matches(['\'', '`']);
        if let Some(backslash) = word.rfind('\\')
            && let symbols @ [_, ..] = &self.symbols(&word[backslash..])[..]
        {
            return (before.len() - word.len() + backslash, symbols.to_vec());
        }
        let names = self.names.iter().filter(|name| name.starts_with(word));
        (before.len() - word.len(), names.cloned().collect())
    }

    /// `\an` and `\and` give `∧`; `\and-i` gives `∧-intro`.
    fn symbols(&self, typed: &str) -> Vec<String> {
        let fits = |(name, keyword): &(String, Keyword)| {
            name.starts_with(typed)
                && name.contains('-') == typed.contains('-')
                && (keyword.stage() <= self.stage || name == typed)
        };
        let mut found: Vec<_> =
            typed_keywords().filter(fits).map(|(_, it)| it.text().to_string()).collect();
        found.dedup();
        found
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn complete(stage: u8, before: &str) -> (usize, Vec<String>) {
        let names = ["plus", "plus-zero", "refine", "∧-intro"].map(String::from).to_vec();
        Vocabulary { stage, names }.complete(before)
    }

    #[test]
    fn a_backslash_name_becomes_its_symbol() {
        assert_eq!(complete(5, "'(\\lambda"), (2, vec!["λ".into()]));
        assert_eq!(complete(5, "(λ x => (\\an"), (10, vec!["∧".into()]));
        assert_eq!(complete(5, "(\\and-i"), (1, vec!["∧-intro".into()]));
        assert_eq!(complete(5, "\\n"), (0, vec!["¬".into()]));
        assert_eq!(complete(1, "\\f"), (0, vec![]));
        assert_eq!(complete(1, "\\forall"), (0, vec!["∀".into()]));
    }

    #[test]
    fn so_do_the_commands_and_tactics_that_a_stage_declares() {
        use proust_base::{Language, Rules};
        struct Further;
        impl Language for Further {
            const RULES: Rules = Rules {
                commands: Rules::NONE.commands.and(&[Help::new("(conjecture name T)", "")]),
                tactics: Rules::NONE.tactics.and(&[Help::new("(contradict)", "")]),
                ..stage4_dependent::Dependent::RULES
            };
        }
        let vocabulary = Vocabulary::of(&Session::new(&Further));
        assert_eq!(vocabulary.complete("(con").1, ["conjecture", "contradict"]);
        assert_eq!(vocabulary.complete("(de").1, ["def"]);
    }

    #[test]
    fn a_name_completes_after_a_bracket_or_quote() {
        assert_eq!(complete(5, "(ref"), (1, vec!["refine".into()]));
        assert_eq!(complete(5, "(f 'pl"), (4, vec!["plus".into(), "plus-zero".into()]));
        assert_eq!(complete(5, "(∧-"), (1, vec!["∧-intro".into()]));
        assert_eq!(complete(5, ":sa"), (0, vec![":save".into()]));
        assert_eq!(complete(5, "(zz"), (1, vec![]));
    }
}
