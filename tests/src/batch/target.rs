//! What a script is compiled into.

use clap::ValueEnum;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, ValueEnum)]
pub enum Target {
    /// A program of its own.
    #[default]
    Program,
    /// A module in edition 2021, where temporaries live longer.
    Module,
    /// A module with limits and the `sync` feature.
    SyncModule,
    /// A module in edition 2021 that uses the test host.
    Host,
    /// A module that uses the test host, with limits and the `sync` feature.
    SyncHost,
    /// A module that uses the test host with no `Clone` on its structs. It may be refused for that.
    HostWithoutClone,
}

impl Target {
    pub fn has_host(self) -> bool {
        matches!(self, Self::Host | Self::SyncHost | Self::HostWithoutClone)
    }

    pub(super) fn is_sync(self) -> bool {
        matches!(self, Self::SyncModule | Self::SyncHost)
    }

    pub(super) fn edition(self) -> &'static str {
        if matches!(self, Self::Module | Self::Host) { "2021" } else { "2024" }
    }

    /// The end of a test's name.
    pub fn mode_name(self, infer: bool) -> String {
        let inference = if infer { "infer" } else { "no_infer" };
        match self.to_possible_value().filter(|_| self != Self::Program) {
            Some(value) => format!("{}_{inference}", value.get_name().replace('-', "_")),
            None => inference.to_owned(),
        }
    }
}
