//! What a name that is declared ahead stands for until its `bind`.

use std::cell::OnceCell;

use super::{At, Error, Rc, Result, Str, Value};

#[derive(Clone)]
pub struct Placeholder(Rc<Binding>);

struct Binding {
    name: Str,
    value: OnceCell<Value>,
}

impl Placeholder {
    /// What it stands for: the end of a chain of placeholders, which may be one that is not bound.
    #[cold]
    #[inline(never)]
    pub(super) fn target(&self) -> Option<&Value> {
        let mut target = self.0.value.get()?;
        while let Value::Placeholder(next) = target
            && let Some(value) = next.0.value.get()
        {
            target = value;
        }
        Some(target)
    }

    pub(super) fn identity(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    #[cold]
    pub(super) fn unbound(&self, at: At) -> Error {
        Error::failed(format_args!("{} is not bound yet", self.0.name), at)
    }
}

pub fn forward(name: &Str) -> Value {
    Value::Placeholder(Placeholder(Rc::new(Binding { name: name.clone(), value: OnceCell::new() })))
}

pub fn bind(placeholder: &Value, value: Value, at: At) -> Result<()> {
    let Value::Placeholder(Placeholder(binding)) = placeholder else {
        return Err(Error::failed(format_args!("the name is bound already"), at));
    };
    let value = value.resolved();
    if matches!(value, Value::Placeholder(other) if Rc::ptr_eq(binding, &other.0)) {
        return Err(Error::failed(format_args!("{} cannot be bound to itself", binding.name), at));
    }
    binding
        .value
        .set(value.clone())
        .map_err(|_| Error::failed(format_args!("{} is bound already", binding.name), at))
}

#[inline]
pub fn resolved(value: &Value) -> Value {
    value.resolved().clone()
}
