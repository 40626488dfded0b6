//! The plain and the quoted form of a value, and `traceln`.

use std::cell::RefCell;
use std::collections::HashSet;
use std::fmt;

use super::collections::{flex_list, flex_map, flex_set};
use super::text::{Piece, quote_char, quote_str};
use super::{
    At, Boxable, Guard, Map, Message, Native, Operand, Peek, Rc, Result, Set, Str, Value, Verbs, check_stack,
    send, too_large, verb,
};
use crate::embed::current;
use crate::output;

/// The most bytes of one printed form. Shared parts are printed each time, so a small value can exceed it.
const LONGEST: usize = 1 << 30;

/// The plain form, in which a string or a character is itself.
#[inline]
pub fn to_text(value: &impl Operand, at: At) -> Result<Str> {
    plain_form(&value.to_value(), at)
}

#[inline]
pub fn quote(value: &impl Operand, at: At) -> Result<Str> {
    quoted_form(&value.to_value(), at)
}

fn plain_form(value: &Value, at: At) -> Result<Str> {
    let mut text = Str::new();
    if append_scalar(value, &mut text) { Ok(text) } else { quoted_form(value, at) }
}

fn quoted_form(value: &Value, at: At) -> Result<Str> {
    let mut printer = Printer { page: Rc::default(), at };
    printer.quote(value)?;
    Ok(printer.page.text.take())
}

/// Appends the plain form of a value that has no parts, or gives `false`.
fn append_scalar(value: &Value, out: &mut Str) -> bool {
    match value.peek() {
        Peek::Null => ().append_to(out),
        Peek::Bool(truth) => truth.append_to(out),
        Peek::Int(number) => number.append_to(out),
        Peek::Float(number) => number.append_to(out),
        Peek::Char(character) => character.append_to(out),
        _ => return value.view::<Str>().map(|text| text.append_to(out)).is_some(),
    }
    true
}

#[inline]
pub fn traceln(value: &impl Operand, at: At) -> Result<()> {
    to_text(value, at).map(|line| write_line(&line))
}

pub(super) fn trace_all(values: &[Value], at: At) -> Result<()> {
    let mut line = Str::new();
    for (position, value) in values.iter().enumerate() {
        line.push_str(if position > 0 { " " } else { "" });
        line.append(&to_text(value, at)?);
    }
    write_line(&line);
    Ok(())
}

pub fn write_line(line: &Str) {
    match current::innermost(|settings| &settings.print) {
        Some(sink) => sink(line.as_str()),
        None => output::write_line(line.as_bytes()),
    }
}

/// The `_printOn` of a value that has none of its own.
pub(super) fn print_on(value: &Value, out: &Value, at: At) -> Result<()> {
    match out.as_native::<Printer>() {
        Some(printer) => printer.at(at).plain(value),
        None => send(out, const { verb("print") }, &mut [Value::Str(to_text(value, at)?)], at).map(drop),
    }
}

/// Gathers the form of one value. It is also the `out` that a script's `_printOn` is given.
pub struct Printer {
    page: Rc<Page>,
    at: At,
}

#[derive(Default)]
struct Page {
    text: RefCell<Str>,
    /// The identities of the values that are being printed, one inside the other.
    open: RefCell<HashSet<usize>>,
}

impl Printer {
    /// A printer onto the same page.
    fn at(&self, at: At) -> Self {
        Self { page: Rc::clone(&self.page), at }
    }

    pub(super) fn write(&mut self, text: &str) -> Result<()> {
        let mut page = self.page.text.borrow_mut();
        page.push_str(text);
        if page.as_bytes().len() > LONGEST { Err(too_large(self.at)) } else { Ok(()) }
    }

    /// What `write!` calls.
    pub(super) fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> Result<()> {
        self.write(&fmt::format(text))
    }

    pub(super) fn plain(&mut self, value: &Value) -> Result<()> {
        let is_done = append_scalar(value, &mut self.page.text.borrow_mut());
        if is_done { Ok(()) } else { self.quote(value) }
    }

    fn quote(&mut self, value: &Value) -> Result<()> {
        // Every cycle passes through a placeholder, or through what has an identity.
        let identity = match (value.peek(), value) {
            (Peek::Identity(identity), _) => identity,
            (Peek::Compound, Value::Placeholder(placeholder)) => placeholder.identity(),
            _ => return self.write_quoted(value.resolved()),
        };
        if !self.page.open.borrow_mut().insert(identity) {
            return self.write("<**CYCLE**>");
        }
        let outcome = self.write_quoted(value.resolved());
        self.page.open.borrow_mut().remove(&identity);
        outcome
    }

    fn write_quoted(&mut self, value: &Value) -> Result<()> {
        check_stack(self.at)?;
        match value {
            Value::Unit | Value::Bool(_) | Value::Int(_) | Value::Big(_) | Value::Float(_) => {
                self.plain(value)
            }
            Value::Char(character) => self.write(quote_char(*character).as_str()),
            Value::Str(text) => self.write(quote_str(text).as_str()),
            Value::Bytes(bytes) => write!(self, "{bytes}"),
            Value::Region(region) => write!(self, "{region}"),
            Value::List(list) => self.quote_each("[", list.iter(), "]"),
            Value::Map(map) => self.write_map(map),
            Value::Set(set) => self.write_set(set),
            Value::FlexList(list) => {
                self.quote_each("[", flex_list::snapshot(list).iter(), "]")?;
                self.quote_each(".diverge(", list.guards(), ")")
            }
            Value::FlexMap(map) => {
                self.write_map(&flex_map::snapshot(map))?;
                self.quote_each(".diverge(", map.guards(), ")")
            }
            Value::FlexSet(set) => {
                self.write_set(&flex_set::snapshot(set))?;
                self.quote_each(".diverge(", set.guards(), ")")
            }
            Value::Ejector(_) => self.write("<ejector>"),
            Value::Placeholder(_) => self.write("<promise>"),
            Value::Guard(Guard::NullOk) => self.write("<NullOk>"),
            Value::Guard(guard) => self.write(guard.name()),
            Value::Predefined(object) => self.write(object.name),
            Value::Native(object) => object.print(self),
            Value::Object(object) if object.class().has("_printOn", 1) => {
                self.ask(value, object.class().name)
            }
            Value::Object(object) => write!(self, "<{}>", object.class().name),
        }
    }

    /// An exception in a `_printOn` shows in the text, and goes no further.
    fn ask(&mut self, object: &Value, name: &str) -> Result<()> {
        let out = Value::native(self.at(self.at));
        let Err(error) = send(object, const { verb("_printOn") }, &mut [out], self.at) else { return Ok(()) };
        error.into_exception()?;
        write!(self, "<** <{name}> throws when printed **>")
    }

    pub(super) fn quote_each<'v>(
        &mut self,
        start: &str,
        values: impl IntoIterator<Item = &'v Value>,
        end: &str,
    ) -> Result<()> {
        self.write(start)?;
        for (position, value) in values.into_iter().enumerate() {
            self.write(if position > 0 { ", " } else { "" })?;
            self.quote(value)?;
        }
        self.write(end)
    }

    fn write_map(&mut self, map: &Map<Value>) -> Result<()> {
        self.write("[")?;
        for (position, (key, value)) in map.iter().enumerate() {
            self.write(if position > 0 { ", " } else { "" })?;
            self.quote(key)?;
            self.write(" => ")?;
            self.quote(value)?;
        }
        self.write(if map.is_empty() { "].asMap()" } else { "]" })
    }

    fn write_set(&mut self, set: &Set) -> Result<()> {
        self.quote_each("[", set.iter(), "].asSet()")
    }
}

methods! {
    const PRINTER_VERBS;
    fn receive_as_printer(printer: &mut Printer, _) {
        "print"(value) => printer.plain(value)?,
        "println"(value) => printer.plain(value).and_then(|()| printer.write("\n"))?,
        "quote"(value) => printer.quote(value)?,
    }
}

impl Native for Printer {
    fn verbs(&self) -> Verbs {
        PRINTER_VERBS
    }

    fn receive(&self, receiver: &Value, message: Message<'_>) -> Result<Value> {
        receive_as_printer(&mut self.at(message.at), receiver, message)
    }

    fn print(&self, printer: &mut Printer) -> Result<()> {
        printer.write("<printer>")
    }
}
