#![no_main]

use ironloop_fuzz::{Language, fuzz};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| fuzz(Language::Monte, bytes));
