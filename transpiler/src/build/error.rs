//! Why a build failed.

use std::fmt;

use annotate_snippets::{Group, Level, Renderer};

use super::modules::Message;

/// All that was wrong with a build, drawn as a compiler's diagnostics.
///
/// `Debug` shows the same text as `Display`, so that the error reads well when `main` returns it or unwraps it.
///
/// # Examples
///
/// ```
/// let error = ironloop::Build::new().script("missing.rhai").out_dir("unused").compile().unwrap_err();
/// assert!(error.to_string().starts_with("error: cannot read `missing.rhai`"));
/// ```
#[derive(Clone)]
pub struct Error {
    /// Each one is drawn, with no line end after it.
    errors: Vec<String>,
}

impl Error {
    /// Fails if any of the messages is an error.
    pub(super) fn check(messages: &[Message]) -> Result<(), Self> {
        let errors: Vec<String> = messages.iter().filter_map(draw_error).collect();
        if errors.is_empty() { Ok(()) } else { Err(Self { errors }) }
    }
}

fn draw_error(message: &Message) -> Option<String> {
    let draw = |title: &str, help: Option<&str>| {
        let help = help.map(|help| Level::HELP.message(help));
        Renderer::plain().render(&[Group::with_title(Level::ERROR.primary_title(title)).elements(help)])
    };
    match message {
        Message::Located(report) => message.as_warning().is_none().then(|| report.drawn.clone()),
        Message::Refusal { message, help } => Some(draw(message, help.as_deref())),
        Message::Crash { subject, cause } => Some(draw(
            &format!("sorry, the compiler crashed on {subject}: this is a bug in ironloop, not in your code"),
            Some(&format!("please report it with those files and this cause: {cause}")),
        )),
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.errors.join("\n\n"))
    }
}

impl fmt::Debug for Error {
    /// The first line finishes the `Error: ` that Rust prints for `main`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ironloop could not compile the scripts\n\n{self}\n")
    }
}

impl std::error::Error for Error {}
