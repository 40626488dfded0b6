//! Warnings of what is valid Riff and hardly ever meant. Any word is a variable, so most slips of the pen are such.

use std::collections::{BTreeMap, BTreeSet};

use super::Lowering;
use crate::lang::riff::ast::{self, ExprKind as Ast};
use crate::lang::riff::habits::{KEYWORDS, NAMES, comment_help};
use crate::lang::riff::lexer;
use crate::source::{Diagnostic, Span, closest};

/// Each warning looks through all the names, so a script full of them would take too long.
const MOST_WARNINGS: usize = 100;

/// What a script reads and sets, by name.
#[derive(Default)]
pub struct Mentions {
    /// The first read of each global that nothing assigns to, with the local that may have been meant.
    unset: BTreeMap<String, (Span, Option<String>)>,
    /// A subscript makes a null variable a table.
    subscripted: BTreeSet<String>,
    /// The first read of each member.
    read_members: BTreeMap<String, Span>,
    set_members: BTreeSet<String>,
}

impl Lowering<'_> {
    pub(super) fn note_read(&mut self, name: &str, span: Span) {
        let is_unset = self.frame.local(name).is_none()
            && !self.hindsight.meanings.assigned_globals.contains(name)
            && self.predefined(name).is_none()
            && !Self::is_predefined_value(name)
            && !self.is_given(name);
        if is_unset && !self.mentions.unset.contains_key(name) && self.mentions.unset.len() < MOST_WARNINGS {
            let locals = self.frame.scopes.iter().flat_map(|scope| scope.locals.keys());
            let near = closest(name, locals.map(String::as_str)).map(str::to_owned);
            self.mentions.unset.insert(name.to_owned(), (span, near));
        }
    }

    /// `links` are the subscripts and members that follow `root`.
    pub(super) fn note_chain(&mut self, root: &ast::Expr, links: &[&ast::Expr], is_read: bool) {
        match &root.kind {
            Ast::Name(name) if is_read && NAMES.help(name).is_some() => self.note_read(name, root.span),
            Ast::Name(name) => drop(self.mentions.subscripted.insert(name.clone())),
            _ => {}
        }
        let Mentions { read_members, set_members, .. } = &mut self.mentions;
        for link in links {
            match &link.kind {
                Ast::Member { name, .. } if is_read => {
                    read_members.entry(name.text.clone()).or_insert(name.span);
                }
                Ast::Member { name, .. } => drop(set_members.insert(name.text.clone())),
                _ => set_members.extend(link.keys().iter().filter_map(literal_text).map(str::to_owned)),
            }
        }
    }

    /// `+` and `..` join strings in other languages.
    pub(super) fn warn_of_text_as_number<'e>(&mut self, operands: impl IntoIterator<Item = &'e ast::Expr>) {
        let is_words = |text: &str| !text.is_empty() && !text.contains(|c: char| c.is_ascii_digit());
        if let Some(operand) =
            operands.into_iter().find(|operand| literal_text(operand).is_some_and(is_words))
        {
            let warning = Diagnostic::warning(operand.span, "this string is used as a number");
            self.diagnostics.push(warning.with_help("join strings with `#`"));
        }
    }

    /// `print "text"` is two statements, neither of which does anything.
    pub(super) fn warn_of_idle_function(&mut self, statement: &ast::Expr) {
        if let Ast::Name(name) = &statement.kind
            && self.frame.local(name).is_none()
            && self.predefined(name).is_some()
        {
            let warning = Diagnostic::warning(statement.span, format!("the function `{name}` is not called"));
            self.diagnostics.push(warning.with_help(format!("a call needs parentheses: `{name}(…)`")));
        }
    }

    /// `{key = value}` sets a key in Lua.
    pub(super) fn warn_of_keyed_items(&mut self, items: &[ast::Expr]) {
        if let Some(Ast::Assign { target, operator: None, .. }) = items.first().map(|item| &item.kind)
            && let Ast::Name(name) = &target.kind
        {
            let warning = Diagnostic::warning(
                target.span,
                format!("this assigns to a variable `{name}`, not to a key"),
            );
            let help = format!("a table literal lists only values: set a key with `t.{name} = value`");
            self.diagnostics.push(warning.with_help(help));
        }
    }

    pub(super) fn warn_of_what_is_never_set(&mut self) {
        let Mentions { unset, subscripted, read_members, set_members } = &self.mentions;
        let meanings = &self.hindsight.meanings;
        let globals =
            || meanings.assigned_globals.iter().chain(meanings.definitions.keys()).chain(subscripted);
        let mut reads: Vec<_> = unset.iter().filter(|(name, _)| !subscripted.contains(*name)).collect();
        reads.sort_by_key(|(_, (span, _))| *span);
        // The rest of a line that is in another language needs no warnings of its own.
        let mut foreign_line = None;
        for (name, (span, local)) in reads {
            let line = (span.file, self.sources.position(*span).line);
            // A call has had its own warning.
            if foreign_line == Some(line) || self.diagnostics.iter().any(|known| known.span == *span) {
                continue;
            }
            let before = &self.sources.file(span.file).text()[..span.start as usize];
            let foreign = comment_help(before).or_else(|| KEYWORDS.help(name));
            foreign_line = foreign.map(|_| line);
            let keywords = lexer::KEYWORDS.iter().copied().filter(|_| name.len() > 2);
            let warning = Diagnostic::warning(*span, format!("nothing assigns to `{name}`, so it is null"))
                .suggesting(name, globals().chain(local).map(String::as_str).chain(keywords));
            self.diagnostics.push(warning.advising(foreign.or_else(|| NAMES.help(name))));
        }
        // A computed key may set any member, so only a likely slip earns a warning.
        for (name, span) in
            read_members.iter().filter(|(name, _)| !set_members.contains(*name)).take(MOST_WARNINGS)
        {
            let warning = Diagnostic::warning(*span, format!("nothing assigns to a member `{name}`"))
                .suggesting(name, set_members.iter().map(String::as_str).filter(|_| name.len() > 2))
                .advising(NAMES.help(&format!(".{name}")));
            self.diagnostics.extend(warning.help.is_some().then_some(warning));
        }
    }
}

fn literal_text(expr: &ast::Expr) -> Option<&str> {
    if let Ast::Str(bytes) = &expr.kind { str::from_utf8(bytes).ok() } else { None }
}
