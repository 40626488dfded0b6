//! The scripts that check themselves, by calling the host's `check`.

use ironloop_embedded::app::checks_made;

macro_rules! checked {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            ironloop_embedded::$name::run().unwrap();
            // Many stand in a `catch`, which must have been reached.
            let script = include_str!(concat!("../scripts/checked/", stringify!($name), ".rhai"));
            assert_eq!(checks_made(), script.matches("check(").count());
        }
    )*};
}

checked!(boxing closures conversions dynamic fields lending loops names);
