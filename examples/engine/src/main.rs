//! Runs the same scripts interpreted and compiled, with one engine.

mod shop;

mod pricing {
    ironloop_runtime::include_script!("pricing");
}

mod report {
    ironloop_runtime::include_script!("report");
}

use rhai::{CallFnOptions, Dynamic, Engine, EvalAltResult, Scope};
use shop::Order;

fn main() -> Result<(), Box<EvalAltResult>> {
    let mut engine = shop::engine();
    let mut order = Order::default();
    order.add("tea", 4.0, 5);
    order.add("mug", 10.0, 1);

    println!("interpreted");
    interpreted(&engine, order.clone())?;
    println!("compiled");
    compiled(&engine, order.clone())?;

    // A script that is loaded at run time can use the compiled functions.
    let module = pricing::module(&engine)?;
    engine.register_static_module("pricing", module.into());
    let saving = r#"pricing::total(order, "") - pricing::total(order, "SPRING")"#;
    println!("saving {}", engine.eval_with_scope::<f64>(Scope::new().push("order", order), saving)?);
    Ok(())
}

fn interpreted(engine: &Engine, order: Order) -> Result<(), Box<EvalAltResult>> {
    let pricing = engine.compile(include_str!("../scripts/pricing.rhai"))?;
    let report = engine.compile(include_str!("../scripts/report.rhai"))?;
    let mut scope = Scope::new();

    let total: f64 = engine.call_fn(&mut scope, &pricing, "total", (order.clone(), "SPRING"))?;
    println!("  total {total}");

    let mut this = Dynamic::from(order);
    let options = CallFnOptions::new().bind_this_ptr(&mut this);
    engine.call_fn_with_options::<()>(options, &mut scope, &pricing, "add_gift", ())?;

    scope.push("order", this).push("visits", 0_i64);
    println!("  {:?}", engine.run_ast_with_scope(&mut scope, &report));
    Ok(())
}

fn compiled(engine: &Engine, order: Order) -> Result<(), Box<EvalAltResult>> {
    let mut scope = Scope::new();

    let total: f64 = pricing::call_fn(engine, &mut scope, "total", (order.clone(), "SPRING"))?;
    println!("  total {total}");

    let mut this = Dynamic::from(order);
    let options = CallFnOptions::new().bind_this_ptr(&mut this);
    pricing::call_fn_with_options::<()>(engine, options, &mut scope, "add_gift", ())?;

    scope.push("order", this).push("visits", 0_i64);
    println!("  {:?}", report::run_with_scope(engine, &mut scope));
    Ok(())
}
