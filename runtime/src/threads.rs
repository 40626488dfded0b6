//! What the feature `sync` changes: the counted pointer, and the bounds on what a value may hold.

#[cfg(feature = "sync")]
mod chosen {
    pub use std::sync::Arc as Rc;

    /// `Send + Sync` with the feature `sync`, and no bound without it.
    pub trait MaybeSync: Send + Sync {}
    impl<T: Send + Sync + ?Sized> MaybeSync for T {}

    /// `Send` with the feature `sync`, and no bound without it.
    pub trait MaybeSend: Send {}
    impl<T: Send + ?Sized> MaybeSend for T {}
}

#[cfg(not(feature = "sync"))]
mod chosen {
    pub use std::rc::Rc;

    /// `Send + Sync` with the feature `sync`, and no bound without it.
    pub trait MaybeSync {}
    impl<T: ?Sized> MaybeSync for T {}

    /// `Send` with the feature `sync`, and no bound without it.
    pub trait MaybeSend {}
    impl<T: ?Sized> MaybeSend for T {}
}

pub use self::chosen::{MaybeSend, MaybeSync};

/// The one reference-counted pointer of this crate.
pub type Rc<T> = chosen::Rc<T>;
