//! `_makeInt` and `_makeDouble`, which read numerals.

use crate::monte::{
    At, Bytes, Error, Int, Message, Native, Operand, Peek, Predefined, Printer, Result, Str, Value, Verbs,
    ejected, int, mismatch, quote, template,
};

static MAKE_INT: Predefined = Predefined {
    name: "<makeInt(radix 10)>",
    verbs: INT_MAKER_VERBS,
    receive: |(), receiver, message| receive_as_int_maker(10, receiver, message),
};

static MAKE_DOUBLE: Predefined =
    Predefined { name: "<makeDouble>", verbs: DOUBLE_MAKER_VERBS, receive: receive_as_double_maker };

pub fn make_int() -> Value {
    Value::Predefined(&MAKE_INT)
}

pub fn make_double() -> Value {
    Value::Predefined(&MAKE_DOUBLE)
}

/// A literal that does not fit a word. The lexer has checked its digits.
pub fn big(digits: &Str, radix: i64) -> Int {
    int::parse(digits.as_bytes(), radix as u32).unwrap_or_default()
}

pub fn parse_int(text: &impl Operand, at: At) -> Result<Int> {
    parse_int_or_eject(text, &Value::Unit, at)
}

pub fn parse_int_or_eject(text: &impl Operand, exit: &Value, at: At) -> Result<Int> {
    parse_in_radix(text, 10, exit, at)
}

pub fn parse_double(text: &impl Operand, at: At) -> Result<f64> {
    parse_double_or_eject(text, &Value::Unit, at)
}

pub fn parse_double_or_eject(text: &impl Operand, exit: &Value, at: At) -> Result<f64> {
    let numeral = str::from_utf8(numeral(text, at)?).unwrap_or_default();
    numeral.parse().map_err(|_| unreadable(&text.to_value(), "a Double", exit, at))
}

fn parse_in_radix(text: &impl Operand, radix: u32, exit: &Value, at: At) -> Result<Int> {
    int::parse(numeral(text, at)?, radix).ok_or_else(|| unreadable(&text.to_value(), "an Int", exit, at))
}

fn parse_bytes(bytes: &Value, radix: u32, exit: &Value, at: At) -> Result<Int> {
    let numeral = bytes.expect_ref::<Bytes>(at)?.as_bytes().trim_ascii();
    int::parse(numeral, radix).ok_or_else(|| unreadable(bytes, "an Int", exit, at))
}

fn numeral(text: &impl Operand, at: At) -> Result<&[u8]> {
    match text.peek() {
        Peek::Text(bytes) => Ok(bytes.trim_ascii()),
        _ => Err(mismatch("Str", text.type_name(), at)),
    }
}

#[cold]
fn unreadable(text: &Value, wanted: &str, exit: &Value, at: At) -> Error {
    match quote(text, at) {
        Ok(text) => {
            ejected(exit, Value::Str(template().push(&text).text(" is not ").text(wanted).finish()), at)
        }
        Err(error) => error,
    }
}

/// What `withRadix` gives.
struct IntMaker {
    radix: u32,
}

impl Native for IntMaker {
    fn verbs(&self) -> Verbs {
        INT_MAKER_VERBS
    }

    fn receive(&self, receiver: &Value, message: Message<'_>) -> Result<Value> {
        receive_as_int_maker(self.radix, receiver, message)
    }

    fn print(&self, printer: &mut Printer) -> Result<()> {
        printer.write(&format!("<makeInt(radix {})>", self.radix))
    }
}

fn with_radix(radix: &Value, at: At) -> Result<Value> {
    match radix.expect_size(at)? {
        radix @ 2..=36 => Ok(Value::native(IntMaker { radix: radix as u32 })),
        _ => Err(Error::failed(format_args!("a radix must be from 2 to 36"), at)),
    }
}

methods! {
    const INT_MAKER_VERBS;
    fn receive_as_int_maker(radix: u32, at) {
        "run"(text) => parse_in_radix(text, radix, &Value::Unit, at)?,
        "run"(text, exit) => parse_in_radix(text, radix, exit, at)?,
        "fromBytes"(bytes) => parse_bytes(bytes, radix, &Value::Unit, at)?,
        "fromBytes"(bytes, exit) => parse_bytes(bytes, radix, exit, at)?,
        "withRadix"(radix) => with_radix(radix, at)?,
    }
}

methods! {
    const DOUBLE_MAKER_VERBS;
    fn receive_as_double_maker(_: (), at) {
        "run"(text) => parse_double(text, at)?,
        "run"(text, exit) => parse_double_or_eject(text, exit, at)?,
    }
}
