//! A `rhai::Engine` as the host: what a script does not define goes to the engine that called it.

mod arithmetic;
mod calls;
mod custom;
mod declared;
mod fallbacks;
mod features;
mod loans;
mod loops;
mod module;
mod parked;
mod places;
mod pointers;
mod script;
mod session;
mod settings;
mod snippets;
mod values;

pub use rhai_engine as rhai;

pub use self::calls::call;
pub use self::custom::frozen;
pub use self::declared::Hint;
pub use self::fallbacks::{assign, assign_through_engine, call_by_name, constant_method, function, method};
pub use self::loops::{item, items};
pub use self::parked::Parked;
pub(super) use self::places::index;
pub use self::places::{Change, property, set_index, set_property, update_index, update_property};
pub(super) use self::pointers::call_foreign;
pub use self::script::{Entrance, Local, Script};
pub(super) use self::session::{interned, report_progress};
pub use self::snippets::evaluate;
pub(super) use self::values::{export, import};

/// What the engine's own functions give.
pub type Outcome<T = rhai::Dynamic> = Result<T, Box<rhai::EvalAltResult>>;
