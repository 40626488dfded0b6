//! What other languages call things, and what Monte does.

use crate::source::Habits;

/// Words that start a statement elsewhere, and are only names here.
pub const KEYWORDS: Habits = Habits(&[
    ("elif elsif elseif", "write `else if`"),
    (
        "let const local val int float string",
        "define a name with `def x := 1`, or a variable with `var x := 1`",
    ),
    ("function func fun", "define a function with `def`"),
    ("lambda", "write `fn x { x + 1 }`"),
    ("class struct new", "there are no classes: write a function that returns an `object`"),
    ("case default", "the arms of a `switch` look like `match ==1:` and `match _:`"),
    ("except", "write `catch problem:`"),
    ("foreach", "write `for item in (items):`"),
    ("loop do repeat", "write `while (true):`, and leave it with `break`"),
    ("print puts echo", "print a line with `traceln(value)`"),
    ("and or not", "the logical operators are `&&`, `||` and `!`"),
    ("is", "compare with `==`"),
]);

/// Names that are not predefined, and verbs that built-in objects do not answer.
pub const NAMES: Habits = Habits(&[
    ("None nil NULL undefined", "the absence of a value is `null`"),
    ("print println printf puts echo console System", "print a line with `traceln(value)`"),
    ("this self", "an object refers to itself by its own name"),
    ("len length() len() count()", "the length is `items.size()`"),
    ("range", "count with `for i in (0..!n):`"),
    ("enumerate", "write `for index => item in (items):`"),
    ("str tostring toString()", "put a value in text with back-ticks: `$value`"),
    ("String", "the guard of strings is `Str`"),
    ("Float float", "the guard of floats is `Double`"),
    ("Integer", "the guard of integers is `Int`"),
    ("Boolean", "the guard of booleans is `Bool`"),
    ("Math math abs sqrt min max", "these are methods of numbers, as in `x.abs()` and `a.max(b)`"),
    ("not", "negate with `!`"),
    ("raise", "write `throw(problem)`"),
    ("end", "a block ends where its indentation does"),
    (
        "List:push() List:append() List:pop() List:put()",
        "a list never changes: `items.diverge()` gives one that can",
    ),
    ("Map:put() Map:removeKey()", "a map never changes: `map.diverge()` gives one that can"),
    ("append()", "add an element with `push(x)`"),
    ("keys()", "write `getKeys()`, or `for key => value in (map):`"),
    ("values()", "write `getValues()`"),
    ("items() entries()", "write `for key => value in (map):`"),
    ("includes() has()", "write `contains(x)`"),
    ("upper() toUpper()", "write `toUpperCase()`"),
    ("lower() toLower()", "write `toLowerCase()`"),
    ("strip()", "write `trim()`"),
    ("substring() substr()", "write `slice(from, to)`"),
    ("map() filter() forEach()", "write a comprehension: `[for x in (items) ? (x > 0) x * 2]`"),
    ("List:join()", "the separator comes first: `\", \".join(items)`"),
]);
