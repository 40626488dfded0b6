//! Help for names that a writer brings from other languages.

/// Each row has some names, parted by spaces, and what to write in their place.
///
/// `name` is a variable or a keyword, `name()` a function or a method, and `.name` a property. A prefix, as in
/// `map:for()`, confines a row to one type of first operand.
#[derive(Clone, Copy, Debug, Default)]
pub struct Habits(pub &'static [(&'static str, &'static str)]);

impl Habits {
    pub fn help(self, name: &str) -> Option<&'static str> {
        self.0.iter().find(|(names, _)| names.split(' ').any(|known| known == name)).map(|&(_, help)| help)
    }

    /// `receiver` is the name of the first operand's type, if that is known.
    pub fn help_on_call(self, name: &str, receiver: Option<&str>) -> Option<&'static str> {
        let name = if name.starts_with('.') { name.to_owned() } else { format!("{name}()") };
        receiver.and_then(|receiver| self.help(&format!("{receiver}:{name}"))).or_else(|| self.help(&name))
    }
}
