//! Things to loop over.

#[derive(Clone)]
pub struct Countdown {
    pub left: u32,
}

impl Iterator for Countdown {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        self.left = self.left.checked_sub(1)?;
        Some(self.left + 1)
    }
}

pub fn countdown(left: u32) -> Countdown {
    Countdown { left }
}

pub fn countdowns() -> impl Iterator<Item = Countdown> {
    (1..3).map(countdown)
}

pub fn ask_queue(question: Box<dyn Fn(&Queue) -> i64>) -> i64 {
    question(&Queue { waiting: Vec::new(), served: 4 })
}

pub fn naturals() -> impl Iterator<Item = u64> {
    1..
}

pub fn numbers_in(text: &str) -> Result<impl Iterator<Item = i32>, String> {
    let numbers = text.split(',').filter_map(|part| part.parse().ok());
    if text.is_empty() { Err("no text".to_owned()) } else { Ok(numbers) }
}

pub fn multiples(keep: impl Fn(i64) -> bool) -> impl Iterator<Item = i64> {
    (1..).filter(move |&number| keep(number))
}

#[derive(Clone, Default)]
pub struct Queue {
    pub waiting: Vec<String>,
    pub served: i64,
}

impl Queue {
    pub fn names(&self) -> impl Iterator<Item = &String> {
        self.waiting.iter().cycle()
    }

    pub fn tickets(&mut self) -> impl Iterator<Item = i64> {
        std::iter::repeat_with(|| {
            self.served += 1;
            self.served
        })
    }

    pub fn empty_out(&mut self) -> impl Iterator<Item = String> {
        self.waiting.drain(..)
    }
}
