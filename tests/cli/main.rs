//! The `ironloop` command, as a user calls it.

#![cfg(unix)]

mod cache;
mod check;
mod commands;
mod explain;
mod files;
mod help;
mod listings;
mod manual;
mod mistakes;
mod modules;
mod outputs;
mod riff;
mod sandbox;
mod toolchain;
