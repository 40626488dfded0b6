//! The host of the test scripts. Its types have as few traits as they can, so that a needless copy fails the build.

mod callbacks;
mod checks;
mod depot;
mod sequences;
mod shop;
mod values;

pub use callbacks::*;
pub use checks::{check, checks_made};
pub use depot::*;
pub use sequences::*;
pub use shop::*;
pub use values::*;

pub const GREETING: &str = "hello";
pub const LIMIT: u16 = 500;
pub const PRIMES: [u8; 4] = [2, 3, 5, 7];
pub const RATES: &[f64] = &[0.5, 0.25];
pub static MOTTO: &str = "onward";
pub static COLOURS: &[&str] = &["red", "green"];

pub mod tax {
    pub const STANDARD: f32 = 0.25;

    pub fn on(amount: f64) -> f64 {
        amount * f64::from(STANDARD)
    }

    pub mod eu {
        pub fn add_member(members: &mut Vec<String>, name: &str) {
            members.push(name.to_owned());
        }
    }
}
