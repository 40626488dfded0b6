//! A host, and the scripts that `build.rs` compiles against it.

#![forbid(unsafe_code)]

pub mod app;
mod relay;

macro_rules! scripts {
    ($($module:ident $name:literal)*) => {$(
        pub mod $module {
            ironloop_runtime::include_script!($name);
        }
    )*};
}

scripts! {
    boxing "boxing"
    closures "closures"
    conversions "conversions"
    countdown "countdown"
    dynamic "dynamic"
    extremes_monte "extremes_monte"
    extremes_rhai "extremes_rhai"
    extremes_riff "extremes_riff"
    exports "exports"
    fields "fields"
    greeting "greeting"
    ledger "ledger"
    lending "lending"
    limited "limited"
    loops "loops"
    monte_crossings "monte_crossings"
    names "names"
    relayed "relayed"
    riff_crossings "riff_crossings"
    scope "scope"
    tally "tally"
    tickets "tickets"
}
