//! What arrays, maps, strings and blobs have in common.

builtins! {
    "len" as len(a) -> i64 {
        inline {
            (&[T]) -> i64 = array::len;
        }
        (&Map<T>) -> i64 = map::len;
        (&Str) -> i64 = string::len;
        (&Blob) -> i64 = blob::len;
    }
    "is_empty" as is_empty(a) -> bool {
        (&[T]) -> bool = array::is_empty;
        (&Map<T>) -> bool = map::is_empty;
        (&Str) -> bool = string::is_empty;
        (&Blob) -> bool = blob::is_empty;
        (Range) -> bool = ranges::is_empty;
        (RangeInclusive) -> bool = ranges::is_empty_inclusive;
    }
    "get" as get(a, b) -> Value {
        (&[T], i64) -> Option<T> = array::get, clones, refused_by_constant;
        (&Map<T>, &Str) -> Option<T> = map::get, clones;
        (&Str, i64) -> Option<char> = string::get;
        (&Blob, i64) -> i64 = blob::get;
    }
    "set" as set(&mut a, b, c) -> () {
        (&mut Vec<T>, i64, T) -> () = array::set, refused_by_constant;
        (&mut Map<T>, &Str, T) -> () = map::set, refused_by_constant;
        (&mut Str, i64, char) -> () = string::set, refused_by_constant;
        (&mut Blob, i64, i64) -> () = blob::set, refused_by_constant;
    }

    "contains" as contains(a, b) -> bool {
        (&[i64], i64) -> bool = array::contains_int;
        (&[char], char) -> bool = array::contains_char;
        (&[Str], &Str) -> bool = array::contains_text;
        (&[I], &Any) -> Result<bool> = array::contains;
        (&Map<T>, &Str) -> bool = map::contains;
        (&Str, &Str) -> bool = string::contains;
        (&Str, char) -> bool = string::contains_char;
        (&Blob, i64) -> bool = blob::contains;
        (Range, i64) -> bool = ranges::contains, refused_by_constant;
        (RangeInclusive, i64) -> bool = ranges::contains_inclusive, refused_by_constant;
    }
    "index_of" as index_of(&mut a, b) -> i64 {
        (&[T], Callback<(&T, i64), Truth, 0>) -> Result<i64> = array::position;
        (&[i64], i64) -> i64 = array::index_of_int;
        (&[char], char) -> i64 = array::index_of_char;
        (&[Str], &Str) -> Result<i64> = array::by_name::index_of_text, names_function(1);
        (&mut Vec<Value>, &FnPtr) -> Result<i64> = array::by_pointer::position;
        (&mut Vec<Value>, &Str) -> Result<i64> = array::by_name::index_of, names_function(1);
        (&[I], &Any) -> Result<i64> = array::index_of;
        (&Str, &Str) -> i64 = string::index_of;
        (&Str, char) -> i64 = string::index_of_char;
    }
    "index_of" as index_of_3(&mut a, b, c) -> i64 {
        (&[T], Callback<(&T, i64), Truth, 0>, i64) -> Result<i64> = array::position_from;
        (&[Str], &Str, i64) -> Result<i64> = array::by_name::index_of_text_from, names_function(1);
        (&mut Vec<Value>, &FnPtr, i64) -> Result<i64> = array::by_pointer::position_from;
        (&mut Vec<Value>, &Str, i64) -> Result<i64> = array::by_name::index_of_from, names_function(1);
        (&[I], &Any, i64) -> Result<i64> = array::index_of_from;
        (&Str, &Str, i64) -> i64 = string::index_of_from;
        (&Str, char, i64) -> i64 = string::index_of_char_from;
    }

    "push" as push(&mut a, b) -> () {
        (&mut Vec<T>, T) -> () = array::push, refused_by_constant;
        (&mut Blob, i64) -> () = blob::push, refused_by_constant;
    }
    "append" as append(&mut a, b) -> () {
        (&mut Vec<T>, Vec<T>) -> () = array::append, refused_by_constant;
        (&mut Str, &Blob) -> () = concat::append_blob, refused_by_constant;
        (&mut Str, &Any) -> () = concat::append, displays, refused_by_constant;
        (&mut Blob, &Blob) -> () = blob::append, refused_by_constant;
        (&mut Blob, i64) -> () = blob::push, refused_by_constant;
        (&mut Blob, &Str) -> () = blob::append_text, refused_by_constant;
        (&mut Blob, char) -> () = blob::append_char, refused_by_constant;
    }
    "insert" as insert(&mut a, b, c) -> () {
        (&mut Vec<T>, i64, T) -> () = array::insert, refused_by_constant;
        (&mut Blob, i64, i64) -> () = blob::insert, refused_by_constant;
    }
    "pad" as pad(&mut a, b, c) -> () {
        (&mut Vec<T>, i64, T) -> Result<()> = array::pad, clones, refused_by_constant;
        (&mut Str, i64, char) -> Result<()> = string::pad_char, refused_by_constant;
        (&mut Str, i64, &Str) -> Result<()> = string::pad, refused_by_constant;
        (&mut Blob, i64, i64) -> Result<()> = blob::pad, refused_by_constant;
    }
    "mixin" as mixin(&mut a, b) -> () {
        (&mut Map<T>, Map<T>) -> () = map::mixin, refused_by_constant;
    }
    "fill_with" as fill_with(&mut a, b) -> () {
        (&mut Map<T>, Map<T>) -> () = map::fill_with, refused_by_constant;
    }

    "pop" as pop(&mut a) -> Value {
        (&mut Vec<T>) -> Option<T> = array::pop, refused_by_constant;
        (&mut Str) -> Option<char> = string::pop, refused_by_constant;
        (&mut Blob) -> i64 = blob::pop, refused_by_constant;
    }
    "pop" as pop_2(&mut a, b) -> Str {
        (&mut Str, i64) -> Str = string::pop_many, refused_by_constant;
    }
    "shift" as shift(&mut a) -> Value {
        (&mut Vec<T>) -> Option<T> = array::shift, refused_by_constant;
        (&mut Blob) -> i64 = blob::shift, refused_by_constant;
    }
    "remove" as remove(&mut a, b) -> Value {
        (&mut Vec<T>, i64) -> Option<T> = array::remove, refused_by_constant;
        (&mut Map<T>, &Str) -> Option<T> = map::remove, refused_by_constant;
        (&mut Str, &Str) -> () = string::remove, refused_by_constant;
        (&mut Str, char) -> () = string::remove_char, refused_by_constant;
        (&mut Blob, i64) -> i64 = blob::remove, refused_by_constant;
    }
    "clear" as clear(&mut a) -> () {
        (&mut Vec<T>) -> () = array::clear, refused_by_constant;
        (&mut Map<T>) -> () = map::clear, refused_by_constant;
        (&mut Str) -> () = string::clear, refused_by_constant;
        (&mut Blob) -> () = blob::clear, refused_by_constant;
    }
    "truncate" as truncate(&mut a, b) -> () {
        (&mut Vec<T>, i64) -> () = array::truncate, refused_by_constant;
        (&mut Str, i64) -> () = string::truncate, refused_by_constant;
        (&mut Blob, i64) -> () = blob::truncate, refused_by_constant;
    }
    "chop" as chop(&mut a, b) -> () {
        (&mut Vec<T>, i64) -> () = array::chop, refused_by_constant;
        (&mut Blob, i64) -> () = blob::chop, refused_by_constant;
    }
    "reverse" as reverse(&mut a) -> () {
        (&mut Vec<T>) -> () = array::reverse, refused_by_constant;
        (&mut Blob) -> () = blob::reverse, refused_by_constant;
    }

    "extract" as extract(a, b) -> Value {
        (&[T], i64) -> Vec<T> = array::extract_from, clones, refused_by_constant;
        (&[T], Range) -> Vec<T> = array::extract_range, clones, refused_by_constant;
        (&[T], RangeInclusive) -> Vec<T> = array::extract_range, clones, refused_by_constant;
        (&Blob, i64) -> Blob = blob::extract_from, refused_by_constant;
        (&Blob, Range) -> Blob = blob::extract_range, refused_by_constant;
        (&Blob, RangeInclusive) -> Blob = blob::extract_range, refused_by_constant;
    }
    "extract" as extract_3(a, b, c) -> Value {
        (&[T], i64, i64) -> Vec<T> = array::extract, clones, refused_by_constant;
        (&Blob, i64, i64) -> Blob = blob::extract, refused_by_constant;
    }
    "splice" as splice(&mut a, b, c) -> () {
        (&mut Vec<T>, Range, Vec<T>) -> () = array::splice_range, refused_by_constant;
        (&mut Vec<T>, RangeInclusive, Vec<T>) -> () = array::splice_range, refused_by_constant;
        (&mut Blob, Range, Blob) -> () = blob::splice_range, refused_by_constant;
        (&mut Blob, RangeInclusive, Blob) -> () = blob::splice_range, refused_by_constant;
    }
    "splice" as splice_4(&mut a, b, c, d) -> () {
        (&mut Vec<T>, i64, i64, Vec<T>) -> () = array::splice, refused_by_constant;
        (&mut Blob, i64, i64, Blob) -> () = blob::splice, refused_by_constant;
    }
    "split" as split(a) -> Value {
        (&Str) -> Vec<Str> = string::split_whitespace;
    }
    "split" as split_2(&mut a, b) -> Value {
        (&Str, &Str) -> Vec<Str> = string::split;
        (&Str, char) -> Vec<Str> = string::split_char;
        (&Str, i64) -> Vec<Str> = string::split_at;
        (&mut Vec<T>, i64) -> Vec<T> = array::split, refused_by_constant;
        (&mut Blob, i64) -> Blob = blob::split, refused_by_constant;
    }
    "split" as split_3(a, b, c) -> Value {
        (&Str, &Str, i64) -> Vec<Str> = string::split_limited;
        (&Str, char, i64) -> Vec<Str> = string::split_char_limited;
    }

    "drain" as drain(&mut a, b) -> Value {
        (&mut Vec<T>, Callback<(&T, i64), Truth, 0>) -> Result<Vec<T>> = array::drain_where, refused_by_constant;
        (&mut Map<T>, Callback<(&Str, &T), Truth, 1>) -> Result<Map<T>> = map::drain, refused_by_constant;
        (&mut Vec<T>, Range) -> Vec<T> = array::drain_range, refused_by_constant;
        (&mut Vec<T>, RangeInclusive) -> Vec<T> = array::drain_range, refused_by_constant;
        (&mut Blob, Range) -> Blob = blob::drain_range, refused_by_constant;
        (&mut Blob, RangeInclusive) -> Blob = blob::drain_range, refused_by_constant;
        (&mut Vec<Value>, &FnPtr) -> Result<Vec<Value>> = array::by_pointer::drain, refused_by_constant;
        (&mut Map<Value>, &FnPtr) -> Result<Map<Value>> = map::by_pointer::drain, refused_by_constant;
        (&mut Vec<Value>, &Str) -> Result<Vec<Value>> = array::by_name::drain, names_function(1), refused_by_constant;
    }
    "drain" as drain_3(&mut a, b, c) -> Value {
        (&mut Vec<T>, i64, i64) -> Vec<T> = array::drain, refused_by_constant;
        (&mut Blob, i64, i64) -> Blob = blob::drain, refused_by_constant;
    }
    "retain" as retain(&mut a, b) -> Value {
        (&mut Vec<T>, Callback<(&T, i64), Truth, 0>) -> Result<Vec<T>> = array::retain_where, refused_by_constant;
        (&mut Map<T>, Callback<(&Str, &T), Truth, 1>) -> Result<Map<T>> = map::retain, refused_by_constant;
        (&mut Vec<T>, Range) -> Vec<T> = array::retain_range, refused_by_constant;
        (&mut Vec<T>, RangeInclusive) -> Vec<T> = array::retain_range, refused_by_constant;
        (&mut Blob, Range) -> Blob = blob::retain_range, refused_by_constant;
        (&mut Blob, RangeInclusive) -> Blob = blob::retain_range, refused_by_constant;
        (&mut Vec<Value>, &FnPtr) -> Result<Vec<Value>> = array::by_pointer::retain, refused_by_constant;
        (&mut Map<Value>, &FnPtr) -> Result<Map<Value>> = map::by_pointer::retain, refused_by_constant;
        (&mut Vec<Value>, &Str) -> Result<Vec<Value>> = array::by_name::retain, names_function(1), refused_by_constant;
    }
    "retain" as retain_3(&mut a, b, c) -> Value {
        (&mut Vec<T>, i64, i64) -> Vec<T> = array::retain, refused_by_constant;
        (&mut Blob, i64, i64) -> Blob = blob::retain, refused_by_constant;
    }

    "keys" as keys(a) -> Value {
        (&Map<T>) -> Vec<Str> = map::keys;
    }
    "values" as values(a) -> Value {
        (&Map<T>) -> Vec<T> = map::values, clones;
    }
}
