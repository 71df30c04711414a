//! Coq. Proust's connectives compute and eliminate into any type, so they become `*`, `+` and
//! `{x : T & W}`, not the connectives of `Prop`. `False` and `=` eliminate into any type as they are.

mod sorts;

use proust_base::{Constant, Form, Term, Verdict};

use crate::data::Declared;
use crate::item::{Body, Item, Part, Waits};
use crate::layout::{Doc, Layout, Level, Phrase, Writer};
use crate::spelling::{is_letter, is_suffix, respell};
use crate::target::{Punctuation, Snippet, Target};

pub struct Coq;

const HEADER: &str = "\
(* Exported from Proust. Check it with coqc; if it needs Type : Type, add -type-in-type. *)";

/// Those of Coq 8.16 to Rocq 9.3, with the words that mean something special only in a place where
/// a name could stand.
const KEYWORDS: &str = "\
    _ Axiom CoFixpoint Definition Eval Fixpoint Hypothesis IF Inline Parameter Prop SProp Set \
    Theorem Type Variable as at by cofix else end exists exists2 fix for forall fun if in is \
    lazymatch let ltac match measure multimatch of return struct then using wf where with";

/// An `&` makes Coq look at the goal before the arguments, as Proust's `check` does.
const SNIPPETS: &[Snippet] = &[
    Snippet {
        gives: &["*", "+"],
        needs: &[],
        text: "(* On types, * is \"and\" and + is \"or\". *)\nLocal Open Scope type_scope.",
    },
    Snippet { gives: &[","], needs: &[], text: "Local Arguments pair {A B} & _ _." },
    Snippet {
        gives: &["inl", "inr"],
        needs: &[],
        text: "Local Arguments inl {A B} & _.\nLocal Arguments inr {A B} & _.",
    },
    Snippet {
        gives: &["or_elim"],
        needs: &[],
        text: "\
Definition or_elim {A B C : Type} (d : A + B) (f : A -> C) (g : B -> C) : C :=
  match d with inl a => f a | inr b => g b end.
Arguments or_elim {A B C} & d f g.",
    },
    Snippet { gives: &["existT"], needs: &[], text: "Local Arguments existT {A} P & x _." },
    Snippet {
        gives: &["ex_elim"],
        needs: &[],
        text: "\
Definition ex_elim {A : Type} {P : A -> Type} {C : Type}
  (e : {x : A & P x}) (f : forall x, P x -> C) : C :=
  match e with existT _ x p => f x p end.
Arguments ex_elim {A P C} & e f.",
    },
    Snippet {
        gives: &["list_elim"],
        needs: &[],
        text: "\
Definition list_elim {A : Type} (l : list A) (P : list A -> Type)
  (n : P nil) (c : forall x xs, P xs -> P (cons x xs)) : P l :=
  list_rect P n c l.",
    },
    Snippet {
        gives: &["Inductive"],
        needs: &[],
        text: "\
(* Each type gets one eliminator, into Type, and a level that keeps it out of Prop. *)
Local Unset Elimination Schemes.",
    },
    Snippet {
        gives: &["unknown"],
        needs: &[],
        text: "(* A hole outside a proof. *)\nDefinition unknown {T : Type} : T.\nAdmitted.",
    },
    Snippet {
        gives: &["attempt"],
        needs: &["unknown"],
        text: "\
(* A term that cannot be checked before its holes are filled is replaced by one hole. *)
Tactic Notation \"attempt\" uconstr(e) := first [exact e | exact (unknown : Type)].",
    },
];

impl Target for Coq {
    fn header(&self) -> &'static str {
        HEADER
    }

    fn snippets(&self) -> &'static [Snippet] {
        SNIPPETS
    }

    fn prepare(&self, part: &mut Part) {
        sorts::annotate(part);
    }

    fn caveat(&self, verdict: Verdict) -> Option<&'static str> {
        match verdict {
            Verdict::Impredicative => {
                Some("this uses a statement about all types at itself; give coqc -type-in-type")
            }
            Verdict::TypeInType => {
                Some("this needs Type : Type, so it may be false; plain coqc should refuse it")
            }
            _ => None,
        }
    }

    fn helper(&self, item: &Item) -> Option<&'static str> {
        match item.waits {
            _ if item.body.data().is_some() => Some("Inductive"),
            Waits::Type => Some("attempt"),
            _ => item.body.source_of_type().has_hole().then_some("unknown"),
        }
    }

    fn word(&self, form: &Form) -> Option<&'static str> {
        Some(match form {
            Form::And(..) => "*",
            Form::AndIntro(..) => ",",
            Form::AndElim0(_) => "fst",
            Form::AndElim1(_) => "snd",
            Form::Or(..) => "+",
            Form::OrIntro0(_) => "inl",
            Form::OrIntro1(_) => "inr",
            Form::OrElim(..) => "or_elim",
            Form::Bottom => "False",
            Form::BottomElim(_) => "False_rect",
            Form::Hole(_) => "_",
            Form::Eq(..) => "=",
            Form::EqRefl(_) => "eq_refl",
            Form::EqElim(..) => "eq_rect",
            Form::NatInd(..) => "nat_rect",
            Form::BoolInd(..) => "bool_rect",
            Form::ListInd(..) => "list_elim",
            Form::ExistsIntro(..) => "existT",
            Form::ExistsElim(..) => "ex_elim",
            Form::Constant(Constant::Nat) => "nat",
            Form::Constant(Constant::Zero) => "0",
            Form::Constant(Constant::Bool) => "bool",
            Form::Constant(Constant::List) => "list",
            Form::Constant(constant) => constant.text(),
            _ => return None,
        })
    }

    fn punctuation(&self) -> &'static Punctuation {
        &Punctuation {
            lambda: ("fun ", " =>"),
            forall: ("forall ", ","),
            arrow: " ->",
            universe: "Type",
        }
    }

    fn spell(&self, name: &str) -> String {
        let name = respell(name, |c| is_letter(c) || is_suffix(c) || c == '_', "_");
        if name.starts_with(is_suffix) { format!("_{name}") } else { name }
    }

    fn is_keyword(&self, word: &str) -> bool {
        KEYWORDS.split(' ').any(|keyword| keyword == word)
    }

    fn module(&self, number: usize) -> (String, Option<String>) {
        (format!("Module Part{number}."), Some(format!("End Part{number}.")))
    }

    /// Coq's comments nest, and it reads the strings inside them.
    fn comment(&self, line: &str) -> String {
        format!("(* {} *)", line.replace("(*", "( *").replace("*)", "* )").replace('"', "''"))
    }
}

impl Writer for Coq {
    fn assumption<'a>(&self, out: &Layout<'a>, names: Doc<'a>, ty: Doc<'a>) -> Doc<'a> {
        out.hang(out.text("Axiom ").append(names).append(" :"), ty.append("."))
    }

    fn declaration<'a>(&self, out: &Layout<'a>, item: &Item, parameters: &[&'a str]) -> Doc<'a> {
        let mut head = out.text("Definition ").append(out.label(item));
        if !parameters.is_empty() {
            let atoms = out.words(parameters).append(" : ").append(out.sort_of_atoms(item));
            head = head.append(" ").append(atoms.parens());
        }
        let stated = |ty, end| {
            out.hang(head.clone().append(" :"), source_of_type(out, item, ty).append(end))
        };
        match &item.body {
            Body::Data(declared) => inductive(out, item, declared),
            Body::Axiom { statement } => {
                self.assumption(out, out.label(item), source_of_type(out, item, statement))
            }
            Body::Definition { statement: None, term } => {
                out.hang(head.append(" :="), source_of_type(out, item, term).append("."))
            }
            Body::Definition { statement: Some(statement), term } if item.is_open() => {
                let statement = stated(statement, ".");
                out.in_tactic.set(true);
                let refine = out.call(out.text("refine"), [out.phrase(term)]).1;
                // Coq cannot wait for a hole. It would make some comparisons only after the `try`.
                let step = match item.waits {
                    Waits::Nothing => refine,
                    _ => out.text("try (").append(refine).append("; solve_constraints)"),
                };
                let step = out.text("  ").append(step).append(".").nest(2);
                out.lines([statement, out.text("Proof."), step, out.text("Admitted.")])
            }
            Body::Definition { statement: Some(statement), term } => {
                let body = out.gap().append(out.term(term)).append(".").nest(2);
                stated(statement, " :=").append(body).group()
            }
        }
    }

    fn phrase<'a>(&self, out: &Layout<'a>, term: &Term) -> Option<Phrase<'a>> {
        Some(match term.form() {
            Form::Ann(e, ty) => cast(out, out.phrase(e), out.term(ty)),
            Form::AndIntro(a, b) => pair(out, out.phrase(a), out.phrase(b)),
            Form::Let(..) => lets(out, term),
            Form::BottomElim(e) => out.call(out.text("False_rect _"), [out.phrase(e)]),
            Form::Hole(_) if !out.in_tactic.get() => Phrase(Level::Word, out.text("unknown")),
            Form::App(..) => {
                let (head, arguments) = term.spine();
                let head = match head.form() {
                    Form::Constant(Constant::List) => "list",
                    Form::Constant(Constant::Nil) => "@nil",
                    Form::Constant(Constant::Cons) => "@cons",
                    _ => return None,
                };
                out.call(out.text(head), arguments.into_iter().map(|it| out.phrase(it)))
            }
            // As they stand these have the level of the library, and in the kernel one for each use.
            Form::Constant(Constant::List) => function(out, "fun A : Type => (list A : Type)"),
            Form::Constant(Constant::Nil) => function(out, "fun A : Type => @nil A"),
            Form::Constant(Constant::Cons) => function(out, "fun A : Type => @cons A"),
            Form::Exists(x, t, w) => {
                let domain = out.phrase(t).at(Level::Infix).append(" &");
                let head = out.text(out.variable(*x)).append(" : ").append(domain);
                // As an operand it takes brackets, since `A + {B}` is a notation of its own.
                Phrase(Level::Infix, out.hang(head, out.phrase(w).at(Level::Arrow)).braces())
            }
            Form::ExistsIntro(_, a, p) => {
                out.call(out.text("existT _"), [out.phrase(a), out.phrase(p)])
            }
            _ => return None,
        })
    }
}

/// Coq judges the declaration, and works out the eliminator for itself.
fn inductive<'a>(out: &Layout<'a>, item: &Item, declared: &Declared) -> Doc<'a> {
    let (mut arity, mut sort) = (out.text(""), declared.after_parameters(&declared.ty));
    while let Form::Arrow(t, w) | Form::Forall(_, t, w) = sort.form() {
        let index = match sort.binder() {
            Some(x) => out
                .text("forall ")
                .append(out.variable(x.name))
                .append(" : ")
                .append(out.term(t))
                .append(","),
            None => out.phrase(t).at(Level::Infix).append(" ->"),
        };
        (arity, sort) = (arity.append(index).append(out.gap()), w);
    }
    let arity = arity.append("Type@{").append(out.label(item)).append("} :=");
    let head =
        out.hang(out.text("Inductive ").append(out.data_head(item, declared)).append(" :"), arity);
    let constructors = declared.constructors.iter().map(|(name, ty)| {
        let ty = out.term(declared.after_parameters(ty));
        out.hang(out.text("| ").append(out.variable(*name)).append(" :"), ty).nest(2)
    });
    let scheme = out.text("Scheme ").append(out.variable(declared.eliminator.0));
    out.lines([
        out.text("Monomorphic Universe ").append(out.label(item)).append("."),
        out.lines([head].into_iter().chain(constructors)).append("."),
        scheme.append(" := Induction for ").append(out.label(item)).append(" Sort Type."),
    ])
}

/// The statement of `item`, or its term if it has none. Coq needs this to declare the item at all.
fn source_of_type<'a>(out: &Layout<'a>, item: &Item, term: &Term) -> Doc<'a> {
    match item.waits {
        Waits::Type => out.call(out.text("ltac:(attempt"), [out.phrase(term)]).1.append(")"),
        _ => out.term(term),
    }
}

fn function<'a>(out: &Layout<'a>, text: &'a str) -> Phrase<'a> {
    Phrase(Level::Binder, out.text(text))
}

fn cast<'a>(out: &Layout<'a>, e: Phrase<'a>, ty: Doc<'a>) -> Phrase<'a> {
    let inside = e.at(Level::Infix).append(out.gap()).append(": ").append(ty.nest(2));
    Phrase(Level::Word, inside.nest(1).parens().group())
}

fn pair<'a>(out: &Layout<'a>, a: Phrase<'a>, b: Phrase<'a>) -> Phrase<'a> {
    let inside = a.at(Level::Infix).append(",").append(out.gap()).append(b.at(Level::Infix));
    Phrase(Level::Word, inside.nest(1).parens().group())
}

fn lets<'a>(out: &Layout<'a>, term: &Term) -> Phrase<'a> {
    let binding = |x, value: &Term| match value.as_annotation() {
        Some((e, ty)) => {
            let head = out.text(x).append(" : ").append(out.term(ty).nest(4)).append(" :=");
            out.hang(head, out.term(e))
        }
        None => out.hang(out.text(x).append(" :="), out.term(value)),
    };
    out.lets(term, binding)
}
