//! Hover, go to definition, the outline, completion and highlighting.

use serde_json::{Value, json};

use super::editor::Editor;

const TEXT: &str = "\
(axiom given (∀ (n : Nat) -> n = n))
(def twice ((λ f x => (f (f x))) : (Nat -> Nat) -> Nat -> Nat))
(check-proof ((λ p => (let ([p (∧-elim1 p)]) p)) : A ∧ B -> B))
(reduce-one (twice S 2))
(set-task! (A -> B -> A ∧ B))
(refine 0 (λ h h => ?))
(refine 1 (∧-intro h1 ?))
(refine 2 h)
(qed pair)
(check-one (twice unknown))
";

#[test]
fn hover_gives_the_type_of_any_subterm() {
    let mut editor = Editor::on(TEXT);
    for (context, marked, expected) in [
        ("(f ‸x)", "x", "x : Nat"),
        ("(f x‸)", "x", "x : Nat"),
        ("‸(f x)", "(f x)", "(f x) : Nat"),
        ("λ ‸f x", "f", "f : (Nat -> Nat)"),
        ("λ f ‸x", "x", "x : Nat"),
        ("‸∧-elim1", "(∧-elim1 p)", "(∧-elim1 p) : B"),
        ("[‸p", "p", "p : B := (∧-elim1 p)"),
        ("∧-elim1 ‸p", "p", "p : (A ∧ B)"),
        ("n ‸= n", "n = n", "(n = n) : Type"),
        ("∀ (‸n", "n", "n : Nat"),
        ("def ‸twice", "twice", "twice : ((Nat -> Nat) -> (Nat -> Nat))"),
        ("‸reduce-one", "reduce-one", "4"),
        ("‸h1", "h1", "h1 : A"),
        ("h h => ‸?", "?", "Goal 1 has type (A ∧ B)\nin context\nh : B\nh1 : A"),
        ("refine ‸0", "0", "Goal 0 has type (A -> B -> A ∧ B)"),
        ("(‸twice unknown", "twice", "twice : ((Nat -> Nat) -> Nat -> Nat)"),
    ] {
        let hover = editor.ask("hover", context);
        assert_eq!(hover["contents"]["kind"], "plaintext");
        assert_eq!(editor.found(context), expected, "{context}");
        assert_eq!(editor.slice(&hover["range"]), marked, "{context}");
    }
    assert_eq!(editor.ask("hover", "‸unknown"), json!(null));
}

#[test]
fn in_markdown_a_name_stays_text() {
    let mut editor = Editor::with(&[], json!({ "hover": { "contentFormat": ["markdown"] } }));
    editor.open("file:///a.proust", "(axiom a```b Nat)");
    let hover = editor.ask("hover", "‸a```b");
    assert_eq!(hover["contents"]["value"], "``````\na```b : Nat\n``````");
}

pub fn assert_defined(editor: &mut Editor, from: &str, to: &str) {
    let found = editor.ask("definition", from);
    assert_eq!(found["range"]["start"], editor.params(to)["position"], "{from}");
}

#[test]
fn a_name_leads_to_its_binder_or_definition() {
    let mut editor = Editor::on(TEXT);
    for (from, to) in [
        ("(f ‸x)", "λ f ‸x"),
        ("n = ‸n", "(‸n :"),
        ("∧-elim1 ‸p", "λ ‸p"),
        ("]) ‸p", "[‸p"),
        ("(‸twice S", "def ‸twice"),
        ("‸h1", "λ ‸h h"),
        ("2 ‸h", "λ h ‸h"),
        ("refine ‸2", "h1 ‸?"),
    ] {
        assert_defined(&mut editor, from, to);
    }
    assert_eq!(editor.ask("definition", "‸S 2"), json!(null));
    editor.change("(def a oops) (def a 1) (def a 2) (check-one a) (clear-defs) (equiv? a a)");
    assert_defined(&mut editor, "one ‸a", "‸a 1");
    assert_eq!(editor.ask("definition", "equiv? ‸a"), json!(null));
}

#[test]
fn the_outline_lists_definitions_proofs_and_tasks() {
    let nesting = json!({ "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } });
    for (capabilities, range) in [(json!({}), "/location/range"), (nesting, "/range")] {
        let mut editor = Editor::with(&[], capabilities);
        editor.open("file:///a.proust", TEXT);
        let outline = editor.ask("documentSymbol", "");
        let names: Vec<_> = outline.as_array().unwrap().iter().map(|it| &it["name"]).collect();
        assert_eq!(names, ["given", "twice", "A ∧ B -> B", "(A -> B -> A ∧ B)", "pair"]);
        assert_eq!(editor.slice(outline[4].pointer(range).unwrap()), "(qed pair)");
    }
}

pub fn labels(editor: &mut Editor, context: &str) -> Vec<String> {
    let list = editor.ask("completion", context);
    let items = list["items"].as_array().into_iter().flatten();
    items.map(|item| item["label"].as_str().unwrap().into()).collect()
}

#[test]
fn completion_offers_what_is_in_scope_even_in_an_unfinished_command() {
    let mut editor = Editor::on(&format!("{TEXT}(def new ((λ outer _ => ((λ gone => gone) ou"));
    let offered = labels(&mut editor, "gone) ou‸");
    assert_eq!(offered[..5], ["outer", "pair", "twice", "given", "Nat"]);
    assert!(offered.contains(&"nat-ind".into()) && !offered.contains(&"gone".into()));
    assert_eq!(labels(&mut editor, "(refine 2 ‸h")[..3], ["h", "h1", "twice"]);
    assert_eq!(labels(&mut editor, "(‸qed")[..2], ["check-proof", "check-one"]);
    let item = &editor.ask("completion", "(tw‸ice S")["items"][0];
    assert_eq!(item["detail"], "((Nat -> Nat) -> Nat -> Nat)");
    assert_eq!(editor.slice(&item["textEdit"]["range"]), "tw");
    editor.change("(check-one ; remark\n Z) outside");
    assert_eq!(labels(&mut editor, "rem‸"), [""; 0]);
}

#[test]
fn a_backslash_name_becomes_its_symbol() {
    let mut editor = Editor::on("(check-one (\\fora (𝒜 /\\ \\and-i");
    let list = editor.ask("completion", "\\fora‸");
    assert_eq!(editor.edited(&list["items"][0]["textEdit"]), "(check-one (∀ (𝒜 /\\ \\and-i");
    let list = editor.ask("completion", "\\and-i‸");
    assert_eq!(editor.edited(&list["items"][0]["textEdit"]), "(check-one (\\fora (𝒜 /\\ ∧-intro");
    assert!(!labels(&mut editor, "/\\‸").contains(&"\\forall".into()));
}

fn highlights(uri: &str, text: &str) -> String {
    let mut editor = Editor::start(&[]);
    let answer = editor.request("initialize", json!({ "capabilities": {} }));
    let legend =
        &answer["result"]["capabilities"]["semanticTokensProvider"]["legend"]["tokenTypes"];
    editor.open(uri, text);
    let data: Vec<usize> =
        serde_json::from_value(editor.ask("semanticTokens/full", "")["data"].take()).unwrap();
    let (mut line, mut column, mut shown) = (0, 0, Vec::new());
    for token in data.chunks(5) {
        (line, column) = (line + token[0], token[1] + if token[0] == 0 { column } else { 0 });
        let at = |character| -> Value { json!({ "line": line, "character": character }) };
        let range = json!({ "start": at(column), "end": at(column + token[2]) });
        shown.push(format!("{}/{}", editor.slice(&range), legend[token[3]].as_str().unwrap()));
    }
    shown.join(" ")
}

#[test]
fn words_are_highlighted_by_what_they_mean() {
    let text = "#| 😀\r\n|#\r\n'(def 𝒻 ((𝜆 S => (𝒻 S Z #;(x) 1 ?)) : A)) ; end";
    assert_eq!(
        highlights("file:///a.proust", text),
        "#| 😀/comment |#/comment def/keyword 𝒻/function 𝜆/keyword S/parameter =>/operator \
         𝒻/function S/parameter Z/enumMember #;/comment (/comment x/comment )/comment 1/number \
         ?/macro :/operator A/type ; end/comment"
    );
    let racket = "; mine\n(define t '(y : A))\n(f x)\n(check-one t) (check-one t)";
    assert_eq!(
        highlights("file:///a.rkt", racket),
        "y/variable :/operator A/type check-one/keyword t/variable check-one/keyword t/variable"
    );
}

#[test]
fn hover_on_a_hole_shows_what_its_goal_computes_to() {
    let mut editor = Editor::on("(def two 2) (check-proof (? : two = 2))");
    let goal = "Goal 0 has type (two = 2)\nwhich computes to (2 = 2)";
    assert_eq!(editor.ask("hover", "‸?")["contents"]["value"], goal);
}

#[test]
fn each_name_of_a_shared_binder_is_a_binder() {
    let mut editor = Editor::on("(check-one (∀ (m n : Nat) -> m = n))");
    let binder = editor.ask("definition", "= ‸n");
    assert_eq!(editor.offset(&binder["range"]["start"]), editor.text.find("n :").unwrap());
    assert_eq!(editor.ask("hover", "m ‸n :")["contents"]["value"], "n : Nat");
}
