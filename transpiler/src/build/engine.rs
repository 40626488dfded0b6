//! What a build script says of the `rhai::Engine` that will be its scripts' host.

use super::modules::Message;
use crate::ir::{Declared, EngineFacts};

/// What ironloop should know of the `rhai::Engine` that scripts will be called with. Most engines need nothing said.
///
/// # Examples
///
/// ```no_run
/// use ironloop::{Build, EngineHost};
///
/// let engine = EngineHost::new().overrides("to_upper").returns("tax_rate", "f64");
/// Build::new().engine(engine).script("scripts").compile()?;
/// # Ok::<(), ironloop::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use = "it does nothing until it is given to `Build::engine`"]
pub struct EngineHost {
    overrides: Vec<String>,
    results: Vec<(String, String)>,
}

impl EngineHost {
    /// An engine that overrides no built-in, and whose functions may give anything.
    ///
    /// ```
    /// let engine = ironloop::EngineHost::new();
    /// ```
    pub fn new() -> Self {
        Self::default()
    }

    /// Says that the engine replaces a built-in function or operator, for types that the built-in takes.
    ///
    /// Every call of that name then goes to the engine. An overload for the application's own types needs no mention.
    ///
    /// ```
    /// let engine = ironloop::EngineHost::new().overrides("to_upper").overrides("/");
    /// ```
    pub fn overrides(mut self, name: impl AsRef<str>) -> Self {
        self.overrides.push(name.as_ref().to_owned());
        self
    }

    /// Declares what every function or method of this name gives, so that the code which uses it is typed.
    ///
    /// The name may be qualified, as in `tax::rate`, or be a property's after a dot, as in `.price`. The type is `()`,
    /// `bool`, `i64`, `f64`, `char`, `String`, or a `Vec` of one. A value of another type is an error at run time.
    ///
    /// ```
    /// let engine = ironloop::EngineHost::new().returns("tax_rate", "f64").returns(".quantity", "i64");
    /// ```
    pub fn returns(mut self, name: impl AsRef<str>, rust_type: impl AsRef<str>) -> Self {
        self.results.push((name.as_ref().to_owned(), rust_type.as_ref().to_owned()));
        self
    }

    pub(super) fn facts(&self) -> Result<EngineFacts, Message> {
        let result = |(name, written): &(String, String)| match Declared::parse(written) {
            Some(ty) => Ok((name.clone(), ty)),
            None => Err(Message::refusal(format!("{name:?} cannot be declared to give {written:?}"))
                .help(format!("the type is {}; anything else needs no declaration", Declared::SPELLINGS))),
        };
        let results = self.results.iter().map(result).collect::<Result<_, _>>()?;
        Ok(EngineFacts { overrides: self.overrides.iter().cloned().collect(), results })
    }
}
