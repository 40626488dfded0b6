//! `rhai-interpreter [--grain] FILE` runs a script on the `rhai` crate's tree walker, or on its Grain VM.
//!
//! It is a package of its own so that its time and memory are the interpreter's alone.

use std::error::Error;
use std::{env, fs};

use rhai::{Dynamic, Engine, Scope, grain};

fn main() -> Result<(), Box<dyn Error>> {
    let args: Vec<String> = env::args().skip(1).collect();
    let mut engine = Engine::new();
    engine.set_max_call_levels(10_000).set_max_expr_depths(0, 0);
    let _final_value: Dynamic = match args.as_slice() {
        [file] => engine.eval(&fs::read_to_string(file)?)?,
        [flag, file] if flag == "--grain" => {
            let ast = engine.compile(fs::read_to_string(file)?)?;
            let program = grain::Compiler::new().compile(&ast).into_shared();
            grain::Vm::new(&engine).eval_with_callbacks(&mut Scope::new(), &program)?
        }
        _ => return Err("usage: rhai-interpreter [--grain] FILE".into()),
    };
    Ok(())
}
