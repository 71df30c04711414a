use proust_base::Name;
use proust_testing::{Tester, compare};
use stage7_tactics::{Matcher, Tactics};

/// Matching `pattern`, whose unknowns are `u` and `v`, with `term` gives these values.
#[track_caller]
fn gives(pattern: &str, term: &str, expected: &str) {
    let (mut proust, input) = (Tester::new(&Tactics), format!("{pattern} against {term}"));
    let (pattern, term) = (proust.read(pattern), proust.read(term));
    let found = proust.compute(&input, |cx| {
        let unknowns = ["u", "v"].map(Name::new);
        let mut matcher = Matcher::new(unknowns.to_vec());
        if !matcher.matches(cx, &pattern, &term)? {
            return Ok("no match".into());
        }
        let values =
            unknowns.iter().filter_map(|x| Some(cx.show(&format!("{x} :="), &matcher.value(*x)?)));
        Ok(values.collect::<Result<Vec<_>, _>>()?.join(", "))
    });
    compare(&input, expected, found);
}

#[test]
fn an_unknown_takes_what_stands_in_its_place() {
    gives("(f u (g v))", "(f (g a) (g b))", "u := (g a), v := b");
}

#[test]
fn everything_else_must_be_the_same() {
    gives("(f a)", "(f a)", "");
    gives("(f u)", "(g a)", "no match");
    gives("(u = v)", "(f a b)", "no match");
    gives("(f u a)", "(f b b)", "no match");
}

#[test]
fn an_unknown_has_one_value() {
    gives("(u = u)", "((f a) = (f a))", "u := (f a)");
    gives("(u = u)", "(a = b)", "no match");
}

#[test]
fn a_numeral_is_made_of_constructors() {
    gives("(S u)", "3", "u := 2");
    gives("(f Z)", "(f 0)", "");
    gives("(S u)", "0", "no match");
    gives("2", "3", "no match");
}

#[test]
fn bound_variables_match_by_their_binders() {
    gives("(λ x => (f x u))", "(λ y => (f y a))", "u := a");
    gives("(λ x y => x)", "(λ x y => y)", "no match");
    gives("(∀ (x : u) -> v)", "(a -> b)", "u := a, v := b");
}

#[test]
fn a_bound_variable_does_not_escape() {
    gives("(λ x => u)", "(λ y => (f y))", "no match");
}
