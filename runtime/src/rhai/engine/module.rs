//! A compiled script as a `rhai::Module`, which interpreted scripts can import.

use super::rhai::{Dynamic, Engine, EvalAltResult, FuncRegistration, Module, NativeCallContext, Scope};
use super::script::{Call, Leaves};
use super::{Entrance, Outcome, Script};

/// Who calls a module's functions.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Caller {
    /// Any thread's, which may not have run the top level yet.
    Importer,
    /// A function of the application's, which the script itself has called.
    Host,
}

impl Script {
    /// Runs the top level, and gives its exports and its public functions.
    pub fn module(&'static self, engine: &Engine) -> Outcome<Module> {
        let mut module = self.functions(Caller::Importer, |entrance| !entrance.is_private);
        self.open(engine, None, 0, || {
            let (_, definitions) = self.run_top_level(&mut Scope::new(), Leaves::Variables)?;
            for export in definitions.into_iter().filter(|definition| definition.is_exported) {
                module.set_var(export.name.as_str(), export.value);
            }
            Ok(())
        })?;
        module.build_index();
        Ok(module)
    }

    /// What `NativeCallContext::call_fn` finds.
    pub(super) fn functions_by_name(&'static self) -> Module {
        self.functions(Caller::Host, |entrance| !entrance.shares_name)
    }

    fn functions(&'static self, caller: Caller, is_offered: fn(&Entrance) -> bool) -> Module {
        let mut module = Module::new();
        for entrance in self.entrances.iter().filter(|entrance| entrance.is_general && is_offered(entrance)) {
            register(&mut module, Function { script: self, entrance, caller });
        }
        module
    }
}

#[derive(Clone, Copy)]
struct Function {
    script: &'static Script,
    entrance: &'static Entrance,
    caller: Caller,
}

impl Function {
    fn call(
        self,
        context: &NativeCallContext<'_>,
        this: Option<&mut Dynamic>,
        arguments: &mut [Dynamic],
    ) -> Outcome {
        let Self { script, entrance, caller } = self;
        script.serve(context, || {
            if caller == Caller::Importer && !script.local.with(|local| local.has_run.get()) {
                _ = script.run_top_level(&mut Scope::new(), Leaves::Nothing)?;
            }
            let entrance =
                script.entrance(entrance.entry.name, arguments, Leaves::Nothing).unwrap_or(entrance);
            let call = Call { this, arguments, leaves: Leaves::Nothing, is_outermost: false };
            let outcome = script.enter(entrance, &mut Scope::new(), call);
            outcome.map(|(result, _)| result).map_err(|error| placed(error, context))
        })
    }
}

/// The engine does not place the error of a Rust function that a module qualifies, as it does a script's.
fn placed(mut error: Box<EvalAltResult>, context: &NativeCallContext<'_>) -> Box<EvalAltResult> {
    error.set_position(context.call_position());
    error
}

/// The engine takes a function only as a closure with as many parameters, of which at most 16 may be dynamic.
fn register(module: &mut Module, function: Function) {
    let registration = FuncRegistration::new(function.entrance.entry.name);
    let shape = (function.entrance.hints.len(), function.entrance.entry.uses_this);
    macro_rules! arities {
        ($($count:literal: $($name:ident)*;)*) => {
            match shape {
                $(
                    ($count, false) => _ = registration.set_into_module(
                        module,
                        move |context: NativeCallContext<'_>, $($name: Dynamic),*| {
                            function.call(&context, None, &mut [$($name),*])
                        },
                    ),
                    ($count, true) => _ = registration.set_into_module(
                        module,
                        move |context: NativeCallContext<'_>, this: &mut Dynamic, $($name: Dynamic),*| {
                            function.call(&context, Some(this), &mut [$($name),*])
                        },
                    ),
                )*
                _ => {}
            }
        };
    }
    arities! {
        0: ; 1: a; 2: a b; 3: a b c; 4: a b c d; 5: a b c d e; 6: a b c d e f; 7: a b c d e f g;
        8: a b c d e f g h; 9: a b c d e f g h i; 10: a b c d e f g h i j; 11: a b c d e f g h i j k;
        12: a b c d e f g h i j k l; 13: a b c d e f g h i j k l m; 14: a b c d e f g h i j k l m n;
        15: a b c d e f g h i j k l m n o;
    }
}
