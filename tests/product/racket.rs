//! Proofs kept in a Racket file, beside a checker.

use proust_base::{Source, Unchecked};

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
        let notes: Vec<_> = run.stderr.lines().filter(|it| it.contains("Racket form")).collect();
        let note = format!("note: -: skipped {skipped} Racket form");
        assert_eq!(notes.len(), usize::from(skipped > 0), "{wrapped}: {}", run.stderr);
        assert!(notes.iter().all(|it| it.starts_with(&note)), "{wrapped}: {}", run.stderr);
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

const WRONG: &str = "(check-proof '((λ x => x) : (A -> B)))";

fn racket(code: &str) -> Source {
    Source::new("", format!("#lang racket\n{code}"))
}

/// Each warning, after its line.
fn warnings(code: &str) -> Vec<String> {
    let source = racket(code);
    let mut commands = source.commands();
    commands.by_ref().for_each(drop);
    let line = |it: &Unchecked| source.line(it.span.range().start);
    commands.warnings().iter().map(|it| format!("{}: {it}", line(it))).collect()
}

fn texts(code: &str) -> Vec<String> {
    let source = racket(code);
    source.commands().map(|command| command.text(&source)).collect()
}

#[test]
fn a_false_proof_fails_wherever_it_would_run() {
    for wrapped in [
        " @",
        " #| two\nlines |# @",
        "\n(test-case \"name\" (define n 1) @)",
        "\n(displayln @)",
        "\n(printf \"~a\" (time @))",
        "\n(check-not-exn (λ () (void) @))",
        "\n(test-not-exn \"name\" (thunk @))",
        "\n(run-tests (test-suite \"all\" (test-true \"one\" @)))",
        "\n(let ([def 1] [b @]) b)",
        "\n(if @ 'yes 'no)",
        "\n(define (report x) x) (report @)",
        "\n(check-false @)",
    ] {
        let run = check_json(1, format!("#lang racket{}", wrapped.replace('@', WRONG)));
        assert_eq!((run.exit, run.verdicts()), (Some(1), vec!["mismatch".into()]), "{wrapped}");
        assert_eq!(warnings(&wrapped.replace('@', WRONG)), [""; 0], "{wrapped}");
    }
    assert_eq!(texts(&format!("(and {PROOF} {PROOF} (f) {WRONG})")).len(), 2);
}

#[test]
fn an_expected_truth_value_is_compared() {
    for (test, passes_if) in [
        ("(check-expect @ #t)", true),
        ("(check-expect @ false)", false),
        ("(check-equal? #true @ \"why\")", true),
        ("(check-not-equal? @ #t)", false),
        ("(check-true (and 1 (time @)))", true),
        ("(check-true (not @))", false),
        ("(test-false \"name\" (not @))", true),
        ("(module+ test (test-case \"name\" (check-false @)))", false),
    ] {
        for (command, answer) in
            [("(equiv? empty 'Z '0)", true), ("(equiv? '() 'Z '1)", false), (PROOF, true)]
        {
            let run = check_json(5, racket(&test.replace('@', command)).text());
            let verdict = if answer == passes_if { "ok" } else { "mismatch" };
            assert_eq!(run.verdicts(), [verdict], "{test} {command}");
        }
    }
}

#[test]
fn what_looks_checked_and_is_not_gets_a_warning() {
    for (code, start) in [
        (
            "(when ready\n  @)",
            "3: this `check-proof` is not checked: it stands in the `when` on line 2",
        ),
        ("(define (f)\n  @)", "3: this `check-proof` is not checked: it stands in the `define`"),
        ("(check-exn exn? (λ () @))", "2: this `check-proof` is not checked"),
        ("(eval '@)", "2: this `check-proof` is not checked"),
        ("(for-each check-proof all)", "2: this `check-proof` is not checked"),
        ("(for ([n 3]) (def 'a 'Z))", "2: this `def` is not checked"),
        ("(check-prof p)", "2: this is not checked: there is no command `check-prof`; did you"),
        ("(check-true (Check_Proof p))", "2: this is not checked"),
        ("(set-task '(A -> A))", "2: this is not checked"),
        ("(deff 'a 'Z)", "2: this is not checked"),
        ("(check-equal? (equiv? 'Z 'Z) answer)", "2: the answer of this `equiv?` is printed, but"),
        ("(define same (equiv? 'Z 'Z))", "2: the answer of this `equiv?`"),
        ("(check-expect (reduce-one 'Z) 'Z)", "2: the answer of this `reduce-one`"),
    ] {
        let warnings = warnings(&code.replace('@', WRONG));
        assert!(matches!(&warnings[..], [only] if only.starts_with(start)), "{code}: {warnings:?}");
    }
    let checker = "(provide check-proof) (define (check-proof p) (check-one p)) #;(check-proof p)
        (define (agree? g t w) (equiv? g t w)) (define (check-proofs l) l) (check-proofs '())
        (define-syntax m 1) (equal? 'a 'b) (cond [(ref x) \"(check-proof p)\"])";
    assert_eq!(warnings(checker), [""; 0]);
}

#[test]
fn quotes_and_unquotes_are_read_as_racket_reads_them() {
    for (code, expected) in [
        ("(define a 'B) (axiom (quote a) (quote (a -> a)))", "(axiom a (a -> a))"),
        ("(define T '(P ∧ Q)) (axiom 'a `(,T -> , T))", "(axiom a ((P ∧ Q) -> (P ∧ Q)))"),
        ("(define n 2) (check-one (quasiquote (S (unquote n))))", "(check-one (S 2))"),
        ("(define T 'P) (define U `(¬ ,T)) (define T 'Q) (axiom 'a U)", "(axiom a (¬ P))"),
        ("(define T 'P) (let ([T 'Q] [U T]) (axiom 'a `(,T ∨ ,U)))", "(axiom a (Q ∨ P))"),
        ("(define T 'P) (let* ([T 'Q] [U T]) (axiom 'a U))", "(axiom a Q)"),
        ("(define T 'P) (test-begin (define T 'Q) (undo)) (axiom 'a T)", "(axiom a P)"),
    ] {
        assert_eq!(texts(code).pop().unwrap(), expected);
    }
    for unknown in [",T", ",(f P)", ",@all", "(unquote (f P))", ",made"] {
        let code =
            format!("(define made (f 'P)) (check-proof `((λ x => x) : ({unknown} -> {unknown})))");
        let messages = check_json(1, racket(&code).text()).messages();
        assert!(messages.starts_with("cannot fill in this unquote"), "{unknown}: {messages}");
    }
    let doubling = "(define T `(,T ∧ ,T))".repeat(99);
    let run = check_json(2, racket(&format!("(define T 'P) {doubling} (axiom 'a T)")).text());
    assert_eq!(run.verdicts(), ["limit"]);
}

#[test]
fn a_submodule_runs_after_the_rest_of_its_module() {
    let code =
        "(module+ test (qed c) (module+ inner (qed d))) (module m racket (module* t #f (qed b))
        (qed a)) (module+ main (qed e)) (qed last)";
    let order = ["a", "b", "last", "c", "d", "e"].map(|name| format!("(qed {name})"));
    assert_eq!(texts(code), order);
    let code = "(module+ test (check-proof p))\n(define p '((λ x => x) : (A -> A)))";
    assert_eq!(check_json(1, racket(code).text()).verdicts(), ["ok"]);
    let code = format!("(module+ test (check-one (x]))\n{PROOF}");
    assert_eq!(check_json(1, racket(&code).text()).verdicts(), ["ok", "syntax"]);
}

#[test]
fn a_command_depends_on_its_test_and_on_the_terms_that_it_names() {
    let code = "(module+ test (check-expect (equiv? `,a 'Z) #t)) (define a 'Z) (f)";
    let first = |code: &str| racket(code).commands().next().unwrap();
    for (old, new, is_same) in
        [("(f)", "(g)", true), ("#t", "#f", false), ("a 'Z) (", "a 'S) (", false)]
    {
        assert_eq!(first(code).reads_as(&first(&code.replace(old, new))), is_same, "{new}");
    }
}

#[test]
fn an_electives_command_of_the_wrong_shape_or_spelling_gets_a_warning() {
    for (form, warning) in [
        ("(data 1 2)", "this `data` is not checked: write it as (data (D : Type)"),
        ("(defrec (f x) x)", "this `defrec` is not checked"),
        ("(theorem 'absurd '(0 = 1) (rfl))", "this `theorem` is not checked"),
        ("(module+ test (displayln (by 2)))", "this `by` is not checked"),
        ("(theorm 'absurd '(0 = 1) (refl))", "did you mean `theorem`?"),
        ("(Data (Bit : Type))", "did you mean `data`?"),
    ] {
        let run = check_json(7, format!("#lang racket\n{form}\n(date 1 2)\n{PROOF}"));
        assert_eq!((run.exit, run.verdicts()), (Some(0), vec!["ok".into()]), "{form}");
        assert!(run.stderr.contains(warning), "{form}: {}", run.stderr);
        assert!(!run.stderr.contains("`date`"), "{}", run.stderr);
    }
}

#[test]
fn an_electives_command_is_checked_unless_the_word_is_the_files_own() {
    let commands = "#lang racket
(data (Bit : Type) (off : Bit) (on : Bit))
(module+ test (theorem 'some 'Bit (exact (flip on))) (set-task! 'Bit) (by (exact off)))
(defrec '(flip : Bit -> Bit) '[(flip off) => on] '[(flip on) => off])
(define (never) (data (Void : Type)))";
    let run = check_json(7, commands);
    assert_eq!(run.verdicts(), ["ok", "ok", "ok", "open", "ok"]);
    assert!(run.stderr.contains("this `data` is not checked"), "{}", run.stderr);
    assert_eq!(check_json(5, commands).verdicts()[0], "later-stage");

    for own in [
        "(define (data x) x)\n(data '(x : A))",
        "(struct data (proof))\n(data '(x : A))",
        "(define by list)\n(by (left 1))",
        "(define-syntax-rule (theorem a b c) c)\n(theorem one 1 (exact 1))",
    ] {
        for stage in [1, 7] {
            let run = check_json(stage, format!("#lang racket\n{own}\n{PROOF}"));
            assert_eq!((run.exit, run.verdicts()), (Some(0), vec!["ok".into()]), "{own}");
            assert!(!run.stderr.contains("warning"), "{own}: {}", run.stderr);
        }
    }
}
