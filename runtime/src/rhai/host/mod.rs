//! What generated code calls when a script lives inside an application.

mod closures;
mod entry;
mod failure;
mod metering;
mod objects;
mod registry;
mod sequence;
mod unwinding;
mod wide;

pub use self::closures::{call, closure, pure_closure};
pub(super) use self::entry::current_program;
pub use self::entry::{Program, enter, reenter};
pub use self::failure::{Convert, Probe};
pub(super) use self::metering::check_limits;
pub use self::metering::{Frame, frame, tick};
pub use self::objects::boxed;
pub use self::registry::{Description, describe};
pub use self::sequence::{Yielder, sequence};
pub use self::unwinding::{guarded, or_unwind};
pub(super) use self::wide::Wide;
pub use self::wide::{any_int, any_uint};
pub use super::public::{from_public, to_public};
pub use crate::__host_failure as failure;
pub use crate::stack::Headroom;
pub use crate::{MaybeSend, MaybeSync};
