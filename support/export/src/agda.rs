//! Agda. The text declares its own data types, and imports nothing: `Agda.Builtin` cannot be imported
//! under the flags `--type-in-type` and `--allow-unsolved-metas`. What Agda has no usual name for
//! takes Proust's reserved one, which no name of the user's can clash with.

use proust_base::{Constant, Form, Name, Term, Verdict};

use crate::data::{Declared, Recursion};
use crate::item::{Body, Item};
use crate::layout::{Doc, Layout, Level, Phrase, Writer};
use crate::spelling::{is_letter, is_suffix, respell};
use crate::target::{Punctuation, Snippet, Target};

pub struct Agda;

/// A module called `_` takes the name of its file.
const HEADER: &str = "\
-- Exported from Proust. Check it with agda --no-libraries.
{-# OPTIONS --type-in-type #-}
module _ where";

const KEYWORDS: &str = "\
    _ = -> → ? λ ∀ abstract codata coinductive constructor data do eta-equality field forall \
    hiding import in inductive infix infixl infixr instance interleaved let macro module mutual \
    no-eta-equality opaque open overlap pattern postulate primitive private public quote \
    quoteContext quoteGoal quoteTerm record renaming rewrite syntax tactic unfolding unquote \
    unquoteDecl unquoteDef using variable where with";

const SNIPPETS: &[Snippet] = &[
    Snippet {
        gives: &["Bool", "true", "false"],
        needs: &[],
        text: "data Bool : Set where\n  true false : Bool",
    },
    Snippet {
        gives: &["≡", "refl"],
        needs: &[],
        text: "\
data _≡_ {A : Set} (a : A) : A → Set where
  refl : a ≡ a
{-# BUILTIN EQUALITY _≡_ #-}",
    },
    Snippet {
        gives: &["List", "∷"],
        needs: &[],
        text: "\
data List (A : Set) : Set where
  [] : List A
  _∷_ : A → List A → List A
{-# BUILTIN LIST List #-}",
    },
    Snippet {
        gives: &["Nat", "zero", "suc"],
        needs: &[],
        text: "\
data Nat : Set where
  zero : Nat
  suc : Nat → Nat
{-# BUILTIN NATURAL Nat #-}",
    },
    Snippet {
        gives: &["Σ", ","],
        needs: &[],
        text: "\
data Σ (A : Set) (P : A → Set) : Set where
  _,_ : (x : A) → P x → Σ A P",
    },
    Snippet {
        gives: &["∋"],
        needs: &[],
        text: "\
-- T ∋ e is Proust's (e : T).
_∋_ : (A : Set) → A → A
A ∋ a = a",
    },
    Snippet {
        gives: &["∧", "∧-intro"],
        needs: &[],
        text: "\
data _∧_ (A B : Set) : Set where
  ∧-intro : A → B → A ∧ B",
    },
    Snippet {
        gives: &["∧-elim0", "∧-elim1"],
        needs: &["∧"],
        text: "\
∧-elim0 : {A B : Set} → A ∧ B → A
∧-elim0 (∧-intro a b) = a

∧-elim1 : {A B : Set} → A ∧ B → B
∧-elim1 (∧-intro a b) = b",
    },
    Snippet {
        gives: &["∨", "∨-intro0", "∨-intro1"],
        needs: &[],
        text: "\
data _∨_ (A B : Set) : Set where
  ∨-intro0 : A → A ∨ B
  ∨-intro1 : B → A ∨ B",
    },
    Snippet {
        gives: &["∨-elim"],
        needs: &["∨"],
        text: "\
∨-elim : {A B C : Set} → A ∨ B → (A → C) → (B → C) → C
∨-elim (∨-intro0 a) f g = f a
∨-elim (∨-intro1 b) f g = g b",
    },
    Snippet { gives: &["⊥"], needs: &[], text: "data ⊥ : Set where" },
    Snippet {
        gives: &["⊥-elim"], needs: &["⊥"], text: "⊥-elim : {A : Set} → ⊥ → A\n⊥-elim ()"
    },
    Snippet {
        gives: &["eq-refl"],
        needs: &["≡"],
        text: "\
eq-refl : {A : Set} (a : A) → a ≡ a
eq-refl a = refl",
    },
    Snippet {
        gives: &["eq-elim"],
        needs: &["≡"],
        text: "\
eq-elim : {A : Set} (a : A) (P : A → Set) → P a → (b : A) → a ≡ b → P b
eq-elim a P pa .a refl = pa",
    },
    Snippet {
        gives: &["nat-ind"],
        needs: &["Nat"],
        text: "\
nat-ind : (P : Nat → Set) → P zero → (∀ k → P k → P (suc k)) → ∀ n → P n
nat-ind P z s zero = z
nat-ind P z s (suc k) = s k (nat-ind P z s k)",
    },
    Snippet {
        gives: &["bool-ind"],
        needs: &["Bool"],
        text: "\
bool-ind : (P : Bool → Set) → P true → P false → ∀ b → P b
bool-ind P t f true = t
bool-ind P t f false = f",
    },
    Snippet { gives: &["nil"], needs: &["List"], text: "nil : (A : Set) → List A\nnil A = []" },
    Snippet {
        gives: &["cons"],
        needs: &["List"],
        text: "\
cons : (A : Set) → A → List A → List A
cons A x xs = x ∷ xs",
    },
    Snippet {
        gives: &["list-ind"],
        needs: &["List"],
        text: "\
list-ind : {A : Set} (l : List A) (P : List A → Set) → P [] → (∀ x xs → P xs → P (x ∷ xs)) → P l
list-ind [] P n c = n
list-ind (x ∷ xs) P n c = c x xs (list-ind xs P n c)",
    },
    Snippet {
        gives: &["∃-elim"],
        needs: &["Σ"],
        text: "\
∃-elim : {A : Set} {P : A → Set} {C : Set} → Σ A P → (∀ x → P x → C) → C
∃-elim (x , p) f = f x p",
    },
];

impl Target for Agda {
    fn header(&self) -> &'static str {
        HEADER
    }

    fn snippets(&self) -> &'static [Snippet] {
        SNIPPETS
    }

    fn caveat(&self, verdict: Verdict) -> Option<&'static str> {
        (verdict == Verdict::TypeInType)
            .then_some("this needs Type : Type, so it may be false, even though Agda accepts it")
    }

    fn word(&self, form: &Form) -> Option<&'static str> {
        Some(match form {
            Form::Ann(..) => "∋",
            Form::And(..) => "∧",
            Form::AndIntro(..) => "∧-intro",
            Form::AndElim0(_) => "∧-elim0",
            Form::AndElim1(_) => "∧-elim1",
            Form::Or(..) => "∨",
            Form::OrIntro0(_) => "∨-intro0",
            Form::OrIntro1(_) => "∨-intro1",
            Form::OrElim(..) => "∨-elim",
            Form::Bottom => "⊥",
            Form::BottomElim(_) => "⊥-elim",
            Form::Hole(_) => "{!!}",
            Form::Eq(..) => "≡",
            Form::EqRefl(_) => "eq-refl",
            Form::EqElim(..) => "eq-elim",
            Form::NatInd(..) => "nat-ind",
            Form::BoolInd(..) => "bool-ind",
            Form::ListInd(..) => "list-ind",
            Form::Exists(..) => "Σ",
            Form::ExistsIntro(..) => ",",
            Form::ExistsElim(..) => "∃-elim",
            Form::Numeral(_) => "Nat",
            Form::Constant(Constant::Zero) => "zero",
            Form::Constant(Constant::Succ) => "suc",
            Form::Constant(constant) => constant.text(),
            _ => return None,
        })
    }

    fn punctuation(&self) -> &'static Punctuation {
        &Punctuation {
            lambda: ("λ ", " →"), forall: ("∀ ", " →"), arrow: " →", universe: "Set"
        }
    }

    fn spell(&self, name: &str) -> String {
        let is_symbol = |c| "!#$%&*+,-/<=>?^~¬·×".contains(c) || ('←'..='⋿').contains(&c);
        let allowed = |c| is_letter(c) || is_suffix(c) || is_symbol(c);
        let name =
            if name.chars().all(allowed) { name.into() } else { respell(name, allowed, "-") };
        let is_another_token = name.starts_with("--") || name.starts_with('\'') || is_number(&name);
        if is_another_token { format!("x{name}") } else { name }
    }

    fn is_keyword(&self, word: &str) -> bool {
        let level = ["Set", "Prop"].into_iter().find_map(|sort| word.strip_prefix(sort));
        level.is_some_and(|level| level.chars().all(char::is_numeric))
            || KEYWORDS.split(' ').any(|keyword| keyword == word)
    }

    fn module(&self, number: usize) -> (String, Option<String>) {
        (format!("module Part{number} where"), None)
    }

    fn comment(&self, line: &str) -> String {
        format!("-- {line}").trim_end().into()
    }
}

impl Writer for Agda {
    fn assumption<'a>(&self, out: &Layout<'a>, names: Doc<'a>, ty: Doc<'a>) -> Doc<'a> {
        out.lines([out.text("postulate"), out.hang(names.append(" :"), ty)]).nest(2)
    }

    fn declaration<'a>(&self, out: &Layout<'a>, item: &Item, parameters: &[&'a str]) -> Doc<'a> {
        let (statement, term) = match &item.body {
            Body::Definition { statement, term } => (statement.as_ref(), term),
            Body::Data(declared) => return data(out, item, declared),
            Body::Axiom { statement } => {
                return self.assumption(out, out.label(item), out.term(statement));
            }
        };
        let mut variables = parameters.to_vec();
        let body = out.term(out.peel(term, &mut variables));
        let left =
            variables.into_iter().fold(out.label(item), |left, x| left.append(" ").append(x));
        let clause = out.hang(left.append(" ="), body);
        let ty = match (statement.map(|ty| out.phrase(ty)), parameters) {
            (None, []) => return clause,
            (Some(ty), []) => ty.1,
            (ty, _) => {
                let head = out.text("∀ (").append(out.words(parameters)).append(" : Set) →");
                out.hang(head, ty.map_or(out.text("_"), |ty| ty.at(Level::Arrow)))
            }
        };
        out.lines([out.hang(out.label(item).append(" :"), ty), clause])
    }

    fn phrase<'a>(&self, out: &Layout<'a>, term: &Term) -> Option<Phrase<'a>> {
        Some(match term.form() {
            Form::Ann(e, ty) => out.infix(out.phrase(ty), "∋", out.phrase(e)),
            Form::Let(..) => {
                // The lines of a value must start to the right of its variable.
                let binding =
                    |x, value: &Term| out.hang(out.text(x).append(" ="), out.term(value)).align();
                out.lets(term, binding)
            }
            Form::Exists(x, t, w) => {
                let property = Term::new(Form::Lambda(*x, w.clone()));
                out.call(out.text("Σ"), [out.phrase(t), out.phrase(&property)])
            }
            Form::ExistsIntro(_, a, p) => out.infix(out.phrase(a), ",", out.phrase(p)),
            _ => return None,
        })
    }
}

/// The type, its constructors with their parameters written out, and its eliminator.
fn data<'a>(out: &Layout<'a>, item: &Item, declared: &Declared) -> Doc<'a> {
    let signature = |name, ty| out.hang(out.text(name).append(" :"), out.term(ty));
    let names = |names: &[Name]| names.iter().map(|x| out.variable(*x)).collect::<Vec<_>>();
    let pattern = |name: &Name| out.global(declared.pattern(*name));
    let arity = out.term(declared.after_parameters(&declared.ty)).append(" where");
    let head =
        out.hang(out.text("data ").append(out.data_head(item, declared)).append(" :"), arity);
    let constructors = declared.constructors.iter();
    let own =
        constructors.clone().map(|(c, ty)| signature(pattern(c), declared.after_parameters(ty)));
    let mut lines = vec![out.lines([head].into_iter().chain(own)).nest(2)];

    let Recursion { fixed, recur: (recur, recur_type), clauses } = declared.recursion();
    let (fixed, recur) = (names(&fixed), out.variable(recur));
    let parameters = out.words(&fixed[..declared.parameters]);
    for (c, ty) in constructors.clone().filter(|_| declared.parameters > 0) {
        let left = out.text(out.variable(*c)).append(" ").append(parameters.clone());
        lines.extend([signature(out.variable(*c), ty), left.append(" = ").append(pattern(c))]);
    }

    let left = out.words(&[&[recur], &vec!["_"; declared.indices][..]].concat()).append(" ");
    let mut inside = vec![signature(recur, recur_type)];
    for ((c, _), (fields, result)) in constructors.zip(clauses) {
        let value = out.words(&[vec![pattern(c)], names(&fields)].concat());
        let value = if fields.is_empty() { value } else { value.parens() };
        inside.push(out.hang(left.clone().append(value).append(" ="), out.term(result)));
    }
    inside.extend(declared.constructors.is_empty().then(|| left.append("()")));
    let (name, ty) = (out.variable(declared.eliminator.0), &declared.eliminator.1);
    let clause = out.words(&[&[name], &fixed[..], &["=", recur, "where"]].concat());
    lines.extend([signature(name, ty), out.lines([clause].into_iter().chain(inside)).nest(2)]);
    out.lines(lines)
}

/// Whether Agda might read `name` as a literal, such as `-1`, `0xff` or `1e-3`.
fn is_number(name: &str) -> bool {
    let unsigned = name.strip_prefix('-').unwrap_or(name);
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
    unsigned.starts_with("0x")
        || unsigned.starts_with("0b")
        || is_digits(mantissa) && is_digits(exponent.trim_start_matches(['+', '-']))
}
