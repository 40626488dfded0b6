//! Functions that take and give closures.

use ironloop_runtime::Error;

pub fn twice(start: i32, step: impl Fn(i32) -> i32) -> i32 {
    step(step(start))
}

pub fn each_word<F: FnMut(&str, usize)>(text: &str, mut visit: F) {
    text.split(' ').enumerate().for_each(|(position, word)| visit(word, position));
}

pub fn once(make: impl FnOnce() -> String) -> String {
    make()
}

pub fn through_reference(test: &dyn Fn(f64) -> bool, change: &mut dyn FnMut()) -> bool {
    change();
    test(1.5)
}

pub fn or_message(attempt: impl Fn() -> Result<i64, Error>) -> String {
    attempt().map_or_else(|error| error.message().to_owned(), |number| number.to_string())
}

pub fn passing_on(attempt: impl Fn() -> Result<i64, Error>) -> Result<i64, Error> {
    attempt()
}

pub fn adder(amount: i64) -> impl Fn(i64) -> i64 {
    move |number| number + amount
}

type Handler = Box<dyn FnMut(&str) -> i64>;

#[derive(Default)]
pub struct Bus {
    handlers: Vec<Handler>,
}

impl Bus {
    pub fn on(&mut self, handler: Handler) {
        self.handlers.push(handler);
    }

    pub fn listeners(&self) -> usize {
        self.handlers.len()
    }

    pub fn emit(&mut self, event: &str) -> i64 {
        self.handlers.iter_mut().map(|handler| handler(event)).sum()
    }
}
