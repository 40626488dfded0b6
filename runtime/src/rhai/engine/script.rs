//! A compiled script as an application calls it: the counterparts of `Engine::call_fn` and `eval_with_scope`.

use std::any::{Any, type_name};
use std::cell::{Cell, OnceCell, RefCell};
use std::ptr;
use std::thread::LocalKey;

use super::loans::{Loan, Outer, lend_to_script};
use super::rhai::{
    AST, CallFnOptions, Dynamic, Engine, EvalAltResult, FuncArgs, NativeCallContext, Position, Scope,
};
use super::session::{Session, open_context};
use super::{Hint, Outcome, Parked, export, import, settings};
use crate::embed::meter::Meter;
use crate::rhai::host::{Program, reenter};
use crate::rhai::{Entry, Error, Result, Str, Value};

pub struct Script {
    pub program: &'static Program,
    /// None if it has no statements.
    pub top_level: Option<Entrance>,
    /// Each function has several, the most special first.
    pub entrances: &'static [Entrance],
    /// The names that start an expression somewhere, which the engine must not have as custom syntax.
    pub words: &'static [&'static str],
    pub local: &'static LocalKey<Local>,
}

/// One way into a function.
pub struct Entrance {
    /// It takes the function's arguments, then three for each of `outer`, then the cell of [`Definitions`] if it is
    /// general.
    pub entry: Entry,
    /// One for each of the function's parameters.
    pub hints: &'static [Hint],
    /// Whether it takes any arguments, shared ones too, and can leave its variables in the scope.
    pub is_general: bool,
    pub is_private: bool,
    /// Whether the script also sends this name to the engine, which must then not find the script's function by it.
    pub shares_name: bool,
    /// The variables that it uses and does not declare.
    pub outer: &'static [&'static str],
}

/// What each thread knows of a script.
#[derive(Default)]
pub struct Local {
    /// Its functions, for those of the application's that call one by name.
    functions: OnceCell<AST>,
    checked_engines: RefCell<Vec<usize>>,
    pub(super) has_run: Cell<bool>,
}

/// The variables that a body has declared in its outermost block.
#[derive(Default)]
pub struct Definitions(Vec<Value>);

pub struct Definition {
    pub name: Str,
    pub value: Dynamic,
    pub is_constant: bool,
    pub is_exported: bool,
}

impl Definitions {
    /// The script lists the four parts of each in one array.
    pub fn into_iter(self) -> impl Iterator<Item = Definition> {
        let mut parts = self.0.into_iter();
        std::iter::from_fn(move || {
            let (name, value) = (parts.next()?.view::<Str>()?.clone(), export(parts.next()?));
            let mut flag = || parts.next()?.view::<bool>().copied();
            Some(Definition { name, value, is_constant: flag()?, is_exported: flag()? })
        })
    }

    fn push_onto(self, scope: &mut Scope<'_>) {
        for Definition { name, value, is_constant, .. } in self.into_iter().filter(|it| !it.is_exported) {
            match is_constant {
                true => scope.push_constant_dynamic(name.as_str(), value),
                false => scope.push_dynamic(name.as_str(), value),
            };
        }
    }
}

impl Script {
    pub fn eval_with_scope<T: Any>(&'static self, engine: &Engine, scope: &mut Scope<'_>) -> Outcome<T> {
        let result = self.open(engine, None, 0, || {
            let (result, definitions) = self.run_top_level(scope, Leaves::Variables)?;
            definitions.push_onto(scope);
            Ok(result)
        });
        cast(engine, result?)
    }

    pub fn call_fn<T: Any>(
        &'static self,
        options: CallFnOptions<'_>,
        engine: &Engine,
        scope: &mut Scope<'_>,
        name: &str,
        args: impl FuncArgs,
    ) -> Outcome<T> {
        let mut arguments = Vec::new();
        args.parse(&mut arguments);
        cast(engine, self.call_with(options, engine, scope, name, arguments)?)
    }

    fn call_with(
        &'static self,
        options: CallFnOptions<'_>,
        engine: &Engine,
        scope: &mut Scope<'_>,
        name: &str,
        mut arguments: Vec<Dynamic>,
    ) -> Outcome {
        let leaves = if options.rewind_scope { Leaves::Nothing } else { Leaves::Variables };
        // The interpreter does not count the call that the application makes.
        self.open(engine, options.tag, 1, || {
            if options.eval_ast {
                self.run_top_level(scope, leaves)?.1.push_onto(scope);
            }
            let Some(entrance) = self.entrance(name, &arguments, leaves) else {
                return match options.in_all_namespaces {
                    true => engine.eval_fn_call(name, options.this_ptr, arguments),
                    false => Err(EvalAltResult::ErrorFunctionNotFound(name.into(), Position::NONE).into()),
                };
            };
            let call = Call { this: options.this_ptr, arguments: &mut arguments, leaves, is_outermost: true };
            let (result, definitions) = self.enter(entrance, scope, call).map_err(|mut error| {
                // Such an error is placed at the outermost call, and the application's has no place.
                if error.is_system_exception() {
                    error.clear_position();
                }
                error
            })?;
            definitions.push_onto(scope);
            Ok(result)
        })
    }

    pub(super) fn has_function(&self, name: &str) -> bool {
        self.entrances.iter().any(|entrance| entrance.entry.name == name)
    }

    /// Gives nothing if there is no such function.
    pub(super) fn uses_this(&self, name: &str, arity: usize) -> Option<bool> {
        let is_it = |it: &&Entrance| it.entry.name == name && it.hints.len() == arity;
        self.entrances.iter().find(is_it).map(|entrance| entrance.entry.uses_this)
    }

    pub(super) fn entrance(&self, name: &str, arguments: &[Dynamic], leaves: Leaves) -> Option<&Entrance> {
        self.entrances.iter().find(|Entrance { entry, hints, is_general, .. }| {
            let fits =
                || leaves == Leaves::Nothing && hints.iter().zip(arguments).all(|(hint, it)| hint.fits(it));
            hints.len() == arguments.len() && entry.name == name && (*is_general || fits())
        })
    }

    pub(super) fn run_top_level(
        &self,
        scope: &mut Scope<'_>,
        leaves: Leaves,
    ) -> Outcome<(Dynamic, Definitions)> {
        let Some(top_level) = &self.top_level else { return Ok(Default::default()) };
        self.local.with(|local| local.has_run.set(true));
        self.enter(top_level, scope, Call { this: None, arguments: &mut [], leaves, is_outermost: true })
    }

    pub(super) fn enter(
        &self,
        entrance: &Entrance,
        scope: &mut Scope<'_>,
        call: Call<'_>,
    ) -> Outcome<(Dynamic, Definitions)> {
        let Call { this, arguments, leaves, is_outermost } = call;
        let (mut all, mut shared) = (Vec::with_capacity(entrance.entry.arity), Vec::new());
        for (argument, hint) in arguments.iter_mut().zip(entrance.hints) {
            if matches!(hint, Hint::Cell) && argument.is_shared() {
                let loan = Loan::of(argument);
                all.push(loan.argument());
                shared.push((loan, argument));
            } else {
                let mut value = import(argument.take());
                // It will not cross again, so parking it would only slow the script.
                Parked::settle(&mut value);
                all.push(value);
            }
        }
        let outer: Vec<Outer> = entrance.outer.iter().map(|name| Outer::find(scope, name)).collect();
        all.extend(outer.iter().flat_map(Outer::arguments));
        let definitions = (leaves == Leaves::Variables).then(|| Loan::of_value(Vec::<Value>::new().into()));
        if entrance.is_general {
            all.push(definitions.as_ref().map(Loan::argument).unwrap_or_default());
        }

        let outcome = lend_to_script(this, |this| {
            self.run(|| match (entrance.entry.call)(this, &mut all) {
                Err(error) if is_outermost => error.into_exit_value(),
                result => result.map_err(|error| error.in_call(entrance.entry.name, crate::At::NOWHERE)),
            })
        });

        drop(all);
        shared.into_iter().for_each(|(loan, argument)| loan.end(argument));
        outer.into_iter().zip(entrance.outer).for_each(|(outer, name)| outer.put_back(scope, name));
        let definitions = definitions.and_then(|it| it.into_value().view_mut().map(std::mem::take));
        Ok((export(outcome?), Definitions(definitions.unwrap_or_default())))
    }

    pub(super) fn run(&self, body: impl FnOnce() -> Result<Value>) -> Outcome<Value> {
        reenter(self.program, body).map_err(Error::into_engine)
    }

    /// Runs a call from the application.
    pub(super) fn open<T>(
        &'static self,
        engine: &Engine,
        tag: Option<Dynamic>,
        free_levels: usize,
        body: impl FnOnce() -> Outcome<T>,
    ) -> Outcome<T> {
        self.local.with(|local| {
            let functions = local.functions.get_or_init(|| AST::new_from_module(self.functions_by_name()));
            open_context(engine, functions, tag, |context| {
                self.within(context, engine.max_call_levels().saturating_add(free_levels), body)
            })
        })
    }

    /// Runs a call from the engine, which has counted that call's level already.
    pub(super) fn serve<T>(
        &'static self,
        context: &NativeCallContext<'_>,
        body: impl FnOnce() -> Outcome<T>,
    ) -> Outcome<T> {
        let levels =
            context.engine().max_call_levels().saturating_sub(context.call_level().saturating_sub(1));
        self.within(context, levels, body)
    }

    fn within<T>(
        &'static self,
        context: &NativeCallContext<'_>,
        levels: usize,
        body: impl FnOnce() -> Outcome<T>,
    ) -> Outcome<T> {
        let engine = context.engine();
        settings::check_options(engine, self.program)?;
        self.check_syntax_once(engine)?;
        let operations = Some(engine.max_operations()).filter(|&most| most > 0).unwrap_or(u64::MAX);
        let _meter = self.program.is_metered.then(|| Meter::with_limits(operations, levels));
        Session { context, script: self }.run(body)
    }

    /// An engine has no identity but its address.
    fn check_syntax_once(&self, engine: &Engine) -> Outcome<()> {
        const MOST_ENGINES: usize = 16;
        let address = ptr::from_ref(engine).addr();
        if self.local.with(|local| local.checked_engines.borrow().contains(&address)) {
            return Ok(());
        }
        settings::check_syntax(engine, self.words)?;
        self.local.with(|local| {
            let mut checked = local.checked_engines.borrow_mut();
            checked.truncate(MOST_ENGINES);
            checked.insert(0, address);
        });
        Ok(())
    }
}

pub struct Call<'a> {
    pub this: Option<&'a mut Dynamic>,
    pub arguments: &'a mut [Dynamic],
    pub leaves: Leaves,
    /// Whether the application makes it. `exit` then only ends it, and an error does not name it.
    pub is_outermost: bool,
}

/// What a call leaves in its scope.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Leaves {
    Nothing,
    Variables,
}

fn cast<T: Any>(engine: &Engine, result: Dynamic) -> Outcome<T> {
    result.try_cast_result().map_err(|actual| {
        let wanted = type_name::<T>();
        let wanted = if wanted.contains("::") { engine.map_type_name(wanted) } else { wanted };
        let actual = engine.map_type_name(actual.type_name());
        EvalAltResult::ErrorMismatchOutputType(wanted.into(), actual.into(), Position::NONE).into()
    })
}
