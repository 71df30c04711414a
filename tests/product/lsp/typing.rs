//! What an editor shows while a command is half typed.

use serde_json::Value;

use super::editor::Editor;

/// The answer to `method` in `text`, at its `‸`.
fn ask_in(editor: &mut Editor, method: &str, text: &str) -> Value {
    editor.change(&text.replace('‸', ""));
    editor.request(method, editor.params(text))["result"].take()
}

/// The first goal, as `newest … oldest ⊢ type`.
fn goal_in(editor: &mut Editor, text: &str) -> String {
    let goal = ask_in(editor, "proust/goals", text)[0].clone();
    let Some(context) = goal["context"].as_array() else { return String::new() };
    let names = context.iter().map(|it| format!("{} ", it["name"].as_str().unwrap()));
    format!("{}⊢ {}", String::from_iter(names), goal["type"].as_str().unwrap())
}

#[test]
fn there_is_a_goal_after_every_key_whether_or_not_brackets_close_themselves() {
    let mut editor = Editor::on("");
    for (frame, answer) in [
        ("(check-proof\n  (‸\n   : ((A -> B) -> (B -> C) -> A -> C)))", "(λ f g a => (g (f a)))"),
        (
            "(check-proof (‸ : (A ∨ B -> B ∨ A)))",
            "(λ d => (∨-elim d (λ a => (∨-intro1 a)) (λ b => (∨-intro0 b))))",
        ),
        ("(check-proof (‸ : (A -> A ∧ A)))", "(λ a => (let ([b (a : A)]) (∧-intro b b)))"),
        (
            "(def t (‸ : (∀ (n : Nat) -> n = n)))\n(check-one t)",
            "(λ n => (nat-ind (λ k => (k = k)) (eq-refl 0) (λ k _ => (eq-refl (S k))) n))",
        ),
        ("(set-task! (A -> A ∧ A))\n‸", "(refine 0 (λ a => (∧-intro a a)))"),
        ("(theorem t (∀ (A : Type) -> A ∧ A -> A)\n  ‸)", "(intro A h) (cases h [a b]) (exact b)"),
    ] {
        // The last word finishes the proof.
        let unfinished = answer.trim_end_matches(')').rsplit_once(' ').unwrap().0;
        for (end, _) in unfinished.char_indices() {
            let (typed, mut closers) = (&answer[..end], String::new());
            for letter in typed.chars() {
                match letter {
                    '(' | '[' => closers.insert(0, if letter == '(' { ')' } else { ']' }),
                    ')' | ']' => drop(closers.remove(0)),
                    _ => {}
                }
            }
            for after in ["", &closers] {
                let text = frame.replace('‸', &format!("{typed}‸{after}"));
                assert_ne!(goal_in(&mut editor, &text), "", "{text}");
            }
        }
    }
}

#[test]
fn the_goal_is_that_of_what_precedes_the_cursor() {
    let mut editor = Editor::on("");
    for (typed, goal) in [
        ("f => f‸", "⊢ ((A -> B) -> A -> B ∧ A)"),
        ("(λ f => ?)f‸", "⊢ ((A -> B) -> A -> B ∧ A)"),
        ("(λ f‸)", "f ⊢ (A -> B ∧ A)"),
        ("(λ f a =‸)", "a f ⊢ (B ∧ A)"),
        ("(λ f a => ‸", "a f ⊢ (B ∧ A)"),
        ("(λ f a => (∧-in‸))", "a f ⊢ (B ∧ A)"),
        ("(λ f a => (∧-intro ‸))", "a f ⊢ B"),
        ("(λ f a => (∧-intro (f ‸", "a f ⊢ A"),
        ("(λ f a => (∧-intro (f ‸)))", "a f ⊢ A"),
        ("(λ f a => (∧-intro oops ‸))", "a f ⊢ A"),
        ("(λ f a => (∧-intro (f a) ‸))))", "a f ⊢ A"),
        ("(λ f a => (∧-intro f‸ a))", "a f ⊢ B"),
        ("(λ f a => (∧-intro oops ‸?))", "a f ⊢ A"),
        ("(λ f a => (∧-intro (f a) ; why\n ‸", "a f ⊢ A"),
    ] {
        let text = format!("(check-proof ({typed} : ((A -> B) -> A -> B ∧ A)))");
        assert_eq!(goal_in(&mut editor, &text), goal, "{typed}");
    }
    assert_eq!(
        goal_in(&mut editor, "(theorem t (∀ (n : Nat) -> n = n) (intro n) (ind‸"),
        "n ⊢ (n = n)"
    );
    assert_eq!(goal_in(&mut editor, "‸(check-proof ( : (A -> A)))"), "⊢ (A -> A)");
    assert_eq!(goal_in(&mut editor, "(check-proof (? : (A -> ‸)))"), "");
}

#[test]
fn a_goal_is_shown_as_its_statement_is_written() {
    let mut editor = Editor::on("");
    for statement in [
        "((A -> B) -> ¬ B -> ¬ A)",
        "(¬ ¬ (A ∨ ¬ A))",
        "(A ∧ (B ∨ C) ↔ (A ∧ B) ∨ (A ∧ C))",
        "(((A ↔ B) ↔ C) -> (A ∧ B) ∧ C ∧ D)",
        "((A ↔ B) ∧ (B ↔ A) ∧ (A ↔ A))",
        "(∀ (A B : Type) (P : A -> Type) -> (∃ (x y : A) -> (P x) ∧ ¬ (x = y)) -> B)",
        "(∀ (f : Nat -> Nat -> Nat) -> f = (λ a b => (S b)))",
    ] {
        assert_eq!(
            goal_in(&mut editor, &format!("(set-task! ‸{statement})")),
            format!("⊢ {statement}")
        );
    }
}

#[test]
fn an_unclosed_bracket_leaves_completion_its_names() {
    let mut editor = Editor::on("");
    for text in [
        "(check-proof ((λ first => (∧-intro fi‸ : (A -> A ∧ A)))",
        "(set-task! (A -> A ∧ A))\n(refine 0 (λ first => ?))\n(refine 1 (∧-intro fi‸",
        "(theorem t (∀ (n : Nat) -> n = n) (intro first) (induction fi‸",
        "(theorem t (∀ (n : Nat) -> n = n) (intro first) (induction ‸\n(check-one 1)",
    ] {
        let list = ask_in(&mut editor, "textDocument/completion", text);
        assert_eq!(list["items"][0]["label"], "first", "{text}");
    }
}

#[test]
fn an_application_shows_its_parameters() {
    let mut editor = Editor::on("");
    let given = "(axiom sym (∀ (T : Type) (x y : T) -> x = y -> y = x))\n";
    for (text, shown) in [
        ("(check-one (sym Nat ‸", "(sym (T : Type) «(x : T)» (y : T) (x = y)) : (y = x)"),
        (
            "(check-one (sym Nat (S 1) 2 e‸))",
            "(sym (T : Type) (x : T) (y : T) «(x = y)») : (y = x)",
        ),
        ("(check-proof ((λ 𝔣 => (𝔣 ‸)) : ((A -> B -> C) -> C)))", "(𝔣 «A» B) : C"),
        ("(check-one (cons Nat 1 ‸))", "(cons (A : Type) A «(List A)») : (List A)"),
        ("(check-one (nat-ind P ‸))", "(nat-ind P «z» s n)"),
        ("(check-one (sy‸))", ""),
        ("(check-one (S 1 ‸))", ""),
        ("(check-one (λ x ‸))", ""),
    ] {
        let help = ask_in(&mut editor, "textDocument/signatureHelp", &format!("{given}{text}"));
        let signature = &help["signatures"][0];
        let mut units =
            Vec::from_iter(signature["label"].as_str().unwrap_or_default().encode_utf16());
        if let Some(active) = help["activeParameter"].as_u64() {
            let end = |at: usize| {
                signature["parameters"][active as usize]["label"][at].as_u64().unwrap() as usize
            };
            units.insert(end(1), '»' as u16);
            units.insert(end(0), '«' as u16);
        }
        assert_eq!(String::from_utf16(&units).unwrap(), shown, "{text}");
    }
}

#[test]
fn a_word_of_the_language_has_its_rule_under_the_cursor_unless_it_is_redefined() {
    let mut editor = Editor::on("");
    let mut hover = |text| {
        ask_in(&mut editor, "textDocument/hover", text)["contents"]["value"].take().to_string()
    };
    assert!(hover("(check-one (/\\-‸intro oops").contains("Proves (T ∧ W)"));
    assert!(hover("(check-one (‸S 1))").contains("The successor"));
    assert!(hover("(‸check-one 1)").contains("For example"));
    assert!(hover("(theorem t (1 = 1) (‸refl))").contains("Closes a goal"));
    assert!(!hover("(def S 1) (check-one ‸S)").contains("The successor"));
    assert!(!hover("(def refl 1) (check-one ‸refl)").contains("Closes a goal"));
}

#[test]
fn a_text_with_any_piece_cut_out_gets_an_answer_at_any_place() {
    let text = "(def 𝔞 ((λ n => (let ([m (S n)]) #;(x) m)) : (Nat -> Nat))) ; λ (\n\
        (set-task! (∀ (b : Bool) -> b = b ∧ ¬ ⊥)) (refine 0 (λ b => (∧-intro ? ?))) (by (cases b [] []) (refl))\n\
        (defrec (f : Nat -> Nat) [(f Z) => 0] [(f (S k)) => (𝔞 (f k))]) #| é |#";
    let (mut editor, mut rng) = (Editor::on(""), fastrand::Rng::with_seed(24));
    for _ in 0..300 {
        let mut letters = Vec::from_iter(text.chars());
        let start = rng.usize(..letters.len());
        letters.drain(start..letters.len().min(start + rng.usize(..12)));
        letters.insert(if rng.bool() { start } else { rng.usize(..=letters.len()) }, '‸');
        let cut = String::from_iter(letters);
        editor.change(&cut.replace('‸', ""));
        for method in ["proust/goals", "textDocument/signatureHelp", "textDocument/completion"] {
            let response = editor.request(method, editor.params(&cut));
            assert!(response.get("error").is_none(), "{method} in {cut}: {response}");
        }
    }
}
