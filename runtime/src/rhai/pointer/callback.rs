//! How a built-in fits its arguments to a callback of unknown arity.

use super::{FnPtr, Pointer, Receiver, This, names};
use crate::Rc;
use crate::rhai::{At, Frames, Result, Value};

/// No built-in offers more: two arguments, the element and its index.
const MOST_ARGUMENTS: usize = 4;

impl FnPtr {
    /// This pointer, as a callback whose `this` cannot be changed.
    #[must_use]
    pub fn visiting_constant(&self) -> Self {
        let mut pointer = Pointer::clone(&self.0);
        pointer.visits_constant = true;
        Self(Rc::new(pointer))
    }

    /// Calls back from the built-in `caller`, with the first of these that the pointer takes:
    ///
    /// 1. `arguments`, and `this`;
    /// 2. `arguments` with a copy of `this` at `this_position`, if there is one;
    /// 3. the last of those that was tried, and `extra`.
    pub fn call_back(
        &self,
        caller: &'static str,
        this: This<'_>,
        arguments: &mut [Value],
        extra: Option<Value>,
        this_position: Option<usize>,
        at: At,
    ) -> Result<Value> {
        let mut this = match this {
            This::Mutable(element) if self.0.visits_constant => This::Constant(element),
            this => this,
        };
        if let Some(result) = self.try_invoke(this.reborrow(), arguments, at) {
            return result.in_builtin(caller, at);
        }
        let mut all: [Value; MOST_ARGUMENTS] = Default::default();
        let mut count = arguments.len();
        all[..count].swap_with_slice(arguments);
        if let (Some(position), Some(element)) = (this_position, this.value()) {
            all[count] = element.clone();
            for later in (position..count).rev() {
                all.swap(later, later + 1);
            }
            count += 1;
            this = This::Unbound;
            if let Some(result) = self.try_invoke(This::Unbound, &mut all[..count], at) {
                return result.in_builtin(caller, at);
            }
        }
        if let Some(extra) = extra {
            all[count] = extra;
            count += 1;
        }
        self.invoke(this, &mut all[..count], at).in_builtin(caller, at)
    }

    /// Gives nothing, and leaves `arguments` as they were, if no function takes them.
    #[inline]
    fn try_invoke(&self, this: This<'_>, arguments: &mut [Value], at: At) -> Option<Result<Value>> {
        if let Some(function) = self.script_function(arguments.len()) {
            return Some(self.call_script(function, this, arguments, at));
        }
        if self.is_anonymous() || names::library().is_none() {
            return None;
        }
        match self.call_library(this, Receiver::AfterCurried, arguments, at) {
            Err(error) if error.is_not_found(self.name()) => None,
            result => Some(result),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rhai::{ANONYMOUS, to_string};

    #[test]
    fn arity_decides_what_a_callback_gets() {
        let received = [1, 2, 3, 4].map(|arity| {
            let echo = FnPtr::new(ANONYMOUS, arity, true, |this, arguments| {
                Ok(vec![this.value().cloned().into(), Value::from(arguments.to_vec())].into())
            });
            let (element, index) = (Value::Char('x'), Some(Value::Int(0)));
            echo.call_back("reduce", This::Constant(&element), &mut ['s'.into()], index, Some(1), At::NOWHERE)
                .map_or_else(|error| error.kind().to_string(), |value| to_string(&value).to_string())
        });
        assert_eq!(
            received,
            ["[x, [s]]", "[(), [s, x]]", "[(), [s, x, 0]]", "Function not found: anon$ (char, char, i64)"]
        );
    }
}
