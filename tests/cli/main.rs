//! The `ironloop` command, as a user calls it.

#![cfg(unix)]

mod cache;
mod commands;
mod explain;
mod files;
mod listings;
mod modules;
mod outputs;
mod riff;
mod sandbox;
mod toolchain;
