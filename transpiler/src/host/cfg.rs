//! Conditional compilation, in a logic whose third value is "cannot be known from here".

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Ident, LitStr, Meta, Token, parenthesized, token};

use super::obstacle::Obstacle;
use super::syntax::{name_of, segments_of, written};

/// Off in the build that a script is compiled for, unless they are given.
const OFF_BY_DEFAULT: [&str; 8] =
    ["feature", "test", "doc", "docsrs", "doctest", "miri", "clippy", "rustfmt"];

/// Whoever gives one of these has described the target's family.
const FAMILY_OPTIONS: [&str; 3] = ["unix", "windows", "target_family"];

/// The options of the crate that includes the scripts.
///
/// An option that is not given is off if another value of it is given. Otherwise it is unknown, since a build
/// script or a flag of rustc may yet set it.
#[derive(Clone, Debug, Default)]
pub struct CfgOptions {
    given: BTreeSet<(String, Option<String>)>,
    /// A crate that has the same features: the library of the package that is being built.
    library: Option<String>,
}

impl CfgOptions {
    pub fn set(&mut self, name: &str, value: Option<&str>) {
        self.given.insert(option(name, value));
    }

    /// Takes an option as rustc's `--cfg` does, with or without the quotes: `unix`, `feature="fast"`.
    pub fn set_written(&mut self, text: &str) {
        match text.split_once('=') {
            Some((name, value)) => self.set(name.trim(), Some(value.trim().trim_matches('"'))),
            None => self.set(text.trim(), None),
        }
    }

    /// Reads the variables that Cargo gives to a build script.
    pub fn from_cargo(variables: impl IntoIterator<Item = (String, String)>) -> Self {
        let mut options = Self::default();
        for (variable, values) in variables {
            if let Some(feature) = variable.strip_prefix("CARGO_FEATURE_") {
                options.set("feature", Some(feature));
            } else if let Some(name) = variable.strip_prefix("CARGO_CFG_") {
                let name = name.to_lowercase();
                if values.is_empty() {
                    options.set(&name, None);
                }
                values.split(',').for_each(|value| options.set(&name, Some(value)));
            } else if variable == "CARGO_PKG_NAME" {
                options.library = Some(values.replace('-', "_"));
            }
        }
        options
    }

    /// Applies the `cfg` and `cfg_attr` among the attributes of something in the crate `krate`.
    /// `None` if it is left out of the build.
    pub(super) fn apply(&self, krate: &str, written: &[Attribute]) -> Option<Attributes> {
        let mut attributes = Attributes::default();
        let is_built = written.iter().all(|attribute| self.add(krate, &attribute.meta, &mut attributes));
        is_built.then_some(attributes)
    }

    /// Gives false if the attribute removes its item.
    fn add(&self, krate: &str, meta: &Meta, attributes: &mut Attributes) -> bool {
        let name = segments_of(meta.path()).join("::");
        let arguments = match meta {
            Meta::Path(_) => TokenStream::new(),
            Meta::List(list) => list.tokens.clone(),
            Meta::NameValue(pair) => pair.value.to_token_stream(),
        };
        if name == "test" {
            return false;
        }
        if name != "cfg" && name != "cfg_attr" {
            attributes.active.push((name, arguments));
            return true;
        }
        let Ok(Conditional { predicate, guarded }) = syn::parse2(arguments) else {
            attributes.doubt = Some(undecided(meta));
            return true;
        };
        match (self.holds(krate, &predicate), &*name) {
            (Some(holds), "cfg") => return holds,
            (Some(true), _) => return guarded.iter().all(|meta| self.add(krate, meta, attributes)),
            (Some(false), _) => {}
            (None, "cfg") => attributes.doubt = Some(undecided(meta)),
            // A derive that may be missing is simply not relied on.
            (None, _) if !guarded.iter().any(changes_the_item) => {}
            (None, _) => attributes.doubt = Some(undecided(meta)),
        }
        true
    }

    fn holds(&self, krate: &str, predicate: &Predicate) -> Option<bool> {
        let decided_by = |decisive: bool, parts: &[Predicate]| {
            let values: Vec<Option<bool>> = parts.iter().map(|part| self.holds(krate, part)).collect();
            if values.contains(&Some(decisive)) {
                return Some(decisive);
            }
            (!values.contains(&None)).then_some(!decisive)
        };
        match predicate {
            Predicate::Option(name, value) => self.is_set(krate, name, value.as_deref()),
            Predicate::Combined(operator, parts) => match (&**operator, &parts[..]) {
                ("all", _) => decided_by(false, parts),
                ("any", _) => decided_by(true, parts),
                ("not", [part]) => self.holds(krate, part).map(|holds| !holds),
                _ => None,
            },
        }
    }

    fn is_set(&self, krate: &str, name: &str, value: Option<&str>) -> Option<bool> {
        if let Ok(literal) = name.parse::<bool>() {
            return Some(literal);
        }
        if name == "feature" && krate != "crate" && self.library.as_deref() != Some(krate) {
            return None;
        }
        if self.given.contains(&option(name, value)) {
            return Some(true);
        }
        let is_given = |wanted: &str| self.given.iter().any(|(name, _)| name == wanted);
        if matches!(name, "unix" | "windows") && FAMILY_OPTIONS.into_iter().any(is_given) {
            return Some(self.given.contains(&option("target_family", Some(name))));
        }
        (OFF_BY_DEFAULT.contains(&name) || is_given(name)).then_some(false)
    }
}

/// Cargo's variables spell a feature in capitals and without hyphens.
fn option(name: &str, value: Option<&str>) -> (String, Option<String>) {
    let spelling = |value: &str| {
        if name == "feature" { value.to_uppercase().replace('-', "_") } else { value.to_owned() }
    };
    (name.to_owned(), value.map(spelling))
}

fn changes_the_item(meta: &Meta) -> bool {
    let names = ["cfg", "cfg_attr", "path", "repr", "non_exhaustive", "target_feature", "test"];
    names.iter().any(|name| meta.path().is_ident(name))
}

fn undecided(meta: &Meta) -> Obstacle {
    Obstacle::new(
        format!("it depends on `#[{}]`, which cannot be decided before the crate is compiled", written(meta)),
        "add a public function that exists in every configuration, and use that",
    )
}

/// The attributes that are in force on something.
#[derive(Default)]
pub struct Attributes {
    /// Each one's path, and what stands in its parentheses or after its `=`.
    active: Vec<(String, TokenStream)>,
    /// Why it is not sure to be built as it is written.
    pub doubt: Option<Obstacle>,
}

impl Attributes {
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.active.iter().map(|(name, _)| &**name)
    }

    pub fn has(&self, wanted: &str) -> bool {
        self.names().any(|name| name == wanted)
    }

    /// The paths listed in every attribute of this name: what `derive` derives.
    pub fn listed(&self, name: &str) -> Vec<Vec<String>> {
        let parse = |tokens| Punctuated::<Meta, Token![,]>::parse_terminated.parse2(tokens).ok();
        self.arguments(name).filter_map(parse).flatten().map(|meta| segments_of(meta.path())).collect()
    }

    pub fn string(&self, name: &str) -> Option<String> {
        syn::parse2::<LitStr>(self.arguments(name).next()?).ok().map(|literal| literal.value())
    }

    fn arguments(&self, wanted: &str) -> impl Iterator<Item = TokenStream> {
        self.active.iter().filter(move |(name, _)| name == wanted).map(|(_, tokens)| tokens.clone())
    }
}

/// The arguments of `cfg` or `cfg_attr`.
struct Conditional {
    predicate: Predicate,
    guarded: Punctuated<Meta, Token![,]>,
}

impl Parse for Conditional {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let predicate = input.parse()?;
        input.parse::<Option<Token![,]>>()?;
        Ok(Self { predicate, guarded: Punctuated::parse_terminated(input)? })
    }
}

enum Predicate {
    Option(String, Option<String>),
    Combined(String, Vec<Self>),
}

impl Parse for Predicate {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let name = name_of(&Ident::parse_any(input)?);
        if input.peek(token::Paren) {
            let inside;
            parenthesized!(inside in input);
            let parts = Punctuated::<Self, Token![,]>::parse_terminated(&inside)?;
            return Ok(Self::Combined(name, parts.into_iter().collect()));
        }
        let value = input.parse::<Option<Token![=]>>()?.map(|_| input.parse::<LitStr>()).transpose()?;
        Ok(Self::Option(name, value.map(|value| value.value())))
    }
}
