//! The engine's registrations. Whatever a script does to the application is written in its journal.

use std::collections::{BTreeMap, VecDeque};
use std::sync::{Arc, Mutex};

use rhai::module_resolvers::{FileModuleResolver, ModuleResolversCollection, StaticModuleResolver};
use rhai::plugin::*;
use rhai::{Array, Blob, Engine, EvalAltResult, FnPtr, Map, OptimizationLevel, Position, Scope};

use crate::Outcome;

#[derive(Clone, Debug, Default)]
pub struct Journal(Arc<Mutex<Vec<String>>>);

impl Journal {
    fn note(&self, line: impl Into<String>) {
        self.0.lock().unwrap().push(line.into());
    }

    pub fn take(&self) -> Vec<String> {
        std::mem::take(&mut self.0.lock().unwrap())
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    x: i64,
    y: i64,
}

#[derive(Clone, Debug)]
pub struct Account {
    owner: String,
    balance: f64,
    home: Point,
    tags: Array,
}

#[derive(Clone, Debug, Default)]
pub struct Headers(BTreeMap<String, String>);

#[derive(Clone, Debug)]
pub struct Countdown(i64);

#[derive(Clone, Debug)]
pub struct Naturals;

/// Its copies share their items, so it cannot start again.
#[derive(Clone)]
pub struct Queue(Arc<Mutex<VecDeque<i64>>>);

/// A handle, whose functions are pure to the engine.
#[derive(Clone, Debug)]
pub struct Lamp(Journal);

impl IntoIterator for Naturals {
    type Item = i64;
    type IntoIter = std::ops::RangeFrom<i64>;

    fn into_iter(self) -> Self::IntoIter {
        0..
    }
}

impl Iterator for Countdown {
    type Item = Outcome<i64>;

    fn next(&mut self) -> Option<Outcome<i64>> {
        self.0 -= 1;
        (self.0 >= 0).then(|| if self.0 == 13 { Err("unlucky".into()) } else { Ok(self.0) })
    }
}

impl Iterator for Queue {
    type Item = i64;

    fn next(&mut self) -> Option<i64> {
        self.0.lock().unwrap().pop_front()
    }
}

#[export_module]
mod geometry {
    pub const UNIT: Point = Point { x: 1, y: 1 };

    pub fn origin() -> Point {
        Point { x: 0, y: 0 }
    }

    pub fn flip(point: &mut Point) {
        *point = Point { x: point.y, y: point.x };
    }

    #[rhai_fn(global)]
    pub fn reset(point: &mut Point) {
        *point = origin();
    }

    #[rhai_fn(return_raw)]
    pub fn root(square: i64) -> Outcome<i64> {
        square.checked_isqrt().ok_or_else(|| "a negative square".into())
    }

    #[rhai_fn(global, set = "power", pure)]
    pub fn set_power(lamp: &mut Lamp, is_on: bool) {
        lamp.0.note(format!("power {is_on}"));
    }

    pub mod solids {
        pub fn cube(side: i64) -> i64 {
            side.pow(3)
        }
    }
}

pub fn engine(journal: &Journal) -> Engine {
    let mut engine = Engine::new();
    engine.set_optimization_level(OptimizationLevel::None).set_max_call_levels(40).set_max_expr_depths(0, 0);
    register_output(&mut engine, journal);
    register_points(&mut engine);
    register_accounts(&mut engine, journal);
    register_functions(&mut engine, journal);
    register_callbacks(&mut engine);
    register_modules(&mut engine);
    engine
        .register_iterator::<Naturals>()
        .register_iterator_result::<Countdown, i64>()
        .register_iterator::<Queue>()
        .register_fn("naturals", || Naturals)
        .register_fn("countdown", Countdown)
        .register_fn("queue", |count: i64| Queue(Arc::new(Mutex::new((0..count).collect()))));
    engine
}

pub fn scope(journal: &Journal) -> Scope<'static> {
    let home = Point { x: 3, y: 4 };
    let config: Map = [("depth".into(), 2_i64.into()), ("name".into(), "main".into())].into();
    let mut scope = Scope::new();
    scope
        .push_constant("LIMIT", 10_i64)
        .push_constant("CONFIG", config)
        .push_constant("HOME", home)
        .push_constant("LAMP", Lamp(journal.clone()))
        .push("visits", 1_i64)
        .push("account", Account { owner: "Ada".into(), balance: 20.0, home, tags: vec!["new".into()] })
        .push("table", (0..40_i64).map(Dynamic::from).collect::<Array>())
        .push_dynamic("common", Dynamic::from_array(vec![1_i64.into()]).into_shared());
    scope
}

fn register_output(engine: &mut Engine, journal: &Journal) {
    let [printed, debugged] = [(); 2].map(|()| journal.clone());
    engine.on_print(move |text| printed.note(format!("print {text}")));
    engine.on_debug(move |text, _, position| debugged.note(format!("debug {text} at {position}")));
}

fn register_points(engine: &mut Engine) {
    let size = |point: Point| point.x.abs() + point.y.abs();
    engine
        .register_type_with_name::<Point>("Point")
        .register_fn("point", |x, y| Point { x, y })
        .register_get_set("x", |it: &mut Point| it.x, |it: &mut Point, x: i64| it.x = x)
        .register_get_set("y", |it: &mut Point| it.y, |it: &mut Point, y: i64| it.y = y)
        .register_get("size", move |it: &mut Point| size(*it))
        .register_fn("+", |a: Point, b: Point| Point { x: a.x + b.x, y: a.y + b.y })
        .register_fn("*", |by: i64, it: Point| Point { x: by * it.x, y: by * it.y })
        .register_fn("-", |it: Point| Point { x: -it.x, y: -it.y })
        .register_fn("!", |it: Point| Point { x: it.y, y: it.x })
        .register_fn("-=", |it: &mut Point, by: i64| it.x -= by)
        .register_fn("+", |text: &str, it: Point| format!("{text}@{}", it.x))
        .register_fn("==", |a: Point, b: Point| a == b)
        .register_fn("==", move |it: Point, wanted: i64| size(it) == wanted)
        .register_fn("<", move |a: Point, b: Point| size(a) < size(b))
        .register_fn(">", |it: Point, most: i64| format!("{} over {most}", it.x))
        .register_fn("shift", |it: &mut Point, by: i64| it.x += by)
        .register_fn("start", |it: &mut Point| it.x = 100)
        .register_fn("len", |it: &mut Point| ((it.x.pow(2) + it.y.pow(2)) as f64).sqrt())
        .register_fn("contains", |it: &mut Point, part: i64| it.x == part || it.y == part)
        .register_fn("describe", |it: Point| format!("{it:?}"))
        .register_fn("to_string", |it: &mut Point| format!("({}, {})", it.x, it.y))
        .register_fn("to_debug", |it: &mut Point| format!("{it:?}"));
}

fn register_accounts(engine: &mut Engine, journal: &Journal) {
    let [read, moved, tagged] = [(); 3].map(|()| journal.clone());
    engine
        .register_type_with_name::<Account>("Account")
        .register_get_set(
            "owner",
            |it: &mut Account| it.owner.clone(),
            |it: &mut Account, owner: String| it.owner = owner,
        )
        .register_get("balance", |it: &mut Account| it.balance)
        .register_get("home", move |it: &mut Account| {
            read.note("get home");
            it.home
        })
        .register_set("home", move |it: &mut Account, home: Point| {
            moved.note(format!("set home {home:?}"));
            it.home = home;
        })
        .register_get("tags", |it: &mut Account| it.tags.clone())
        .register_set("tags", move |it: &mut Account, tags: Array| {
            tagged.note(format!("set tags {tags:?}"));
            it.tags = tags;
        })
        .register_get("branch", |_: &mut Account| Point { x: 9, y: 9 })
        .register_fn("withdraw", |it: &mut Account, amount: f64| -> Outcome<f64> {
            it.balance -= amount;
            if it.balance < 0.0 { Err("overdrawn".into()) } else { Ok(it.balance) }
        })
        .register_fn("to_debug", |it: &mut Account| format!("{it:?}"))
        .register_type_with_name::<Headers>("Headers")
        .register_fn("headers", Headers::default)
        .register_indexer_get(|it: &mut Headers, name: &str| -> Outcome<String> {
            let missing = || EvalAltResult::ErrorIndexNotFound(name.into(), Position::NONE).into();
            it.0.get(name).cloned().ok_or_else(missing)
        })
        .register_indexer_set(|it: &mut Headers, name: &str, value: String| {
            _ = it.0.insert(name.into(), value)
        })
        .register_fn("remove", |it: &mut Headers, name: &str| it.0.remove(name).is_some())
        .register_fn("to_debug", |it: &mut Headers| format!("{it:?}"));
}

fn register_functions(engine: &mut Engine, journal: &Journal) {
    let noted = journal.clone();
    engine
        .register_fn("note", move |value: Dynamic| noted.note(format!("note {value:?}")))
        .register_fn("twice", |number: i64| 2 * number)
        .register_fn("twice", |text: &str| text.repeat(2))
        .register_fn("increment", |number: &mut i64| *number += 1)
        .register_fn("shout", |text: &mut ImmutableString| *text = text.to_uppercase().into())
        .register_fn("overwrite", |place: &mut Dynamic, value: Dynamic| *place = value)
        .register_fn("lookup", |table: &mut Array, index: i64| table[index as usize].clone())
        .register_fn("rotate", |table: &mut Array| table.rotate_left(1))
        .register_fn("stamp", |map: &mut Map| _ = map.insert("stamp".into(), true.into()))
        .register_fn("squares", |count: i64| (0..count).map(|n| Dynamic::from(n * n)).collect::<Array>())
        .register_fn("checksum", |bytes: Blob| bytes.iter().fold(0_u8, |sum, byte| sum.wrapping_add(*byte)))
        .register_fn("narrow", |number: i64| number as i32)
        .register_fn("width", |range: std::ops::Range<i64>| range.end - range.start)
        .register_fn("same", |value: Dynamic| value)
        .register_fn("sum5", |a: i64, b: i64, c: i64, d: i64, e: i64| a + b + c + d + e)
        .register_fn("len", |number: i64| number.to_string().len() as i64)
        .register_fn("*", |text: &str, count: i64| text.repeat(count as usize))
        .register_get("km", |meters: &mut i64| *meters as f64 / 1000.0)
        .register_fn("to_lower", |text: &str| format!("<{text}>"))
        .register_fn("engine_tag", |context: NativeCallContext<'_>| {
            context.tag().cloned().unwrap_or_default()
        })
        .register_fn("fail_with", |value: Dynamic| -> Outcome<()> {
            Err(EvalAltResult::ErrorRuntime(value, Position::NONE).into())
        })
        .register_fn("crash", || -> Outcome<()> {
            Err(EvalAltResult::ErrorSystem("disk".into(), "is full".into()).into())
        })
        .register_fn("halt", || -> Outcome<()> {
            Err(EvalAltResult::ErrorTerminated("token".into(), Position::NONE).into())
        });
}

fn register_callbacks(engine: &mut Engine) {
    engine
        .register_fn("apply", |context: NativeCallContext<'_>, function: FnPtr, value: Dynamic| {
            function.call_within_context::<Dynamic>(&context, (value,))
        })
        .register_fn(
            "with_this",
            |context: NativeCallContext<'_>, this: &mut Point, function: FnPtr| -> Outcome<()> {
                let mut bound = Dynamic::from(*this);
                function.call_raw(&context, Some(&mut bound), [5_i64.into()]).map(|_| *this = bound.cast())
            },
        )
        .register_fn("call_named", |context: NativeCallContext<'_>, name: &str, value: Dynamic| {
            context.call_fn::<Dynamic>(name, (value,))
        })
        .register_fn("pointer_to", |name: &str| FnPtr::new(name))
        .register_fn("subtractor", |amount: i64| {
            #[allow(deprecated)]
            FnPtr::from_fn("subtract", move |_, arguments| match arguments {
                [value] => Ok((value.as_int()? - amount).into()),
                _ => Err(EvalAltResult::ErrorFunctionNotFound("subtract".into(), Position::NONE).into()),
            })
        });
}

fn register_modules(engine: &mut Engine) {
    engine.register_static_module("geometry", exported_module!(geometry).into());
    let mut constants = Module::new();
    constants.set_var("GRAVITY", 9.8);
    engine.register_global_module(constants.into());
    #[allow(deprecated)]
    engine.on_var(|name, _, _| Ok((name == "Site").then(|| Dynamic::from(Point { x: 7, y: 8 }))));
    engine.set_module_resolver(resolvers(None));
}

/// Scripts import `maths` and the file `shapes`, and `case` if that is given.
pub fn resolvers(case: Option<Module>) -> ModuleResolversCollection {
    let (mut all, mut built_in) = (ModuleResolversCollection::new(), StaticModuleResolver::new());
    built_in.insert("maths", exported_module!(geometry));
    case.into_iter().for_each(|module| built_in.insert("case", module));
    all.push(built_in)
        .push(FileModuleResolver::new_with_path(concat!(env!("CARGO_MANIFEST_DIR"), "/scripts")));
    all
}
