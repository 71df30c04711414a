//! Files as people save them, and the mistakes that look like something else.

use crate::common::{check_json, proust};

const CLEAN: &str = "; café\n(axiom 'thé '(¬ A))\n(check-proof\n  '((lambda x' => (thé x')) : (A -> _|_)))\n(check-one 'oops)\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_encoding_and_line_ending_gives_the_clean_result() {
    let clean = check_json(5, CLEAN);
    assert_eq!(clean.verdicts(), ["ok", "ok", "unbound"]);
    let marked = format!("\u{feff}{CLEAN}");
    let variants: [(&str, Vec<u8>); 17] = [
        ("mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE, no mark", utf16(CLEAN, u16::to_le_bytes)),
        ("UTF-16BE, no mark", utf16(CLEAN, u16::to_be_bytes)),
        ("UTF-32", marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()),
        ("Windows-1252", CLEAN.chars().map(|c| c as u8).collect()),
        (
            "Windows-1252 quotes",
            CLEAN.chars().map(|c| if c == '\'' { 0x92 } else { c as u8 }).collect(),
        ),
        ("CRLF", CLEAN.replace('\n', "\r\n").into()),
        ("CR", CLEAN.replace('\n', "\r").into()),
        ("tabs", CLEAN.replace(' ', "\t").into()),
        ("no-break spaces", CLEAN.replace(' ', "\u{a0}").into()),
        (
            "zero-width spaces",
            CLEAN.replace("->", "\u{200b}-\u{200b}>\u{200b}").replace("A)", "A\u{2060})").into(),
        ),
        ("curly quotes", CLEAN.replace(" '", " ‘").replace('\'', "’").into()),
        ("mathematical letters", CLEAN.replace("lambda x", "𝜆 𝑥").replace("(A", "(𝐴").into()),
        ("a decomposed accent", CLEAN.replace("(thé", "(the\u{301}").into()),
        ("an end-of-file mark", format!("{CLEAN}\x1a").into()),
    ];
    for (name, bytes) in variants {
        assert_eq!(check_json(5, bytes), clean, "{name}");
    }
    assert_eq!(check_json(5, "(set-task! (0 = 0))(reﬁne 0 (eq-reﬂ 0))").verdicts(), ["open", "ok"]);
    assert_eq!(check_json(1, "(check-proof ((λ x => x) : (𝔹 -> B)))").verdicts(), ["mismatch"]);
}

#[test]
fn a_look_alike_is_named_at_every_stage() {
    for (statement, proof, says) in [
        ("(A ^ B -> A)", "(λ p => p)", "`^` looks like `∧`"),
        ("((A v B) -> A)", "(λ p => p)", "`v` looks like `∨`"),
        ("(A -> (p v q))", "(λ p => p)", "`v` looks like `∨`"),
        ("((A Λ B) -> A)", "(λ p => p)", "`Λ` looks like `∧`"),
        ("(A -> A)", "(Λ x => x)", "`Λ` looks like `λ`"),
        ("(A –> A)", "(λ x => x)", "`–>` looks like `->`"),
        ("(A -> A)", "(λ x . x)", "`.` looks like `=>`"),
        ("(A ∧ B -> A)", "(λ p => (^-elim0 p))", "`^-elim0` looks like `∧-elim0`"),
        ("(A -> A)", "(λx => x)", "a space is missing\nhelp:     write `λ x`"),
        ("(A -> A)", "(\\x -> x)", "a function is written (λ x => e)"),
        ("(A -> A)", "(\\x => x)", "a function is written (λ x => e)"),
        ("(A -> A)", "(\\lambda x => x)", "write `λ` or `lambda`"),
        ("(A -> A)", "(λ x=> x)", "a space is missing"),
        ("(A ->A)", "(λ x => x)", "a space is missing"),
        ("(¬A -> ¬A)", "(λ x => x)", "write `¬ A`"),
        ("(A–>A)", "(λ x => x)", "`A -> A`"),
        ("(A -> A)", "(? x => x)", "wrong encoding"),
        ("(A ? B -> A)", "(λ x => x)", "wrong encoding"),
        ("(A -> A)", "(Î» x => x)", "wrong encoding"),
        ("((A âˆ§ B) -> A)", "(λ x => x)", "wrong encoding"),
        ("(\u{fffd} -> \u{fffd})", "(λ x => x)", "wrong encoding"),
    ] {
        for stage in 2..=5 {
            let run = check_json(stage, format!("(check-proof '({proof} : {statement}))"));
            assert!(
                run.messages().contains(says),
                "{proof} : {statement}, stage {stage}: {}",
                run.stdout
            );
        }
    }
    let run = check_json(4, "(def id ((λ T x => x) : (∀ (T : type) -> T -> T)))");
    assert!(run.messages().contains("`type` is not `Type`"), "{}", run.stdout);
}

#[test]
fn a_connective_that_a_students_grammar_lacks_is_not_called_missing() {
    use proust_base::{Language, Rules, Session};
    struct Unfinished;
    impl Language for Unfinished {
        const RULES: Rules = Rules { number: 2, ..stage1_implication::Implication::RULES };
    }
    let answers = Session::new(&Unfinished).run_text("(check-proof (p : (A ∧ B)))");
    assert_eq!(answers[0].as_ref().unwrap_err().headline, "the grammar does not take `∧` here");
}

#[test]
fn names_that_only_resemble_slips_are_left_alone() {
    let input = "(check-proof ((λ v type => v) : (v -> type -> v)))\n(check-proof ((λ f x => (f v x)) : ((A -> A -> A) -> A -> A)))\n\
                 (check-proof ((λ x => x) : (type -> v)))\n(check-one nat->bool)";
    for stage in [1, 5] {
        assert_eq!(check_json(stage, input).verdicts(), ["ok", "unbound", "mismatch", "unbound"]);
    }
}

#[test]
fn syntax_errors_speak_of_the_form_around_them() {
    let input = "(check-proof ((λ x => f x) : A))\n(check-proof (λ x => x : A))\n(check-proof (λ x => x) : A)\n\
        (check-proof ((λ => x) : A))\n(check-proof ((λ let => x) : A))\n(check-proof ((A -> A) : (λ x => x)))\n\
        (check-proof (x : (A ->)))\n(check-proof (x : (A ↔ B ↔ C)))\n(check-proof (x : (P a -> Q)))\n(check-proof (x : ()))\n\
        (check-proof ((λ p => ∧-elim0 p) : A))\n(check-proof ((let [x a] x) : A))\n(check-proof (x : (A => B)))\n\
        (check-proof (x : (∀ x : A -> B)))\n(check-proof (x : (∀ (x y A) -> B)))\n(check-proof (x : (∀ (x : A) B)))\n\
        (axiom (a) A)\n(refine x y)\n(set-task! ?)\n(check-proof {x : A})\n(define x 1)\nstray words\n";
    insta::assert_snapshot!("syntax_errors_at_stage_3", check_json(3, input).messages());
    insta::assert_snapshot!("syntax_errors_at_stage_5", check_json(5, input).messages());
}

#[test]
fn a_bracket_fault_costs_only_its_own_command() {
    let good = "(check-proof ((λ x => x) : (A -> A)))";
    for (bad, line, column) in [
        ("(check-proof\n  ((λ x => x) : (A -> A))", 2, 1),
        ("(check-proof\n  ((λ x => x) : (A -> A))))", 3, 27),
        ("(check-proof\n  ((λ x => x))) : (A -> A)))", 3, 27),
        ("(check-proof\n  ((λ x => x] : (A -> A)))", 3, 13),
        ("(chek-proof\n  ((λ x => x) : (A -> A)", 2, 1),
        ("check-proof\n  ((λ x => x) : (A -> A)))", 2, 1),
        ("(check-proof\n  (x #;) A)", 3, 6),
    ] {
        let run = check_json(1, format!("{good}\n{bad}\n{good}\n{bad}\n{good}"));
        let records = run.records();
        assert_eq!(run.verdicts(), ["ok", "syntax", "ok", "syntax", "ok"], "{bad}");
        let place =
            [&records[1]["line"], &records[1]["error"]["line"], &records[1]["error"]["column"]];
        assert_eq!(place, [2, line, column], "{bad}");
    }
    let missing_then_extra = format!("(check-one (x : A)\n{good}\n(check-one (x : A)))");
    assert_eq!(check_json(1, missing_then_extra).verdicts(), ["syntax", "ok", "syntax"]);
    let unindented = "(check-proof\n((λ x => x) :\n(A -> A)))\n#;#;\n(a)\n(b) #| #| ) |# |# #|";
    assert_eq!(check_json(1, unindented).verdicts(), ["ok", "syntax"]);
}

#[test]
fn what_is_not_a_proust_file_is_called_what_it_is() {
    for (input, exit, says) in [
        (&b"#reader(lib\"read.ss\"\"wxme\")WXME0109 ## \n#|\n"[..], 2, "DrRacket's binary format"),
        (b"PK\x03\x04\x14\0\x06\0\x08\0\0\0!\0\xdf\xa4\xd2lZ\x01\0\0 \x05\0\0\x13\0\x08\x02[Content_Types].xml", 2, "binary file"),
        (b"(check-proof ((\x83\xc9 x => x) : (A -> A)))", 1, "save it as UTF-8"),
        (b"(check-proof ((\xeb x => x) : (A -> A)))", 1, "save it as UTF-8"),
        (b"\x1b[1m(check-one x)", 1, "colour code"),
        (b"", 1, "is empty"),
        (b"\xef\xbb\xbf\r\n", 1, "is empty"),
    ] {
        let run = proust(&["check", "-"], input);
        assert!(run.exit == Some(exit) && run.stderr.contains(says), "{says}: {run:?}");
    }
    let run = proust(&["check", "src"], "");
    assert!(run.exit == Some(2) && run.stderr.contains("is a folder"), "{run:?}");
}
