//! Runs the build script as cargo would, on small grammars.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use proust_base::Keyword;
use tempfile::TempDir;

const FIRST: &str = r#"pub Term: Term = { At<TermForm>, "(" <Term> ")" };
TermForm: Form = {
    <x:name> => Form::Var(x),
    "(" <f:Term> <xs:Term+> ")" => sugar::apply(f, xs),
};
"#;

const HOLE: &str = "TermForm += { \"?\" => Form::Hole(None) };";

/// Is the build script when [`Course::build`] starts it, and otherwise does nothing.
#[test]
#[ignore = "the other tests run it"]
fn script() -> ExitCode {
    if std::env::var_os("IS_BUILD_SCRIPT").is_none() {
        return ExitCode::SUCCESS;
    }
    proust_grammar::build(|joined| lalrpop::Configuration::new().process_file(joined))
}

/// Stages named `s1`, `s2` and so on.
struct Course(TempDir, Vec<String>);

impl Course {
    fn new(pages: &[impl AsRef<[u8]>]) -> Course {
        let names = (1..=pages.len()).map(|n| format!("s{n}")).collect();
        let course = Course(TempDir::new().unwrap(), names);
        for (name, page) in course.1.iter().zip(pages) {
            let stage = course.root().join(name);
            fs::create_dir_all(stage.join("src")).unwrap();
            fs::create_dir_all(stage.join("out")).unwrap();
            fs::write(stage.join("src/grammar.lalrpop"), page).unwrap();
        }
        course
    }

    fn root(&self) -> &Path {
        self.0.path()
    }

    /// The last stage's parser, or the first error.
    fn build(&self) -> Result<String, String> {
        let (mut passed, mut parser) = (None::<(String, String)>, PathBuf::new());
        for name in &self.1 {
            let stage = self.root().join(name);
            let mut script = Command::new(std::env::current_exe().unwrap());
            script.args(["--exact", "script", "--ignored", "--nocapture"]).current_dir(&stage);
            script.env("IS_BUILD_SCRIPT", "").env("CARGO_PKG_NAME", name);
            let run = script.env("OUT_DIR", stage.join("out")).envs(passed).output().unwrap();
            if !run.status.success() {
                return Err(String::from_utf8(run.stderr).unwrap().trim().into());
            }
            let said = String::from_utf8(run.stdout).unwrap();
            let metadata = said.lines().find_map(|line| line.split_once("cargo::metadata="));
            let (key, value) = metadata.unwrap().1.split_once('=').unwrap();
            passed = Some((format!("DEP_S_{key}"), value.into()));
            parser = stage.join("out/grammar.rs");
        }
        Ok(fs::read_to_string(parser).unwrap())
    }

    fn whole(&self) -> String {
        proust_grammar::whole(self.root(), &self.1).unwrap()
    }
}

fn error(pages: &[&str]) -> String {
    Course::new(pages).build().map(drop).expect_err(&pages.join("\n"))
}

#[test]
fn a_stage_parses_with_the_productions_before_it() {
    let third = "use proust_base::{Form, Keyword};\nTermForm += { \"⊥\" => Form::Bottom }";
    let parser = Course::new(&[FIRST, HOLE, third]).build().unwrap();
    for code in ["sugar::apply(f, xs)", "Form::Hole(None)", "Form::Bottom", "Keyword::Bottom"] {
        assert!(parser.contains(code), "{code}");
    }
    assert!(!parser.contains("Keyword::Lambda"));
}

#[test]
fn a_restated_nonterminal_replaces_the_old_one_and_what_only_it_used() {
    let whole = Course::new(&[FIRST, "pub Term: Term = \"⊥\" => Term::bottom();"]).whole();
    assert!(whole.contains("Term::bottom()") && !whole.contains("TermForm"), "{whole}");
}

#[test]
fn a_whole_grammar_takes_nothing_and_can_be_extended() {
    let whole = Course::new(&[FIRST]).whole().replace("\"(\"", "open");
    assert!(whole.contains("grammar;") && whole.contains("open => Token::Open"));
    let earlier = FIRST.replace("Form::Var(x)", "todo!()");
    let parser = Course::new(&[&earlier, &whole, HOLE]).build().unwrap();
    assert!(parser.contains("Form::Hole(None)") && !parser.contains("todo!()"));
}

#[test]
fn every_keyword_is_a_token() {
    for keyword in Keyword::ALL {
        let text = keyword.text();
        let whole = Course::new(&[format!("pub A: () = \"{text}\" => ();")]).whole();
        let line = format!("\"{text}\" => Token::Keyword(proust_base::Keyword::{keyword:?}),");
        assert!(whole.contains(&line), "{line}");
    }
}

#[test]
fn any_editor_may_save_it_and_leave_copies() {
    let text = format!("{FIRST}TermForm += {{ \"⊥\" => Form::Bottom }};").replace('\n', "\r\n");
    let expected = Course::new(&[&text]).whole();
    for text in [format!("\u{feff}{text}"), text] {
        let utf16 = |unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
        for bytes in [text.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
            assert_eq!(Course::new(&[bytes]).whole(), expected);
        }
    }
    let course = Course::new(&[FIRST]);
    for copy in ["grammar copy.lalrpop", "._grammar.lalrpop"] {
        fs::write(course.root().join("s1/src").join(copy), b"\0\x05}").unwrap();
    }
    course.build().unwrap();
    assert!(error(&["abc\0"]).contains("s1/src/grammar.lalrpop is not plain text"));
}

#[test]
fn strings_and_comments_are_not_cut() {
    let code = r###"f(['}', '\'', '"'], r#"", }"#, r"\", "\", }") /* , /* } */ ; */ . g::<'a>()"###;
    let whole = Course::new(&[format!("pub A: u8 = {{ name => {code}, // }}\n }}")]).whole();
    assert!(whole.contains(&format!("    name => {code},\n}};")), "{whole}");
}

#[test]
fn a_conflict_names_both_productions_and_a_text() {
    assert_eq!(
        error(&[&FIRST.replace("Term+", "Term*")]).split("\nhelp").next().unwrap(),
        r#"error: two productions can read the same text, `(x)`
 --> s1/src/grammar.lalrpop:1
  | pub Term: Term = { At<TermForm>, "(" <Term> ")" };
 --> s1/src/grammar.lalrpop:4
  | "(" <f:Term> <xs:Term*> ")" => sugar::apply(f, xs),"#
    );
    for (page, says) in [
        ("TermForm += { \"(\" Term Term Term \")\" => todo!() }", "same text, `(x x x)`"),
        ("TermForm += { Term \"->\" Term => todo!() }", "`x -> x -> x` in two ways"),
        ("TermForm += { \"(\" \"λ\" Term? Term? \")\" => todo!() }", "`(λ x)` in two ways"),
        ("Term += { Term }", "can read the"),
        (
            "TermForm += { \"λ\" A \"?\" \":\" => todo!(), \"λ\" B \"?\" \"_\" => todo!() } \
             A = name; B = name;",
            "does not tell the parser which",
        ),
    ] {
        let error = error(&[FIRST, page]);
        assert!(error.contains(says) && error.contains("s2/src/grammar.lalrpop:1"), "{error}");
        assert!(error.lines().count() <= 6, "{error}");
    }
}

#[test]
fn a_mistake_is_reported_at_its_own_line() {
    for (line, says) in [
        ("\"?\" => Form::Hole(None)", "end this production with a comma"),
        ("\"?\" => Form::Hole(None);", "end this production with a comma"),
        ("\"?\" => Form::Hole(None,", "`(` is closed by `}`"),
        ("\"?\" => Form::Hole(None)),", "`{` is closed by `)`"),
        ("\"v-elim\" => Form::Bottom,", "there is no token \"v-elim\""),
        ("\"?\" Trem => Form::Bottom,", "no definition found for `Trem`"),
        ("\"?\" <a Term> => Form::Bottom,", "unexpected token"),
        ("\"?\" <a:Term> <a:Term> => Form::Bottom,", "multiple symbols named `a`"),
        ("\"? => Form::Bottom,", "a string"),
    ] {
        let page = format!("// Holes\nTermForm += {{\n{line}\n\"⊥\" => Form::Bottom,\n}};");
        let error = error(&[FIRST, &page]);
        assert!(error.contains(says) && error.contains("s2/src/grammar.lalrpop:3\n"), "{error}");
    }
    for (page, says) in [
        ("Forms += { name };", "no earlier stage has a nonterminal `Forms`"),
        ("\"?\" => Form::Hole(None);", "inside the braces"),
        ("\"?\" => Form::Hole(None),", "inside the braces"),
        ("A = name; A = name;", "defined twice"),
        ("A = name", "needs a `;`"),
        ("TermForm += {", "never closed"),
    ] {
        let error = error(&[FIRST, page]);
        assert!(error.contains(says) && error.contains("s2/src/grammar.lalrpop:1\n"), "{error}");
    }
}

#[test]
fn a_place_in_the_parser_leads_back_to_the_page() {
    let course = Course::new(&[FIRST, HOLE]);
    let parser = course.build().unwrap();
    let (at, code) = parser.lines().enumerate().find(|it| it.1.contains("apply(f, xs)")).unwrap();
    let place = format!("s2/out/grammar.rs:{}:5", at + 1);
    let report = format!("  --> {place}\n{}\nit panicked at {place}:\n --> a.rs:1:1", code.trim());
    assert_eq!(
        proust_grammar::locate(course.root(), &report),
        "  --> s1/src/grammar.lalrpop:4\nsugar::apply(f, xs)\n\
         it panicked at s1/src/grammar.lalrpop:4:\n --> a.rs:1:1"
    );
}

#[test]
fn a_mark_that_is_cut_short_goes_too() {
    let report = "9 | f(x) /* s1/src/gra...\n9 | g /* mine */\n";
    assert_eq!(proust_grammar::locate(Path::new(""), report), "9 | f(x)\n9 | g /* mine */\n");
}
