//! The items that an application includes if its host is an engine: the script's entrances, and how to call them.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::host::allow_lints;
use crate::ir::{Declared, Embedding, Engine, Entrance, Hint};

impl Emitter<'_> {
    pub(super) fn engine_module(&self, embedding: &Embedding, engine: &Engine) -> TokenStream {
        let top_level = engine.top_level.as_ref().map(|entrance| self.entrance(entrance));
        let top_level = top_level.map_or(quote!(None), |entrance| quote!(Some(#entrance)));
        let entrances: Vec<_> = engine.entrances.iter().map(|entrance| self.entrance(entrance)).collect();
        let (words, program, items) = (&engine.words, self.program_constant(embedding), self.items());
        let (lints, api) = (allow_lints(), api());
        quote! {
            #[allow(unused_imports)]
            pub use self::script_calls::{call_fn, call_fn_with_options, eval_with_scope, module, run_with_scope};

            #lints
            mod script_calls { #api }

            #lints
            mod script_code {
                #items
                #program
                pub static SCRIPT: rt::engine::Script = rt::engine::Script {
                    program: &PROGRAM,
                    top_level: #top_level,
                    entrances: &[#(#entrances),*],
                    words: &[#(#words),*],
                    local: &LOCAL,
                };
                thread_local! { static LOCAL: rt::engine::Local = Default::default(); }
            }
        }
    }

    fn entrance(&self, entrance: &Entrance) -> TokenStream {
        let Entrance { function, hints, is_general, is_private, shares_name, outer, .. } = entrance;
        let (entry, hints) = (self.table_entry(*function), hints.iter().map(hint));
        quote! {
            rt::engine::Entrance {
                entry: #entry,
                hints: &[#(#hints),*],
                is_general: #is_general,
                is_private: #is_private,
                shares_name: #shares_name,
                outer: &[#(#outer),*],
            }
        }
    }
}

fn hint(hint: &Hint) -> TokenStream {
    let variant = match hint {
        Hint::Any => quote!(Any),
        Hint::Cell => quote!(Cell),
        Hint::Only(Declared::Unit) => quote!(Unit),
        Hint::Only(Declared::Bool) => quote!(Bool),
        Hint::Only(Declared::Int) => quote!(Int),
        Hint::Only(Declared::Float) => quote!(Float),
        Hint::Only(Declared::Char) => quote!(Char),
        Hint::Only(Declared::Str) => quote!(Str),
        Hint::Only(Declared::Array(element)) => {
            let element = self::hint(&Hint::Only((**element).clone()));
            quote!(Array(&#element))
        }
    };
    quote!(rt::engine::Hint::#variant)
}

fn api() -> TokenStream {
    quote! {
        use ironloop_runtime::rhai::engine::rhai::{CallFnOptions, Dynamic, Engine, EvalAltResult, FuncArgs, Module, Scope};
        use std::any::Any;
        use super::script_code::SCRIPT;

        /// Runs the top level and then calls one function, as `Engine::call_fn` does.
        pub fn call_fn<T: Any>(
            engine: &Engine, scope: &mut Scope<'_>, name: impl AsRef<str>, args: impl FuncArgs,
        ) -> Result<T, Box<EvalAltResult>> {
            call_fn_with_options(engine, CallFnOptions::new(), scope, name, args)
        }

        /// The same with options, such as a bound `this`, as `Engine::call_fn_with_options` takes them.
        pub fn call_fn_with_options<T: Any>(
            engine: &Engine, options: CallFnOptions<'_>, scope: &mut Scope<'_>, name: impl AsRef<str>, args: impl FuncArgs,
        ) -> Result<T, Box<EvalAltResult>> {
            SCRIPT.call_fn(options, engine, scope, name.as_ref(), args)
        }

        /// Runs the top level and gives its value, as `Engine::eval_with_scope` does.
        pub fn eval_with_scope<T: Any>(engine: &Engine, scope: &mut Scope<'_>) -> Result<T, Box<EvalAltResult>> {
            SCRIPT.eval_with_scope(engine, scope)
        }

        /// Runs the top level, as `Engine::run_with_scope` does.
        pub fn run_with_scope(engine: &Engine, scope: &mut Scope<'_>) -> Result<(), Box<EvalAltResult>> {
            eval_with_scope::<Dynamic>(engine, scope).map(drop)
        }

        /// Runs the top level, and gives its exports and public functions, as `Module::eval_ast_as_new` does.
        pub fn module(engine: &Engine) -> Result<Module, Box<EvalAltResult>> {
            SCRIPT.module(engine)
        }
    }
}
