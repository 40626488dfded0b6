//! Why a script cannot use something.

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Obstacle {
    /// The end of "`name` cannot be used from a script, because …".
    pub reason: String,
    pub remedy: Option<String>,
}

pub const WRAP_IT: &str = "add a plain public function that wraps it, and use that";

impl Obstacle {
    pub fn new(reason: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { reason: reason.into(), remedy: Some(remedy.into()) }
    }

    pub fn needs_wrapper(reason: impl Into<String>) -> Self {
        Self::new(reason, WRAP_IT)
    }

    pub fn private() -> Self {
        Self::new("it is not public", "make it `pub`")
    }

    /// The same obstacle, as it stands in the way of something that belongs to `owner`.
    pub fn of_owner(&self, owner: &str) -> Self {
        Self { reason: format!("`{owner}` cannot be used: {}", self.reason), remedy: self.remedy.clone() }
    }
}

/// Why a type, or one part of it, cannot cross between an application and a script.
#[derive(Clone, Debug)]
pub struct Misfit {
    /// The part at fault, as it is written.
    pub text: String,
    pub span: proc_macro2::Span,
    /// The end of "`text`, which …".
    pub flaw: String,
    pub remedy: Option<String>,
    /// The path, if the flaw is that no host file defines it.
    pub unknown_path: Option<String>,
}

impl Misfit {
    /// `place` is where the type stands: "its result".
    pub fn in_place(self, place: &str) -> Obstacle {
        Obstacle { reason: format!("{place} uses `{}`, which {}", self.text, self.flaw), remedy: self.remedy }
    }
}
