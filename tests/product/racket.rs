//! Proofs kept in a Racket file, beside a checker.

use crate::common::{check_json, finish, program};

const PROOF: &str = "(check-proof '((λ x => x) : (A -> A)))";

#[test]
fn commands_are_found_in_each_wrapper() {
    for (wrapped, skipped) in [
        ("@", 0),
        ("(begin (displayln 1) @)", 1),
        ("(define demo (begin @ 'done))", 1),
        ("(module+ test (require rackunit) {check-true @ \"why\"})", 1),
        ("[check-expect @ true]", 0),
        ("(check-equal? @ #t) (check-equal? (+ 1 1) 2)", 1),
        ("(define (f) @) (define g (λ () @)) '@ #;@ (check-error @) @ (when #f @)", 5),
        ("(define p '((λ x => x) : (A -> A))) (define q p) (check-proof q)", 1),
        ("(define p 'oops) (define p (quote {(λ x => x) : (A -> A)})) (check-proof p)", 1),
    ] {
        let run = check_json(1, format!("#lang racket\n{}", wrapped.replace('@', PROOF)));
        assert_eq!((run.exit, run.verdicts()), (Some(0), vec!["ok".into()]), "{wrapped}");
        let note = (skipped > 0).then(|| format!("note: -: skipped {skipped} Racket form"));
        assert_eq!(run.stderr.lines().count(), note.iter().count(), "{wrapped}: {}", run.stderr);
        assert!(run.stderr.starts_with(&note.unwrap_or_default()), "{wrapped}: {}", run.stderr);
    }
}

#[test]
fn racket_syntax_is_skipped_whole() {
    for code in [
        r#"(printf "a ) \" ; #| ~a\\" 1)"#,
        "(display \"two\n(check-proof lines)\")",
        r#"(list #\( #\) #\; #\" #\| #\space #\λ #\\)"#,
        r"(define |a ) b| 'c|(|d\))",
        r##"(regexp-match #px"\\(" #rx#")" #"(")"##,
        "(struct Lam (x body) #:transparent #:guard f)",
        "(define-syntax (m s) #`(#'x #,y #,@z ,@w `(a . ,b) (1 . < . 2)))",
        "(let {[v #(1 2)] [h #hash((a . 1))] [b #&3]} #;(ignored #\\)) #| ) |# v)",
        "(display #<<END\n) \"\nEND\n)",
        "(match t ['_|_ 1] [`(,a /\\ ,b) 2])",
        "#reader(lib \"htdp-advanced-reader.ss\" \"lang\")((modname a) (read-case-sensitive #t))",
    ] {
        let run = check_json(1, format!("#lang racket\r\n{code}\r\n{PROOF}"));
        assert_eq!(run.verdicts(), ["ok"], "{code}: {}", run.stdout);
        assert!(run.stderr.contains("skipped 1 Racket form "), "{code}: {}", run.stderr);
    }
}

#[test]
fn an_error_in_a_named_term_points_into_its_define() {
    let run = check_json(5, "#lang racket\n(define a '(S oops))\n(def 'a a)\n(def 'b 'a)");
    let record = &run.records()[0];
    assert_eq!([&record["line"], &record["error"]["line"], &record["error"]["column"]], [3, 2, 15]);
    assert_eq!(run.verdicts(), ["unbound", "unbound"]);
}

#[test]
fn a_bracket_fault_in_racket_code_is_reported_and_checking_resumes() {
    for code in ["(define (f x) (g x)", "(f x))", "(display \"oops)", "(begin (check-one x)"] {
        let verdicts = check_json(1, format!("#lang racket\n{code}\n{PROOF}")).verdicts();
        assert!(
            verdicts.contains(&"syntax".into()) && verdicts.contains(&"ok".into()),
            "{code}: {verdicts:?}"
        );
    }
}

#[test]
fn the_file_name_decides_what_an_unknown_form_is() {
    let folder = tempfile::tempdir().unwrap();
    for (name, exit) in [("a.rkt", 0), ("B.RKT", 0), ("a.proust", 1)] {
        std::fs::write(folder.path().join(name), format!("(define x 1)\n{PROOF}")).unwrap();
        let run = finish(&mut program(folder.path(), &["check", name]), "");
        assert_eq!((run.exit, run.stdout.as_str()), (Some(exit), "Proved (A -> A)\n"), "{name}");
    }
}
