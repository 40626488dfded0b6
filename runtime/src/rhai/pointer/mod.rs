//! Function pointers and closures.

mod callback;
#[cfg(feature = "engine")]
mod foreign;
mod names;

use std::cell::Cell;
use std::{fmt, ptr};

pub(super) use self::names::NameTable;
pub use self::names::{Entry, LibraryCall, is_script_function, pointer_to, register};
use super::host::{self, Program};
use super::{At, Depth, Error, Kind, Result, Str, Value, no_match_for, refused_by_constant, same, take};
use crate::stack::{self, Mark};
use crate::{MaybeSync, Rc, release};

/// The name of every closure.
pub const ANONYMOUS: &str = "anon$";

/// What a called function has as `this`.
#[derive(Debug)]
pub enum This<'a> {
    Unbound,
    Mutable(&'a mut Value),
    Constant(&'a Value),
}

impl This<'_> {
    pub fn value(&self) -> Option<&Value> {
        match self {
            Self::Unbound => None,
            Self::Mutable(value) => Some(value),
            Self::Constant(value) => Some(value),
        }
    }

    pub fn reborrow(&mut self) -> This<'_> {
        match self {
            Self::Unbound => This::Unbound,
            Self::Mutable(value) => This::Mutable(value),
            Self::Constant(value) => This::Constant(value),
        }
    }
}

#[derive(Clone)]
pub struct FnPtr(Rc<Pointer>);

#[derive(Clone)]
struct Pointer {
    name: Str,
    curried: Vec<Value>,
    /// The function that the pointer was made from. Any other arity goes by the name.
    link: Option<Link>,
    /// Whether it is the callback of a built-in that works on a constant.
    visits_constant: bool,
    /// The script that made it, since an application may carry it to another. Nothing for a Rust closure.
    home: Option<&'static Program>,
    /// What it stands for, if an engine made it.
    #[cfg(feature = "engine")]
    foreign: Option<super::engine::rhai::FnPtr>,
}

/// A closure may hold another, and that one another, without end.
impl Drop for Pointer {
    #[inline]
    fn drop(&mut self) {
        release::without_deep_recursion((take(&mut self.curried), self.link.take()));
    }
}

#[derive(Clone)]
struct Link {
    arity: usize,
    uses_this: bool,
    entry: Rc<dyn Function>,
    check: Option<Rc<dyn Check>>,
}

trait Function: Fn(This<'_>, &mut [Value]) -> Result<Value> + MaybeSync {}
impl<F: Fn(This<'_>, &mut [Value]) -> Result<Value> + MaybeSync> Function for F {}

/// [`Locked::check`](super::Locked::check) on each cell that a closure holds.
trait Check: Fn(i64, &str, At) -> Result<()> + MaybeSync {}
impl<F: Fn(i64, &str, At) -> Result<()> + MaybeSync> Check for F {}

/// Where a built-in gets `this` among its arguments. The interpreter has both orders.
#[derive(Clone, Copy)]
enum Receiver {
    First,
    AfterCurried,
}

thread_local! {
    static DEPTH: Cell<Depth> = const { Cell::new(Depth::START) };
}

/// Gives a level of `DEPTH` back, also when an error unwinds through the host.
struct Level {
    outer: Depth,
}

impl Drop for Level {
    #[inline]
    fn drop(&mut self) {
        DEPTH.set(self.outer);
    }
}

impl FnPtr {
    /// A closure or a known script function. `entry` is only ever given `arity` arguments.
    #[inline]
    pub fn new(
        name: &'static str,
        arity: usize,
        uses_this: bool,
        entry: impl Fn(This<'_>, &mut [Value]) -> Result<Value> + MaybeSync + 'static,
    ) -> Self {
        let link = Link { arity, uses_this, entry: Rc::new(entry), check: None };
        Self::from_parts(name.into(), Some(link), Some(host::current_program()))
    }

    /// A closure whose code is the application's.
    pub(super) fn of_host(
        arity: usize,
        entry: impl Fn(This<'_>, &mut [Value]) -> Result<Value> + MaybeSync + 'static,
    ) -> Self {
        let link = Link { arity, uses_this: false, entry: Rc::new(entry), check: None };
        Self::from_parts(ANONYMOUS.into(), Some(link), None)
    }

    /// Gives a new closure the way to tell whether one of its captures is locked.
    #[inline]
    #[must_use]
    pub fn checking(mut self, check: impl Fn(i64, &str, At) -> Result<()> + MaybeSync + 'static) -> Self {
        if let Some(link) = &mut Rc::make_mut(&mut self.0).link {
            link.check = Some(Rc::new(check));
        }
        self
    }

    /// A pointer that is resolved each time it is called.
    pub fn named(name: &Str, at: At) -> Result<Self> {
        names::validate(name.as_str(), at)?;
        Ok(Self::from_parts(name.clone(), None, Some(host::current_program())))
    }

    fn from_parts(name: Str, link: Option<Link>, home: Option<&'static Program>) -> Self {
        Self(Rc::new(Pointer {
            name,
            curried: Vec::new(),
            link,
            visits_constant: false,
            home,
            #[cfg(feature = "engine")]
            foreign: None,
        }))
    }

    pub fn name(&self) -> &Str {
        &self.0.name
    }

    pub fn curried(&self) -> &[Value] {
        &self.0.curried
    }

    #[inline]
    pub fn is_anonymous(&self) -> bool {
        self.0.name == crate::text(&ANONYMOUS)
    }

    pub(super) fn home(&self) -> Option<&'static Program> {
        self.0.home
    }

    pub(super) fn is_clone_of(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    pub(super) fn is_linked(&self) -> bool {
        self.0.link.is_some()
    }

    /// Whether a call may touch `this`. A name may turn out to be a built-in's, which would.
    pub fn uses_this(&self) -> bool {
        !self.is_anonymous() || self.0.link.as_ref().is_none_or(|link| link.uses_this)
    }

    /// Calls the pointer as a built-in does. The callee takes from `arguments`.
    pub fn invoke(&self, this: This<'_>, arguments: &mut [Value], at: At) -> Result<Value> {
        self.call(this, Receiver::AfterCurried, arguments, at)
    }

    #[inline]
    fn call(&self, this: This<'_>, receiver: Receiver, arguments: &mut [Value], at: At) -> Result<Value> {
        match self.script_function(arguments.len()) {
            Some(function) => self.call_script(function, this, arguments, at),
            None => self.call_library(this, receiver, arguments, at),
        }
    }

    /// The script function that takes `count` arguments after the curried ones.
    #[inline]
    fn script_function(&self, count: usize) -> Option<&dyn Function> {
        let arity = self.0.curried.len() + count;
        match &self.0.link {
            Some(link) if link.arity == arity => Some(&*link.entry),
            _ if self.is_anonymous() => None,
            #[cfg(feature = "engine")]
            _ if self.foreign().is_some() => None,
            _ => names::find(&self.0.name, arity).map(|entry| &entry.call as &dyn Function),
        }
    }

    fn call_script(
        &self,
        function: &dyn Function,
        this: This<'_>,
        arguments: &mut [Value],
        at: At,
    ) -> Result<Value> {
        if stack::has_room() && self.foreign_home().is_none() {
            self.run(function, this, arguments, at)
        } else {
            self.prepare_and_run(function, this, arguments, at)
        }
    }

    /// The script that the function belongs to, if another is running. A name means the running one's.
    #[inline]
    fn foreign_home(&self) -> Option<&'static Program> {
        self.0.home.filter(|&home| !ptr::eq(home, host::current_program()) && self.is_linked())
    }

    #[cold]
    #[inline(never)]
    fn prepare_and_run(
        &self,
        function: &dyn Function,
        this: This<'_>,
        arguments: &mut [Value],
        at: At,
    ) -> Result<Value> {
        let _mark = Mark::unless_marked();
        match self.foreign_home() {
            _ if !stack::has_room() => Err(Error::new(Kind::StackOverflow, at)),
            Some(home) => host::reenter(home, || self.run(function, this, arguments, at)),
            None => self.run(function, this, arguments, at),
        }
    }

    #[inline(always)]
    fn run(&self, function: &dyn Function, this: This<'_>, arguments: &mut [Value], at: At) -> Result<Value> {
        let Some(deeper) = DEPTH.get().next_level() else {
            return Err(Error::new(Kind::StackOverflow, at));
        };
        let _level = Level { outer: DEPTH.replace(deeper) };
        let result = if self.0.curried.is_empty() {
            function(this, arguments)
        } else {
            let taken = arguments.iter_mut().map(Value::take);
            function(this, &mut self.0.curried.iter().cloned().chain(taken).collect::<Vec<_>>())
        };
        result.map_err(|error| error.in_call(self.0.name.as_str(), at))
    }

    /// Calls the built-in of this name. It leaves `arguments` alone, so that a caller may try again.
    #[inline(never)]
    fn call_library(
        &self,
        mut this: This<'_>,
        receiver: Receiver,
        arguments: &[Value],
        at: At,
    ) -> Result<Value> {
        let name = self.0.name.as_str();
        let all = self.0.curried.iter().chain(arguments).map(|argument| argument.clone().unaliased(at));
        let mut all = all.collect::<Result<Vec<_>>>()?;
        #[cfg(feature = "engine")]
        if let Some(foreign) = self.foreign() {
            return super::engine::call_foreign(foreign, this, &all, at);
        }
        let position = match receiver {
            Receiver::First => 0,
            Receiver::AfterCurried => self.0.curried.len(),
        };
        match &mut this {
            This::Unbound => {}
            This::Mutable(value) => all.insert(position, value.take()),
            This::Constant(value) => all.insert(position, value.clone()),
        }
        let result = names::library()
            .and_then(|library| library(name, &mut all, at))
            .unwrap_or_else(|| Err(no_match_for(name, &all.iter().collect::<Vec<_>>(), at)));
        match this {
            This::Mutable(value) => *value = all[position].take(),
            This::Constant(value) if !same(value, &all[position]) => {
                return Err(refused_by_constant(name, at));
            }
            _ => {}
        }
        result
    }
}

impl fmt::Debug for FnPtr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Fn({})", self.0.name)
    }
}

/// `call`, in function or method form, and a method that a map holds. The callee takes from `arguments`.
pub fn call(pointer: &Value, this: This<'_>, arguments: &mut [Value], at: At) -> Result<Value> {
    let pointer = expect_pointer(pointer, at)?;
    // A function that is found by name gets copies of captured variables.
    if !pointer.is_linked() {
        for argument in arguments.iter_mut().filter(|argument| matches!(argument, Value::Alias(_))) {
            *argument = argument.take().unaliased(at)?;
        }
    }
    pointer.call(this, Receiver::First, arguments, at)
}

impl Value {
    /// [`Locked::check`](super::Locked::check) on the captures of the closure that this is, if it is one.
    pub fn check(&self, position: i64, function: &str, at: At) -> Result<()> {
        let check = self.view::<FnPtr>().and_then(|pointer| pointer.0.link.as_ref()?.check.as_ref());
        // `call` is reported by the name of its callee.
        let function = if function == "call" { ANONYMOUS } else { function };
        check.map_or(Ok(()), |check| check(position, function, at))
    }
}

/// Whether the value is a pointer that finds its function by this name.
pub fn goes_by(pointer: &Value, name: &Str) -> bool {
    pointer.view::<FnPtr>().is_some_and(|pointer| !pointer.is_linked() && pointer.name() == name)
}

pub fn curry(pointer: &Value, arguments: &mut [Value], at: At) -> Result<Value> {
    let mut curried = Pointer::clone(&expect_pointer(pointer, at)?.0);
    curried.curried.extend(arguments.iter_mut().map(Value::take));
    Ok(Value::FnPtr(FnPtr(Rc::new(curried))))
}

/// The error of [`call`] when there is no pointer at all.
#[cold]
pub fn unit_called(at: At) -> Error {
    Value::Unit.is_not("Fn", at)
}

#[inline]
fn expect_pointer(pointer: &Value, at: At) -> Result<&FnPtr> {
    pointer.view().ok_or_else(|| pointer.is_not("Fn", at))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rhai::{ExitCode, call_builtin, dynamic, to_debug, with_deep_stack};

    const AT: At = At::NOWHERE;

    fn named(name: &str) -> Value {
        FnPtr::named(&name.into(), AT).unwrap().into()
    }

    #[test]
    fn curried_arguments_come_first() {
        let subtract =
            FnPtr::new(ANONYMOUS, 2, false, |_, arguments| dynamic::sub(&arguments[0], &arguments[1], AT));
        let from_ten = curry(&subtract.into(), &mut [Value::Int(10)], AT).unwrap();
        let difference = call(&from_ten, This::Unbound, &mut [Value::Int(3)], AT).unwrap();
        assert_eq!(difference.view(), Some(&7_i64));
        let error = call(&from_ten, This::Unbound, &mut [], AT).unwrap_err();
        assert_eq!(error.to_string(), "Function not found: anon$ (i64)");
    }

    #[test]
    fn a_built_in_changes_this_unless_it_is_constant() {
        register(&[], Some(call_builtin));
        let mut array = Value::from(vec![1_i64]);
        call(&named("push"), This::Mutable(&mut array), &mut [Value::Int(2)], AT).unwrap();
        assert_eq!(to_debug(&array).as_str(), "[1, 2]");
        let error = call(&named("push"), This::Constant(&array), &mut [Value::Int(3)], AT).unwrap_err();
        assert_eq!(error.to_string(), "Non-pure method 'push' cannot be called on constant");
    }

    #[test]
    fn endless_recursion_is_an_error_on_any_stack() {
        fn recurse(_: This<'_>, _: &mut [Value]) -> Result<Value> {
            call(&named("recurse"), This::Unbound, &mut [], AT)
        }
        fn run() -> ExitCode {
            register(&[Entry { name: "recurse", arity: 0, uses_this: false, call: recurse }], None);
            assert_eq!(recurse(This::Unbound, &mut []).unwrap_err().to_string(), "Stack overflow");
            ExitCode::SUCCESS
        }
        assert_eq!((run(), with_deep_stack(run)), (ExitCode::SUCCESS, ExitCode::SUCCESS));
    }
}
