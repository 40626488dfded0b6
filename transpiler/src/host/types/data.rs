//! Which types of plain data can cross in which direction.

use super::Catalog;
use super::shape::{Form, Lifetime, Name, Named, Shape};
use crate::host::names::Known;
use crate::host::obstacle::Misfit;
use crate::ir::host::{MapKind, RustType};

const USE_PLAIN_DATA: &str =
    "use a number, `bool`, `char`, a string, a `Vec`, an `Option`, a map or one of the host's types";
const HIDE_IT: &str = "keep it in a private field of one of the host's types, with methods that use it";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// The script copies what it is given, so references may stand anywhere.
    ToScript,
    /// The script makes the value, so it has nothing to refer to.
    FromScript,
}

impl Direction {
    pub(super) fn opposite(self) -> Self {
        match self {
            Self::ToScript => Self::FromScript,
            Self::FromScript => Self::ToScript,
        }
    }
}

impl Catalog {
    pub fn data(&self, shape: &Shape, direction: Direction) -> Result<RustType, Misfit> {
        match (&shape.form, direction) {
            (Form::Unit, _) => Ok(RustType::Unit),
            (Form::Named(named), _) => self.named_data(shape, named, direction),
            (Form::Ref(_, inner), Direction::ToScript) => {
                let referent = self.referent(inner, &|part| self.data(part, direction))?;
                if matches!(&referent, RustType::Ref(inner) if **inner != RustType::Str) {
                    return Err(shape.misfit("is a reference to a reference", "use a single `&`"));
                }
                Ok(RustType::Ref(Box::new(referent)))
            }
            (Form::Ref(..), Direction::FromScript) => Err(shape.misfit(
                "is a reference, where a script can give only a value",
                "use a type that owns its data, such as `String` or `Vec`",
            )),
            (Form::Array(item), Direction::ToScript) => {
                Ok(RustType::FixedArray(Box::new(self.data(item, direction)?)))
            }
            (Form::Array(_), Direction::FromScript) => {
                Err(shape.misfit("has a fixed length, as a script's arrays do not", "use a slice or a `Vec`"))
            }
            (Form::Mut(..), _) => Err(shape.misfit(
                "is a `&mut` that is not a whole parameter of a function",
                "use a shared reference or a value",
            )),
            (Form::Slice(_), _) => Err(shape.misfit("has no size", "put it behind `&`, or use a `Vec`")),
            (Form::Tuple(_), _) => Err(shape.misfit("is a tuple", "use a struct with public fields")),
            (Form::Never, _) => Err(shape.misfit("has no values", "use `()`")),
            (Form::RawPointer, _) => Err(shape.misfit("is a raw pointer", HIDE_IT)),
            (Form::Impl(bounds) | Form::Dyn(bounds), _) if bounds.closure().is_some() => Err(shape.misfit(
                "is a closure that is not a whole parameter or result",
                "pass it alone, as `impl Fn` or `Box<dyn Fn>`",
            )),
            (Form::Impl(_), _) => Err(shape.misfit("does not say what type it is", USE_PLAIN_DATA)),
            (Form::Dyn(_), _) => Err(shape.misfit("is a trait object", HIDE_IT)),
            (Form::Opaque(flaw), _) => Err(shape.misfit(flaw, USE_PLAIN_DATA)),
        }
    }

    /// An argument that a script passes, and so may lend for the length of the call.
    pub fn lent(&self, shape: &Shape) -> Result<RustType, Misfit> {
        let element = |part: &Shape| self.lent_alone(part);
        let list = |part: &Shape| match part.known() {
            Some((Known::Vec, [item])) => Ok(RustType::Vec(Box::new(element(item)?))),
            _ => self.data(part, Direction::FromScript),
        };
        match (&shape.form, shape.known()) {
            (Form::Ref(lifetime, inner), _) => {
                require_brief(shape, *lifetime)?;
                let is_slice = matches!(inner.form, Form::Slice(_));
                Ok(RustType::Ref(Box::new(self.referent(inner, if is_slice { &element } else { &list })?)))
            }
            (_, Some((Known::Option, [inner]))) => optional(shape, element(inner)?),
            _ => list(shape),
        }
    }

    /// The whole parameter `shape`, which is `&mut inner`.
    pub fn mutable(&self, shape: &Shape, inner: &Shape) -> Result<RustType, Misfit> {
        match self.referent(inner, &|part| self.data(part, Direction::FromScript))? {
            RustType::Str => Err(shape.misfit("cannot change its length", "use `&mut String`")),
            referent => Ok(RustType::Mut(Box::new(referent))),
        }
    }

    /// A value with no reference in it, or a reference to one.
    pub(super) fn lent_alone(&self, shape: &Shape) -> Result<RustType, Misfit> {
        let owned = |part: &Shape| self.data(part, Direction::FromScript);
        let Form::Ref(lifetime, inner) = &shape.form else { return owned(shape) };
        require_brief(shape, *lifetime)?;
        Ok(RustType::Ref(Box::new(self.referent(inner, &owned)?)))
    }

    /// What stands behind a reference. `convert` takes the elements of a slice, or else the whole.
    fn referent(
        &self,
        shape: &Shape,
        convert: &dyn Fn(&Shape) -> Result<RustType, Misfit>,
    ) -> Result<RustType, Misfit> {
        match (&shape.form, shape.known()) {
            (Form::Slice(item), _) => Ok(RustType::Slice(Box::new(convert(item)?))),
            (_, Some((Known::Str, []))) => Ok(RustType::Str),
            _ => convert(shape),
        }
    }

    fn named_data(&self, shape: &Shape, named: &Named, direction: Direction) -> Result<RustType, Misfit> {
        let known = match &named.name {
            Name::Known(known) => *known,
            Name::Outside(path) => return Err(outsider(shape, path)),
            Name::Host(definition) => {
                let id = self.type_id(*definition).map_err(|obstacle| Misfit {
                    remedy: obstacle.remedy,
                    ..shape.misfit(format!("scripts cannot have, because {}", obstacle.reason), "")
                })?;
                if !named.types.is_empty() || !named.lifetimes.is_empty() {
                    return Err(shape.misfit("has arguments that its type does not take", "remove them"));
                }
                return Ok(RustType::Host(id));
            }
        };
        Ok(match (known, &named.types[..]) {
            (Known::Bool, []) => RustType::Bool,
            (Known::Char, []) => RustType::Char,
            (Known::Int(name), []) => RustType::Int(name),
            (Known::F32, []) => RustType::F32,
            (Known::F64, []) => RustType::F64,
            (Known::String, []) => RustType::String,
            (Known::Value, []) => RustType::Value,
            (Known::Vec, [item]) => RustType::Vec(Box::new(self.data(item, direction)?)),
            (Known::Option, [inner]) => optional(shape, self.data(inner, direction)?)?,
            (Known::HashMap | Known::BTreeMap, [key, value]) => {
                if !matches!(key.known(), Some((Known::String, []))) {
                    return Err(shape.misfit("has keys that are not `String`s", "use `String` keys"));
                }
                let kind = if known == Known::HashMap { MapKind::Hash } else { MapKind::BTree };
                RustType::Map(kind, Box::new(self.data(value, direction)?))
            }
            (_, arguments) => return Err(misplaced(shape, known, arguments)),
        })
    }
}

fn require_brief(reference: &Shape, lifetime: Lifetime) -> Result<(), Misfit> {
    if lifetime == Lifetime::Static {
        return Err(reference.misfit("must live longer than a script's values do", "remove `'static`"));
    }
    Ok(())
}

fn optional(shape: &Shape, inner: RustType) -> Result<RustType, Misfit> {
    let content = match &inner {
        RustType::Ref(content) => content,
        content => content,
    };
    if matches!(content, RustType::Unit | RustType::Value | RustType::Option(_)) {
        let flaw = "can hold a `()` that a script could not tell from `None`";
        return Err(shape.misfit(flaw, "remove the `Option`, or use an enum or a `bool`"));
    }
    Ok(RustType::Option(Box::new(inner)))
}

fn misplaced(shape: &Shape, known: Known, arguments: &[Shape]) -> Misfit {
    match (known, arguments) {
        (Known::Str, _) => shape.misfit("has no size", "use `&str` or `String`"),
        (Known::HashMap, [_, _, _]) => shape.misfit("has a hasher of its own", "use the default hasher"),
        (Known::Box, _) => match shape.boxed_bounds() {
            Some(bounds) if bounds.closure().is_some() => {
                shape.misfit("is a closure that is not a whole parameter or result", HIDE_IT)
            }
            Some(_) => shape.misfit("is a trait object", HIDE_IT),
            None => shape.misfit("is a `Box`", "use what it holds, by value or by reference"),
        },
        (Known::Result | Known::ResultAlias | Known::ScriptResult, _) => shape.misfit(
            "is not the whole result of a function, with both of its types known",
            "return it as `Result<T, E>`, or use an `Option`",
        ),
        (Known::Range | Known::SliceIter | Known::VecIntoIter | Known::Chars, _) => {
            shape.misfit("is an iterator that is not the whole result of a host's function", "use a `Vec`")
        }
        (Known::Vec | Known::Option | Known::HashMap | Known::BTreeMap, _) => {
            shape.misfit("has the wrong number of type arguments", "say what it holds, and nothing else")
        }
        _ => shape.misfit("is not a type of data that scripts have", USE_PLAIN_DATA),
    }
}

fn outsider(shape: &Shape, path: &[String]) -> Misfit {
    let is_standard = path.first().is_some_and(|first| first == "std");
    match path.last().map_or("", String::as_str) {
        "Rc" | "Arc" | "Weak" => shape.misfit("is a shared pointer", HIDE_IT),
        "Cow" => shape.misfit("is a `Cow`", "use a reference, or a type that owns its data"),
        "HashSet" | "BTreeSet" => shape.misfit("is a set", "use a `Vec`"),
        "VecDeque" | "LinkedList" | "BinaryHeap" => {
            shape.misfit("is a collection that scripts lack", "use a `Vec`")
        }
        "Path" | "PathBuf" | "OsStr" | "OsString" if is_standard => {
            shape.misfit("need not be Unicode", "use `&str` or `String`")
        }
        _ if is_standard => shape.misfit("is a standard type that scripts lack", HIDE_IT),
        _ => Misfit {
            unknown_path: Some(path.join("::")),
            ..shape.misfit("no host file defines", "name the file that defines it in another `.host(...)`")
        },
    }
}
