//! Gives the interpreter the host, as ironloop shows it to a script.

use std::any::TypeId;
use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt::{Debug, Display};

use rhai::{Dynamic, Engine, FnPtr, ImmutableString, Module, NativeCallContext, Scope};

use super::application::*;
use super::conversions::{Crossing, Outcome};

/// Functions that leave their arguments alone. A body may use `?`.
macro_rules! functions {
    ($engine:ident; $($name:ident($($param:ident: $type:ty),*) => $body:expr;)*) => {$(
        $engine.register_fn(stringify!($name), |$($param: <$type as Crossing>::Outer),*| -> Outcome<Dynamic> {
            $(let $param = <$type>::from_script(Dynamic::from($param))?;)*
            $body.to_script()
        });
    )*};
}

/// Functions that change their first argument.
macro_rules! mutators {
    ($engine:ident; $($name:ident($this:ident: $own:ty $(, $param:ident: $type:ty)*) => $body:expr;)*) => {$(
        $engine.register_fn(
            stringify!($name),
            |place: &mut <$own as Crossing>::Outer $(, $param: <$type as Crossing>::Outer)*| -> Outcome<Dynamic> {
                let mut $this = <$own>::from_script(Dynamic::from(place.clone()))?;
                $(let $param = <$type>::from_script(Dynamic::from($param))?;)*
                let result = $body.to_script();
                *place = $this.to_script()?.cast();
                result
            },
        );
    )*};
}

macro_rules! fields {
    ($engine:ident; $($owner:ty: $($field:ident)*;)*) => {$($(
        $engine.register_get(stringify!($field), |owner: &mut $owner| Clone::clone(&owner.$field).to_script());
        $engine.register_set(stringify!($field), |owner: &mut $owner, value: Dynamic| -> Outcome<()> {
            owner.$field = Crossing::from_script(value)?;
            Ok(())
        });
    )*)*};
}

#[derive(Clone)]
struct Naturals;

pub fn register(engine: &mut Engine) {
    register_types(engine);
    register_functions(engine);
    register_callbacks(engine);

    let mut globals = Module::new();
    globals.set_iter(TypeId::of::<Order>(), |order| {
        Box::new(order.cast::<Order>().into_items().into_iter().map(Dynamic::from))
    });
    globals.set_iter(TypeId::of::<Countdown>(), |countdown| {
        Box::new(countdown.cast::<Countdown>().map(|left| Dynamic::from_int(left.into())))
    });
    globals.set_iter(TypeId::of::<Naturals>(), |_| Box::new(naturals().map(|n| Dynamic::from_int(n as i64))));
    engine.register_global_module(globals.into()).register_fn("naturals", || Naturals);

    let (mut tiers, mut orders) = (Module::new(), Module::new());
    for tier in [Tier::Basic, Tier::Silver, Tier::Gold] {
        tiers.set_var(format!("{tier:?}"), tier);
    }
    orders.set_native_fn("sample", |id: i64| u8::from_script(id.into()).map(Order::sample));
    engine.register_static_module("Tier", tiers.into()).register_static_module("Order", orders.into());

    let mut constants = Module::new();
    constants.set_var("LIMIT", i64::from(LIMIT)).set_var("GREETING", GREETING);
    constants.set_var("PRIMES", PRIMES.map(|prime| Dynamic::from_int(prime.into())).to_vec());
    engine.register_global_module(constants.into());
}

fn register_types(engine: &mut Engine) {
    register_type::<Item>(engine, "Item", Item::to_string);
    register_type::<Tier>(engine, "Tier", |tier| format!("{tier:?}"));
    register_type::<Customer>(engine, "Customer", |customer| format!("{customer:?}"));
    register_type::<Order>(engine, "Order", |order| format!("{order:?}"));
    register_type::<Countdown>(engine, "Countdown", |countdown| format!("{countdown:?}"));
    engine.register_fn("<", |a: Tier, b: Tier| a < b);
    fields! { engine;
        Item: sku price weight count shelf;
        Customer: name tier points is_new email age tags;
        Order: id customer items gift marks sizes stock labels;
        Countdown: left;
    }
    engine.register_get("kind", |item: &mut Item| item.kind);
    engine.register_get("cost", |item: &mut Item| item.cost());
    engine.register_get("note", |order: &mut Order| order.note().to_owned());
    engine.register_set("note", |order: &mut Order, note: String| order.set_note(note));
}

fn register_type<T: Clone + Debug + PartialEq + 'static>(
    engine: &mut Engine,
    name: &str,
    text: fn(&T) -> String,
) {
    engine.register_type_with_name::<T>(name);
    engine.register_fn("to_string", move |value: T| text(&value));
    engine.register_fn("to_debug", |value: T| format!("{value:?}"));
    engine.register_fn("==", |a: T, b: T| a == b).register_fn("!=", |a: T, b: T| a != b);
}

fn register_functions(engine: &mut Engine) {
    functions! { engine;
        Item(sku: String, price: f64, count: i32) => Item::new(&sku, price, count);
        cost(item: Item) => item.cost();
        renamed(item: Item, sku: String) => item.renamed(sku);
        into_sku(item: Item) => item.into_sku();
        Customer(name: String, tier: Tier) => Customer::new(name, tier);
        initial(customer: Customer) => customer.initial();
        contact(customer: Customer) => customer.contact().map(str::to_owned);
        all_tags(customer: Customer) => customer.all_tags().to_vec();
        subtotal(order: Order) => order.subtotal();
        lines(order: Order) => order.lines().to_vec();
        buyer(order: Order) => order.buyer().clone();
        note(order: Order) => order.note().to_owned();
        line(order: Order, sku: String) => order.line(&sku).cloned();
        into_items(order: Order) => order.into_items();
        skus(order: Order) => Vec::from_iter(order.skus().map(str::to_owned));
        dearer_than(order: Order, price: f64) => Vec::from_iter(order.dearer_than(price).cloned());
        countdown(left: u8) => countdown(left);
        words(text: String) => Vec::from_iter(words(&text).map(str::to_owned));
        byte(number: u8) => byte(number);
        half(number: f32) => half(number);
        longer(a: String, b: String) => longer(&a, &b).to_owned();
        glue(parts: Vec<String>, between: String) => glue(&Vec::from_iter(parts.iter().map(|s| &**s)), between);
        sum_of(numbers: Vec<i32>) => sum_of(&numbers);
        cheapest(items: Vec<Item>) => cheapest(&items).cloned();
        or_zero(number: Option<i32>) => or_zero(number);
        sku_or(item: Option<Item>, otherwise: Option<String>) => sku_or(item.as_ref(), otherwise.as_deref());
        widened(table: HashMap<String, i32>) => widened(&table);
        to_number(text: String) => thrown(to_number(&text))?;
    }
    mutators! { engine;
        restock(item: Item, more: i32) => item.restock(more);
        reward(customer: Customer, points: i64) => customer.reward(points);
        set_note(order: Order, note: String) => order.set_note(note);
        add(order: Order, item: Item) => order.add(item);
        take_last(order: Order) => order.take_last();
        copy_note(order: Order, other: Order) => order.copy_note(&other);
        annotate(order: Order, text: String) => order.annotate(&text).to_owned();
        reserve(order: Order, sku: String) => thrown(order.reserve(&sku))?;
        bump(number: i32) => bump(&mut number);
        shout(text: String) => shout(&mut text);
        enlist(list: Vec<String>, text: String) => enlist(&mut list, &text);
    }
}

fn thrown<T>(result: Result<T, impl Display>) -> Outcome<T> {
    result.map_err(|error| error.to_string().into())
}

/// A script's closure, for a function of the host's that cannot be told of an error. The first error ends the calls.
struct Callback<'c> {
    context: NativeCallContext<'c>,
    pointer: FnPtr,
    outcome: RefCell<Outcome<()>>,
}

impl<'c> Callback<'c> {
    fn new(context: NativeCallContext<'c>, pointer: FnPtr) -> Self {
        Self { context, pointer, outcome: RefCell::new(Ok(())) }
    }

    fn call<T: Crossing + Default>(&self, arguments: Vec<Dynamic>) -> T {
        if self.outcome.borrow().is_err() {
            return T::default();
        }
        let result = self.pointer.call_raw(&self.context, None, arguments).and_then(T::from_script);
        result.map_err(|error| self.outcome.replace(Err(error))).unwrap_or_default()
    }

    fn finish(&self, result: impl Crossing) -> Outcome<Dynamic> {
        self.outcome.replace(Ok(())).and_then(|()| result.to_script())
    }
}

fn register_callbacks(engine: &mut Engine) {
    engine.register_fn("count_if", |context: NativeCallContext, order: &mut Order, test: FnPtr| {
        let test = Callback::new(context, test);
        test.finish(order.count_if(|item| test.call(vec![Dynamic::from(item.clone())])))
    });
    engine.register_fn("apply_twice", |context: NativeCallContext, start: i64, step: FnPtr| {
        let step = Callback::new(context, step);
        step.finish(apply_twice(start, |number| step.call(vec![number.into()])))
    });
    engine.register_fn("each_word", |context: NativeCallContext, text: ImmutableString, visit: FnPtr| {
        let visit = Callback::new(context, visit);
        visit.finish(each_word(&text, |word, position| {
            visit.call(vec![word.into(), (position as i64).into()])
        }))
    });
    // A boxed closure cannot borrow the interpreter, so this one learns its argument first.
    engine.register_fn("made_by", |context: NativeCallContext, make: FnPtr| {
        let argument = made_by(Box::new(|count| Item::new("", 0.0, count))).count;
        Item::from_script(make.call_raw(&context, None, [i64::from(argument).into()])?)
    });
}

/// Calls `run` with the variables of a program, and gives their final state too, unless one no longer fits its type.
pub fn run_with_variables<R>(run: impl FnOnce(&mut Scope) -> R) -> Option<(R, String)> {
    let (result, state) = with_variables(|order, shown, spare, log, level, status, title, sizes| {
        let mut scope = Scope::new();
        scope.push("order", order.clone()).push("shown", shown.clone()).push("spare", spare);
        scope.push("log", log.clone().to_script().ok()?).push("level", i64::from(*level));
        scope.push("status", status.clone()).push("title", title.to_owned());
        scope.push("sizes", sizes.to_vec().to_script().ok()?);
        let result = run(&mut scope);
        *order = left_in(&scope, "order")?;
        *log = left_in(&scope, "log")?;
        *level = left_in(&scope, "level")?;
        *status = left_in(&scope, "status")?;
        Some(result)
    });
    Some((result?, state))
}

fn left_in<T: Crossing>(scope: &Scope, name: &str) -> Option<T> {
    T::from_script(scope.get(name)?.flatten_clone()).ok()
}
