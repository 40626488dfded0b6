//! A Rust type with its names resolved and its aliases expanded, whether or not a script can use it.

use crate::host::names::{DefinitionId, Known};
use crate::host::obstacle::Misfit;

#[derive(Clone, Debug)]
pub struct Shape {
    pub form: Form,
    /// As it is written.
    pub text: String,
    pub span: proc_macro2::Span,
}

#[derive(Clone, Debug)]
pub enum Form {
    Unit,
    Never,
    Ref(Lifetime, Box<Shape>),
    Mut(Lifetime, Box<Shape>),
    Slice(Box<Shape>),
    Array(Box<Shape>),
    Tuple(Vec<Shape>),
    RawPointer,
    Named(Named),
    /// `impl Trait`, or a type parameter that could be written so.
    Impl(Bounds),
    Dyn(Bounds),
    /// It holds the end of "`text`, which …".
    Opaque(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lifetime {
    /// Also one that `for<'a>` declares.
    Elided,
    Named,
    Static,
}

/// A type or a trait, with its arguments.
#[derive(Clone, Debug)]
pub struct Named {
    pub name: Name,
    /// For `Fn` and its kin, the parameters.
    pub types: Vec<Shape>,
    pub lifetimes: Vec<Lifetime>,
    /// `Item = T`, or what follows the arrow of `Fn`.
    pub associated: Option<Box<Shape>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Name {
    Host(DefinitionId),
    Known(Known),
    Outside(Vec<String>),
}

#[derive(Clone, Debug, Default)]
pub struct Bounds {
    pub traits: Vec<Named>,
    pub lifetimes: Vec<Lifetime>,
    /// How many parameters `use<..>` lists.
    pub captures: Option<usize>,
}

impl Shape {
    /// Its name and its type arguments, if it is one of the known types.
    pub fn known(&self) -> Option<(Known, &[Shape])> {
        match &self.form {
            Form::Named(named) => Some((named.known()?, &named.types)),
            _ => None,
        }
    }

    pub fn definition(&self) -> Option<DefinitionId> {
        match &self.form {
            Form::Named(Named { name: Name::Host(definition), .. }) => Some(*definition),
            _ => None,
        }
    }

    /// The bounds of `Box<dyn Bounds>`.
    pub fn boxed_bounds(&self) -> Option<&Bounds> {
        match self.known()? {
            (Known::Box, [Shape { form: Form::Dyn(bounds), .. }]) => Some(bounds),
            _ => None,
        }
    }

    /// `flaw` is the end of "`text`, which …".
    pub fn misfit(&self, flaw: impl Into<String>, remedy: impl Into<String>) -> Misfit {
        let (flaw, remedy) = (flaw.into(), Some(remedy.into()));
        Misfit { text: self.text.clone(), span: self.span, flaw, remedy, unknown_path: None }
    }

    /// Whether this holds of it or of any type in it.
    pub fn contains(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.parts().into_iter().any(|part| part.contains(test))
    }

    pub fn parts(&self) -> Vec<&Self> {
        match &self.form {
            Form::Ref(_, part) | Form::Mut(_, part) | Form::Slice(part) | Form::Array(part) => vec![part],
            Form::Tuple(parts) | Form::Named(Named { types: parts, .. }) => parts.iter().collect(),
            _ => Vec::new(),
        }
    }
}

impl Named {
    pub fn known(&self) -> Option<Known> {
        match self.name {
            Name::Known(known) => Some(known),
            Name::Host(_) | Name::Outside(_) => None,
        }
    }
}

impl Bounds {
    pub fn find(&self, wanted: &[Known]) -> Option<&Named> {
        self.traits.iter().find(|bound| bound.known().is_some_and(|known| wanted.contains(&known)))
    }

    pub fn has(&self, wanted: Known) -> bool {
        self.find(&[wanted]).is_some()
    }

    /// Whether it has one trait at most that is not among `allowed`.
    pub fn has_one_besides(&self, allowed: &[Known]) -> bool {
        let is_allowed = |bound: &&Named| bound.known().is_some_and(|known| allowed.contains(&known));
        self.traits.len() - self.traits.iter().filter(is_allowed).count() <= 1
    }

    pub fn is_static(&self) -> bool {
        self.lifetimes.contains(&Lifetime::Static)
    }
}
