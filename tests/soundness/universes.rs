//! Random definitions that use `Type` freely. With `Type : Type` they are all well typed, so the
//! only question is whether they have levels.

use std::collections::BTreeSet;

use fastrand::Rng;

pub struct Definition {
    /// The command, on a line of its own. The name is `d` and the definition's place.
    pub text: String,
    /// The places of all that it rests on, and its own.
    pub rests_on: BTreeSet<usize>,
    role: Role,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// Another name for `Type`.
    Universe,
    Type,
    /// A function from types to types.
    Operator,
    /// A polymorphic identity.
    Identity,
    /// One of those, given to another.
    Passing,
    Other,
}

impl Definition {
    /// Whether it has a polymorphic function for an argument.
    pub fn passes_a_function(&self) -> bool {
        self.role == Role::Passing
    }
}

struct Writer<'w> {
    rng: &'w mut Rng,
    earlier: &'w [Definition],
    rests_on: BTreeSet<usize>,
    variables: usize,
}

pub fn definitions(rng: &mut Rng, count: usize) -> Vec<Definition> {
    let mut all = Vec::new();
    for at in 0..count {
        let mut writer = Writer { rng, earlier: &all, rests_on: [at].into(), variables: 0 };
        let (role, body) = writer.body();
        let rests_on = writer.rests_on;
        all.push(Definition { text: format!("(def d{at} {body})\n"), rests_on, role });
    }
    all
}

impl Writer<'_> {
    fn body(&mut self) -> (Role, String) {
        let (k, t) = (self.universe(), |it: &mut Self| it.ty(2));
        match self.rng.u8(..14) {
            _ if self.earlier.len() < 2 => (Role::Universe, k),
            0..3 => (Role::Type, format!("({} : {k})", t(self))),
            3 | 4 => {
                let ((x, body), result) = (self.under_binder(2), self.universe());
                (Role::Operator, format!("((λ {x} => {body}) : ({k} -> {result}))"))
            }
            5 | 6 => (Role::Identity, format!("((λ X x => x) : (∀ (X : {k}) -> X -> X))")),
            7 | 8
                if let (Some(f), Some(g)) =
                    (self.name(Role::Identity), self.name(Role::Identity)) =>
            {
                (Role::Passing, format!("({f} (∀ (X : {k}) -> X -> X) {g})"))
            }
            9 => (Role::Other, format!("((λ x => x) : ({0} -> {0}))", t(self))),
            10 => (Role::Other, format!("((∃-intro {} 0) : (∃ (X : {k}) -> Nat))", t(self))),
            11 => {
                (Role::Other, format!("((eq-refl ({0} : {k})) : (({0} : {k}) = {0}))", self.ty(1)))
            }
            12 => {
                let (x, body) = self.under_binder(0);
                (Role::Type, format!("((∀ ({x} : {k}) -> {body} -> {x}) : {k})"))
            }
            _ => (Role::Type, t(self)),
        }
    }

    /// An earlier definition with this role.
    fn name(&mut self, role: Role) -> Option<String> {
        let places = (0..self.earlier.len()).filter(|at| self.earlier[*at].role == role);
        let at = self.rng.choice(places.collect::<Vec<_>>())?;
        self.rests_on.extend(&self.earlier[at].rests_on);
        Some(format!("d{at}"))
    }

    fn universe(&mut self) -> String {
        let named =
            (self.earlier.len() >= 2 && self.rng.u8(..3) > 0).then(|| self.name(Role::Universe));
        named.flatten().unwrap_or("Type".into())
    }

    /// A new variable for a type, and a type that may mention it.
    fn under_binder(&mut self, depth: u32) -> (String, String) {
        self.variables += 1;
        let body = self.ty(depth);
        self.variables -= 1;
        (format!("X{}", self.variables), body)
    }

    fn ty(&mut self, depth: u32) -> String {
        let Some(less) = depth.checked_sub(1) else {
            return match self.rng.u8(..10) {
                0..5 if self.variables > 0 => format!("X{}", self.rng.usize(..self.variables)),
                0 | 5 | 6 if let Some(name) = self.name(Role::Type) => name,
                1 | 7 => self.universe(),
                2 | 8 => "⊥".into(),
                3 => "(0 = 0)".into(),
                _ => ["Nat", "Bool"][self.rng.usize(..2)].into(),
            };
        };
        // K is a universe, T a type, and B a type under the binder X.
        let shapes = [
            "T",
            "(T -> T)",
            "(∀ (X : K) -> B)",
            "(∀ (X : K) -> B)",
            "(∃ (X : K) -> B)",
            "(T ∧ T)",
            "(T ∨ T)",
            "(List T)",
            "((T : K) = T)",
            "(T : K)",
            "(F T)",
            "(F T)",
            "(I K T)",
            "(let ([X T]) B)",
            "(∧-elim0 (∧-intro T T))",
            "(bool-ind (λ _ => K) T T true)",
            "(nat-ind (λ _ => K) T (λ _ X => B) 1)",
            "(list-ind (λ _ => K) T (λ X _ _ => B) (cons K T (nil Type)))",
            "(∃-elim K (λ X _ => B) ((∃-intro T 0) : (∃ (Y : K) -> Nat)))",
        ];
        let shape = shapes[self.rng.usize(..shapes.len())];
        let fill = |word: &str| match word {
            "K" => self.universe(),
            "T" => self.ty(less),
            "X" => format!("X{}", self.variables),
            "B" => self.under_binder(less).1,
            "F" => self.name(Role::Operator).unwrap_or("List".into()),
            "I" => self
                .name(Role::Identity)
                .unwrap_or("((λ Y y => y) : (∀ (Y : Type) -> Y -> Y))".into()),
            _ => word.into(),
        };
        let chunks =
            shape.as_bytes().chunk_by(|a, b| a.is_ascii_alphabetic() == b.is_ascii_alphabetic());
        chunks.map(|it| str::from_utf8(it).unwrap()).map(fill).collect()
    }
}
