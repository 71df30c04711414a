//! Looks things up in the reference of one stage.

use crate::reference::{UNMARKED, form, predefined};
use crate::{Constant, Help, Keyword, Name, Stage, Token, lex};

impl Help {
    /// All that `stage` lets one write, under headings.
    pub fn reference(stage: &dyn Stage) -> Vec<(&'static str, Vec<Help>)> {
        let unmarked = UNMARKED.iter().filter(|(first, ..)| *first <= stage.number());
        let unmarked = unmarked.map(|&(_, name, usage, entry)| Help::of_form(name, usage, entry));
        let keywords = Keyword::ALL.iter().filter(|it| it.stage() <= stage.number());
        let mut forms: Vec<_> = unmarked.chain(keywords.map(|it| form(*it))).collect();
        forms.dedup();
        let constants = Constant::ALL.iter().copied();
        let constants = constants.filter(|it| stage.free_name(Name::of(*it), false).is_some());
        let all = [
            ("Forms", forms),
            ("Predefined names", constants.filter_map(predefined).collect()),
            ("Commands", stage.commands()),
            ("Tactics", stage.tactics()),
        ];
        all.into_iter().filter(|(_, entries)| !entries.is_empty()).collect()
    }

    /// The entry of the [reference](Help::reference) for `word`, however that is spelled.
    pub fn about(stage: &dyn Stage, word: &str) -> Option<Help> {
        let name = match Vec::from_iter(lex(word).map(|it| it.token))[..] {
            [Token::Keyword(keyword)] => form(keyword).name(),
            [Token::Name(name)] => name.text(),
            [Token::Hole(_)] => "hole",
            [Token::Number(_)] => "numeral",
            _ => word,
        };
        Help::reference(stage).iter().find_map(|(_, entries)| Help::find(entries, name))
    }
}
