//! One engine that uses every way to register something, and the scripts that are compiled to run with it.

pub mod application;

use rhai::{CallFnOptions, Dynamic, Engine, EvalAltResult, Module, Scope};

pub type Outcome<T = Dynamic> = Result<T, Box<EvalAltResult>>;

pub struct Case {
    pub title: &'static str,
    pub source: &'static str,
    pub eval: fn(&Engine, &mut Scope<'_>) -> Outcome,
    pub call: fn(&Engine, CallFnOptions<'_>, &mut Scope<'_>, &str, Vec<Dynamic>) -> Outcome,
    pub module: fn(&Engine) -> Outcome<Module>,
}

macro_rules! case {
    ($name:literal, $title:literal, $source:literal) => {{
        mod script {
            ironloop_runtime::include_script!($name);
        }
        Case {
            title: $title,
            source: $source,
            eval: script::eval_with_scope,
            call: |engine, options, scope, name, args| {
                script::call_fn_with_options(engine, options, scope, name, args)
            },
            module: script::module,
        }
    }};
}

pub static CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/cases.rs"));

pub mod calls {
    ironloop_runtime::include_script!("calls");
}

pub mod unmetered {
    ironloop_runtime::include_script!("unmetered");
}
