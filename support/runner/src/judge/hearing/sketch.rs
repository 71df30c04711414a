//! Goals before the stage of holes. Each `?` becomes a variable that no one would write, which the
//! student's own checker carries to the place where it must be proved. This only ever explains why
//! a file fails.

use proust_base::{
    Command, Context, Doc, Error, Form, Outcome, Parsed, Printer, Result, Source, Stage, Term,
    Token, Tokens, lex,
};

use super::Objection;

/// As wide as `?`, so that columns stay as they are.
const BLANK: &str = "¿";

/// What `hear` makes of `source` with its holes, if it has some and `stage` has none.
pub fn objection(
    stage: &'static dyn Stage,
    source: &Source,
    hear: impl FnOnce(&'static dyn Stage, &Source) -> Option<Objection>,
) -> Option<Objection> {
    let holes = lex(source.text()).filter(|lexeme| matches!(lexeme.token, Token::Hole(_)));
    let (mut text, mut from) = (String::new(), 0);
    for hole in holes.filter(|hole| hole.token.stage() > stage.number()) {
        let range = hole.span.range();
        text += &source.text()[from..range.start];
        text += &source.text()[range.clone()].replace('?', BLANK);
        from = range.end;
    }
    let text = (from > 0).then(|| text + &source.text()[from..])?;
    // A session wants a stage that lasts. This one is two words long.
    let objection = hear(Box::leak(Box::new(Sketch(stage))), &Source::new(source.name(), text))?;
    Some(objection.replace(BLANK, "?"))
}

struct Sketch(&'static dyn Stage);

/// Where `term` starts, if it stands for a `?`.
fn blank(term: &Term) -> Option<u32> {
    let is_blank = matches!(term.form(), Form::Var(x) if x.text().starts_with(BLANK));
    u32::try_from(term.span().filter(|_| is_blank)?.range().start).ok()
}

impl Stage for Sketch {
    fn number(&self) -> u8 {
        self.0.number()
    }

    fn parse_term(&self, tokens: Tokens) -> Parsed {
        self.0.parse_term(tokens)
    }

    fn parse_type(&self, tokens: Tokens) -> Parsed {
        self.0.parse_type(tokens)
    }

    fn print<'a>(&self, p: &Printer<'a>, term: &Term) -> Doc<'a> {
        self.0.print(p, term)
    }

    fn check(&self, cx: &mut Context, term: &Term, goal: &Term) -> Result<()> {
        match blank(term) {
            Some(start) => cx.add_goal(term, start, goal),
            None => self.0.check(cx, term, goal),
        }
    }

    fn infer(&self, cx: &mut Context, term: &Term) -> Result<Term> {
        match blank(term) {
            Some(_) => Err(Error::command("nothing here says what this ? must prove")
                .help("write this part first, or say it yourself: (? : T)")),
            None => self.0.infer(cx, term),
        }
    }

    fn run(&self, cx: &mut Context, command: &Command) -> Result<Outcome> {
        self.0.run(cx, command)
    }
}
