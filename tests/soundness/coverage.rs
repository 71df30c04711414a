//! The generators do what the other tests rely on.

use proust_base::{Constant, Form, Keyword, Verdict};

use crate::case::for_all;
use crate::model::subterms;
use crate::spell::{has_shadowing, label};

#[test]
fn generated_terms_are_accepted_and_reach_every_form_of_their_stage() {
    for stage in 1..=5 {
        let tally = for_all(&[stage], if stage == 5 { 250 } else { 60 }, |case| {
            let proof = case.proof();
            let proof = case.respell(&proof);
            let outcome = case.accept(format!("(check-proof {})", case.text(&proof)));
            assert!(!outcome.is_open() && outcome.axioms.is_empty());
            assert!(outcome.kernel.is_some_and(|it| it != Verdict::Unchecked));
            if has_shadowing(&proof) {
                case.note("shadowing");
            }
            for term in subterms(&proof) {
                case.note(match term.form() {
                    Form::Var(_) => "variable".into(),
                    Form::Atom(_) => "atom".into(),
                    Form::Numeral(_) => "numeral".into(),
                    Form::App(..) => "application".into(),
                    Form::ExistsIntro(None, ..) | Form::ExistsElim(None, ..) => {
                        format!("short {}", label(&term))
                    }
                    _ => label(&term),
                });
                if let Some(binder) = term.binder() {
                    let is_defined = case.session.context().definition(binder.name).is_some();
                    case.note(if is_defined { "hides a definition" } else { "binder" });
                    case.note(format!("binds {}", binder.name));
                }
            }
        });
        let is_sugar = |word: &str| ["=>", "_", "¬", "↔"].contains(&word);
        let keywords = Keyword::ALL.iter().filter(|keyword| keyword.stage() <= stage);
        let forms: Vec<_> = keywords.map(|it| it.text()).filter(|it| !is_sugar(it)).collect();
        tally.expect(3, &forms);
        tally.expect(15, &["variable", "application", "shadowing", "binds _"]);
        tally.expect(15, &[if stage < 4 { "atom" } else { "hides a definition" }]);
        if stage == 5 {
            let constants: Vec<_> = Constant::ALL.iter().map(|it| it.text()).collect();
            tally.expect(5, &constants);
            tally.expect(5, &["numeral", "short ∃-intro", "short ∃-elim", "binds S", "binds Nat"]);
        }
    }
}
