//! The rule on the Rhai interpreter, with the host's types registered.

use rhai::{AST, Array, Dynamic, Engine, ImmutableString, Module, Scope};

use crate::shop::{Customer, Item, Order, Tier, delivery, tax_rate};

pub struct Interpreter {
    engine: Engine,
    script: AST,
}

impl Interpreter {
    pub fn new() -> Self {
        let mut tiers = Module::new();
        tiers.set_var("Silver", Tier::Silver).set_var("Gold", Tier::Gold);
        let mut engine = Engine::new();
        engine
            .register_static_module("Tier", tiers.into())
            .register_get("customer", |order: &mut Order| order.customer.clone())
            .register_get("items", |order: &mut Order| {
                order.items.iter().cloned().map(Dynamic::from).collect::<Array>()
            })
            .register_get("tier", |customer: &mut Customer| customer.tier)
            .register_get("country", |customer: &mut Customer| ImmutableString::from(&customer.country))
            .register_get("category", |item: &mut Item| ImmutableString::from(&item.category))
            .register_get("price", |item: &mut Item| item.price)
            .register_get("quantity", |item: &mut Item| i64::from(item.quantity))
            .register_get("grams", |item: &mut Item| i64::from(item.grams))
            .register_fn("==", |a: Tier, b: Tier| a == b)
            .register_fn("is_regular", |customer: &mut Customer| customer.is_regular())
            .register_fn("delivery", |grams: i64| delivery(grams as u32))
            .register_fn("tax_rate", tax_rate)
            .set_max_expr_depths(0, 0);
        let script = engine.compile(include_str!("../pricing.rhai")).expect("the script is valid");
        Self { engine, script }
    }

    /// An order that a call need not copy.
    pub fn share(order: &Order) -> Dynamic {
        Dynamic::from(order.clone()).into_shared()
    }

    pub fn total(&self, order: &Dynamic, coupon: &ImmutableString) -> f64 {
        let arguments = (order.clone(), coupon.clone());
        self.engine.call_fn(&mut Scope::new(), &self.script, "total", arguments).expect("the rule works")
    }
}
