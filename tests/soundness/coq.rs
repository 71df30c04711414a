//! Coq as the outside judge of the levels. This needs `coqc`, so it runs only when asked for:
//! `cargo test --test soundness coq -- --ignored`.

use std::fs;
use std::process::Command;

use fastrand::Rng;
use proust_base::Verdict;
use stage5_inductive::Inductive;

use crate::case::{Tally, seeds};
use crate::oracle::checked;
use crate::universes;

/// A file whose last command rests on all the others, and the verdict on that command.
struct Exhibit {
    text: String,
    verdict: Verdict,
    /// Where the levels of `f` do not fit, Coq's elaborator tries `(λ X => (f X))`, whose `X` may
    /// stand lower. That is another term, and Proust has no η.
    may_be_expanded: bool,
}

impl Exhibit {
    /// Coq's levels are those of a whole file, so a last definition uses all of `text`.
    fn new(mut text: String) -> Exhibit {
        let mut session = checked(&Inductive);
        assert!(session.run_text(&text).iter().all(Result::is_ok), "{text}");
        let uses = session.context().definitions().iter().map(|it| format!("[_ {}]", it.name));
        let last = format!("(def everything (let ({}) 0))\n", uses.collect::<String>());
        let verdict = session.run_text(&last).remove(0).unwrap().kernel.unwrap();
        text += &last;
        Exhibit { text, verdict, may_be_expanded: false }
    }
}

/// The exhibits that plain `coqc` accepts though they are not `predicative`, or refuses though they
/// are, each with what it said. One process judges them all, and starts again after each of those.
fn disagreements(exhibits: &[Exhibit]) -> Vec<(&Exhibit, String)> {
    let folder = tempfile::tempdir().unwrap();
    let run = |program: &str, arguments: &[&str]| {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(&folder).output().expect("install Coq")
    };
    let mut lines = Vec::new();
    for (at, exhibit) in exhibits.iter().enumerate() {
        fs::write(folder.path().join("it.proust"), &exhibit.text).unwrap();
        let export = run(env!("CARGO_BIN_EXE_proust"), &["export", "--to", "coq", "it.proust"]);
        assert!(export.status.success(), "{}", exhibit.text);
        fs::write(folder.path().join(format!("e{at}.v")), export.stdout).unwrap();
        // Either word takes back all that the file has declared, with its levels.
        let expected = if exhibit.verdict == Verdict::Predicative { "Succeed" } else { "Fail" };
        lines.push(format!("Redirect \"reached\" Check {at}. {expected} Load \"./e{at}.v\".\n"));
    }
    let (mut found, mut first) = (Vec::new(), 0);
    loop {
        fs::write(folder.path().join("All.v"), lines[first..].concat()).unwrap();
        let output = run("coqc", &["-w", "-all", "All.v"]);
        if output.status.success() {
            return found;
        }
        let reached = fs::read_to_string(folder.path().join("reached.out")).unwrap();
        let at: usize = reached.split_whitespace().next().unwrap().parse().unwrap();
        found.push((&exhibits[at], String::from_utf8_lossy(&output.stderr).into_owned()));
        first = at + 1;
    }
}

fn judge(exhibits: &[Exhibit]) -> Tally {
    let mut tally = Tally::default();
    exhibits.iter().for_each(|it| tally.note(it.verdict.text()));
    let mut unexplained = String::new();
    for (exhibit, said) in disagreements(exhibits) {
        if exhibit.verdict != Verdict::Predicative && exhibit.may_be_expanded {
            tally.note("accepted by Coq, which may η-expand it");
        } else {
            unexplained += &format!("; {}\n{}{said}", exhibit.verdict.text(), exhibit.text);
        }
    }
    println!("{tally:?}");
    assert!(unexplained.is_empty(), "Coq disagrees:\n{unexplained}");
    tally
}

#[test]
#[ignore = "needs Coq"]
fn plain_coq_accepts_just_what_is_predicative() {
    let mut exhibits = Vec::new();
    for seed in seeds(120) {
        // The two files on either side of the definition that first spoils the verdict.
        let all = universes::definitions(&mut Rng::with_seed(seed), 12);
        let mut last_good = None;
        for some in (2..=all.len()).map(|count| &all[..count]) {
            let mut exhibit = Exhibit::new(some.iter().map(|it| it.text.as_str()).collect());
            exhibit.may_be_expanded = some.iter().any(|it| it.passes_a_function());
            if exhibit.verdict != Verdict::Predicative {
                exhibits.push(exhibit);
                break;
            }
            last_good = Some(exhibit);
        }
        exhibits.extend(last_good);
    }
    judge(&exhibits).expect(10, &["predicative", "impredicative", "type-in-type"]);
}
