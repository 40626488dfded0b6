//! What other languages call things, and what Rhai does.

use crate::source::Habits;

/// Words that start a statement elsewhere, and are only names here.
pub const KEYWORDS: Habits = Habits(&[
    ("function def func fun", "define a function with `fn`"),
    ("elif elsif elseif", "write `else if`"),
    ("int float double string String char bool boolean auto local val", "declare a variable with `let`"),
    ("final", "declare a constant with `const`"),
    ("class struct enum interface impl", "scripts define no types: keep data in a map, `#{ key: value }`"),
    ("foreach", "write `for item in items`"),
    ("unless", "write `if !condition`"),
    ("raise", "raise an error with `throw`"),
    ("except", "write `catch (error)`"),
    ("finally", "`try` has no `finally`: put that code after the `catch` block"),
    ("pub", "functions are public unless marked `private`"),
    ("from require include", "load a module with `import \"path\" as name`"),
    ("echo puts", "print a line with `print(value)`"),
    ("del delete", "remove a key with `map.remove(\"key\")`"),
    ("global", "a function sees no outer variable but the constants, as `global::NAME`"),
]);

/// Names that the library lacks, or has for other types.
pub const NAMES: Habits = Habits(&[
    ("None NULL Null Nil none undefined nullptr", "the absence of a value is `()`"),
    ("self", "a function that is called as a method has its receiver in `this`"),
    ("pass", "a block that does nothing is `{}`"),
    ("end", "a block ends with `}`"),
    (
        "console System fmt println() printf() puts() echo() alert() writeln()",
        "print a line with `print(value)`, and put values in text with back-ticks: `${value}`",
    ),
    ("format() sprintf()", "put values in text with back-ticks: `${value}`"),
    ("Math math", "the mathematical functions need no prefix: `sqrt(x)`, `max(a, b)`, `PI()`"),
    ("PI", "it is a function: write `PI()`"),
    ("JSON json", "write `parse_json(text)` and `map.to_json()`"),
    ("Object", "write `map.keys()` or `map.values()`"),
    ("not()", "negate with `!`"),
    ("length() size() count() strlen() lenght() .length .lenght .size .count", "the length is `len()`"),
    ("str() String() string() toString() tostring()", "convert with `to_string()`"),
    (
        "i64:int() string:int() string:to_int() parseInt() Number() tonumber()",
        "read a number from text with `parse_int(text)`, and convert a float with `to_int()`",
    ),
    (
        "float() string:to_float() parseFloat()",
        "read a number from text with `parse_float(text)`, and convert an integer with `to_float()`",
    ),
    ("type() typeof() isinstance()", "`type_of(value)` gives the name of a type"),
    ("upper() toUpperCase() to_uppercase()", "write `to_upper()`"),
    ("lower() toLowerCase() to_lowercase()", "write `to_lower()`"),
    ("strip()", "write `trim()`, which changes the string in place"),
    (
        "substring() substr() slice()",
        "write `text.sub_string(start, length)` or `items.extract(start, length)`",
    ),
    ("includes() has() has_key() contains_key() hasOwnProperty()", "write `contains(x)`, or `x in items`"),
    ("array:add() array:append() push_back()", "add an element with `push(x)`"),
    ("string:push()", "append to a string with `+=`"),
    ("each()", "write `for item in items`"),
    ("any()", "write `some(|x| …)`"),
    ("every()", "write `all(|x| …)`"),
    ("sum() fold()", "write `items.reduce(|sum, x| sum + x, 0)`"),
    ("join()", "there is no `join`: build the string with `+=` in a loop"),
    ("sorted()", "`items.sort()` sorts in place"),
    ("iter() into_iter() collect()", "arrays need no iterator: loop over one, or `map` it, directly"),
    ("enumerate()", "write `for (item, index) in items`"),
    ("items() entries() pairs()", "loop over `map.keys()`, and read each value with `map[key]`"),
    ("clone() copy()", "assignment already makes a copy"),
    ("pow() powi() powf()", "write `base ** exponent`"),
    ("ceil()", "write `ceiling()`"),
    (
        "i64:sqrt() i64:floor() i64:round() i64:sin() i64:cos() i64:ln()",
        "it takes a float: convert with `to_float()`",
    ),
    ("range()", "count with a range, as in `for i in 0..10`"),
    ("assert()", "write `if !condition { throw \"message\"; }`"),
    ("print()", "`print` takes one value: join several with back-ticks, as in `${a} ${b}`"),
    ("map:.len map:.length", "the number of keys is `len()`, with parentheses"),
    ("map:.keys map:.values", "it is a method: call it with parentheses"),
    ("map:for()", "a map is not iterable: loop over its `keys()` or its `values()`"),
    ("i64:for()", "count with a range, as in `for i in 0..n`"),
]);
