//! Signature help: the parameters of what is being applied, with the one at the cursor marked.

use lsp_types::SignatureHelp;
use proust_base::{Form, Help, Lexeme, Name, Session, Source, Term, Token};
use serde_json::json;

use crate::draft::{Draft, form_ends};
use crate::replay::{QUICK_STEPS, Replay};
use crate::words::{Role, Words};

const MOST_PARAMETERS: usize = 24;

/// `(head parameter …)` and what follows it.
struct Signature {
    head: String,
    parameters: Vec<String>,
    after: String,
    rule: Option<&'static str>,
}

pub fn signature(replay: &mut Replay, offset: usize) -> Option<SignatureHelp> {
    let index = replay.command_near(offset)?;
    let (draft, start) =
        (Draft::of(replay, index, offset), replay.commands[index].span().range().start);
    let form = draft.form_at_cursor()?;
    let (head, given) = (form.get(1)?, arguments_before(&form[1..], offset.checked_sub(start)?)?);
    let words = Words::around(&replay.document, &replay.commands[index], offset);
    let role = &words.at(start + head.span.range().start)?.role;
    let stage = replay.before(index)?.session.stage();
    let signature = match (role, head.token) {
        (Role::Head, Token::Name(name)) => of_help(Help::find(&stage.commands(), name.text())?),
        (Role::Tactic, Token::Name(name)) => of_help(Help::find(&stage.tactics(), name.text())?),
        (Role::Other, Token::Keyword(keyword)) => of_help(Help::about(stage, keyword.text())?),
        (Role::Other | Role::Bound(_), Token::Name(name)) => {
            let mended = draft.without_form_at_cursor().mend(replay, index);
            let inside = mended.and_then(|it| Some(it.session.inside(it.goals.first()?)));
            of_name(inside.or_else(|| replay.scratch(index, QUICK_STEPS))?, name)
        }
        _ => None,
    };
    signature?.help(given)
}

/// How many forms after the head end before `cursor`. `None` while the head itself is typed.
fn arguments_before(form: &[Lexeme], cursor: usize) -> Option<usize> {
    form_ends(form).filter(|it| it.span.range().end < cursor).count().checked_sub(1)
}

/// Only for a usage such as `(∧-intro a b)`, with a word for each parameter.
fn of_help(help: Help) -> Option<Signature> {
    let inside = help.usage().strip_prefix('(')?.strip_suffix(')')?;
    let mut words = inside.split(' ').map(String::from);
    let head = words
        .next()
        .filter(|head| head == help.name() && !inside.contains(['(', '[', '=', '…']))?;
    Some(Signature {
        head,
        parameters: words.collect(),
        after: String::new(),
        rule: Some(help.rule()),
    })
}

fn of_name(mut session: Session, name: Name) -> Option<Signature> {
    let (_, ty) = session.infer(&Source::new("", name.text())).ok()?;
    let cx = session.context();
    let ty = cx.simplify(&ty);
    let ty = if ty.as_forall().is_some() { ty } else { cx.glance(|| cx.outer(&ty))? };
    // Spelled as a whole, so that no parameter captures a name in a later one's type.
    let mut rest = cx.scope().spelled(&ty).ok()?;
    let scope = cx.scope().as_written().width(usize::MAX);
    let mut parameters = Vec::new();
    while let Some((x, t, w)) = rest.as_forall().filter(|_| parameters.len() < MOST_PARAMETERS) {
        let (t, w): (String, Term) = (scope.show_spelled(t), w.clone());
        let is_named = matches!(rest.form(), Form::Forall(..));
        parameters.push(if is_named { format!("({x} : {t})") } else { t });
        rest = w;
    }
    let after = format!(" : {}", scope.show_spelled(&rest));
    Some(Signature { head: name.to_string(), parameters, after, rule: None })
}

impl Signature {
    /// `None` once all of the parameters are `given`.
    fn help(self, given: usize) -> Option<SignatureHelp> {
        self.parameters.get(given)?;
        let mut label = format!("({}", self.head);
        let parameters = self.parameters.iter().map(|parameter| {
            let start = label.encode_utf16().count() + 1;
            label = format!("{label} {parameter}");
            json!({ "label": [start, label.encode_utf16().count()] })
        });
        let parameters = Vec::from_iter(parameters);
        let label = format!("{label}){}", self.after);
        let signature =
            json!({ "label": label, "parameters": parameters, "documentation": self.rule });
        let help =
            json!({ "signatures": [signature], "activeSignature": 0, "activeParameter": given });
        serde_json::from_value(help).ok()
    }
}
