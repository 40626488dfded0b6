//! Built-ins that call a script function for each element, and sorting.

builtins! {
    "for_each" as for_each(&mut a, b) -> () {
        (&mut Vec<T>, Callback<(&mut T, i64), U, 0>) -> Result<()> = array::for_each, refused_by_constant;
        (&mut Vec<Value>, &FnPtr) -> Result<()> = array::by_pointer::for_each, refused_by_constant;
    }
    "map" as map(&mut a, b) -> Value {
        (&[T], Callback<(&T, i64), U, 0>) -> Result<Vec<U>> = array::map;
        (&Map<T>, Callback<(&Str, &T), U, 1>) -> Result<Map<U>> = map::map;
        (&mut Vec<Value>, &FnPtr) -> Result<Vec<Value>> = array::by_pointer::map;
        (&mut Map<Value>, &FnPtr) -> Result<Map<Value>> = map::by_pointer::map;
        (&mut Vec<Value>, &Str) -> Result<Vec<Value>> = array::by_name::map, names_function(1), refused_by_constant;
    }
    "filter" as filter(&mut a, b) -> Value {
        (&[T], Callback<(&T, i64), Truth, 0>) -> Result<Vec<T>> = array::filter, clones;
        (&Map<T>, Callback<(&Str, &T), Truth, 1>) -> Result<Map<T>> = map::filter, clones;
        (&mut Vec<Value>, &FnPtr) -> Result<Vec<Value>> = array::by_pointer::filter;
        (&mut Map<Value>, &FnPtr) -> Result<Map<Value>> = map::by_pointer::filter;
        (&mut Vec<Value>, &Str) -> Result<Vec<Value>> = array::by_name::filter, names_function(1), refused_by_constant;
    }
    "zip" as zip(a, b, c) -> Value {
        (&[T], &[T], Callback<(&T, &T, i64), U, 2>) -> Result<Vec<U>> = array::zip;
        (&[Value], &[Value], &FnPtr) -> Result<Vec<Value>> = array::by_pointer::zip;
    }

    "reduce" as reduce(&mut a, b) -> Value {
        (&[T], Callback<(Option<U>, &T, i64), U, 1>) -> Result<Option<U>> = array::reduce;
        (&mut Vec<Value>, &FnPtr) -> Result<Value> = array::by_pointer::reduce;
        (&mut Vec<Value>, &Str) -> Result<Value> = array::by_name::reduce, names_function(1);
    }
    "reduce" as reduce_3(&mut a, b, c) -> Value {
        (&[T], Callback<(U, &T, i64), U, 1>, U) -> Result<U> = array::fold;
        (&mut Vec<Value>, &FnPtr, Value) -> Result<Value> = array::by_pointer::fold;
        (&mut Vec<Value>, &Str, Value) -> Result<Value> = array::by_name::fold, names_function(1);
    }
    "reduce_rev" as reduce_rev(&mut a, b) -> Value {
        (&[T], Callback<(Option<U>, &T, i64), U, 1>) -> Result<Option<U>> = array::reduce_rev;
        (&mut Vec<Value>, &FnPtr) -> Result<Value> = array::by_pointer::reduce_rev;
        (&mut Vec<Value>, &Str) -> Result<Value> = array::by_name::reduce_rev, names_function(1);
    }
    "reduce_rev" as reduce_rev_3(&mut a, b, c) -> Value {
        (&[T], Callback<(U, &T, i64), U, 1>, U) -> Result<U> = array::fold_rev;
        (&mut Vec<Value>, &FnPtr, Value) -> Result<Value> = array::by_pointer::fold_rev;
        (&mut Vec<Value>, &Str, Value) -> Result<Value> = array::by_name::fold_rev, names_function(1);
    }

    "some" as some(&mut a, b) -> bool {
        (&[T], Callback<(&T, i64), Truth, 0>) -> Result<bool> = array::some;
        (&mut Vec<Value>, &FnPtr) -> Result<bool> = array::by_pointer::some;
        (&mut Vec<Value>, &Str) -> Result<bool> = array::by_name::some, names_function(1);
    }
    "all" as all(&mut a, b) -> bool {
        (&[T], Callback<(&T, i64), Truth, 0>) -> Result<bool> = array::all;
        (&mut Vec<Value>, &FnPtr) -> Result<bool> = array::by_pointer::all;
        (&mut Vec<Value>, &Str) -> Result<bool> = array::by_name::all, names_function(1);
    }
    "find" as find(&mut a, b) -> Value {
        (&[T], Callback<(&T, i64), Truth, 0>) -> Result<Option<T>> = array::find, clones;
        (&mut Vec<Value>, &FnPtr) -> Result<Value> = array::by_pointer::find;
    }
    "find" as find_3(&mut a, b, c) -> Value {
        (&[T], Callback<(&T, i64), Truth, 0>, i64) -> Result<Option<T>> = array::find_from, clones;
        (&mut Vec<Value>, &FnPtr, i64) -> Result<Value> = array::by_pointer::find_from;
    }
    "find_map" as find_map(&mut a, b) -> Value {
        (&mut Vec<Value>, &FnPtr) -> Result<Value> = array::by_pointer::find_map;
    }
    "find_map" as find_map_3(&mut a, b, c) -> Value {
        (&mut Vec<Value>, &FnPtr, i64) -> Result<Value> = array::by_pointer::find_map_from;
    }

    "dedup" as dedup(&mut a) -> () {
        (&mut Vec<I>) -> () = array::dedup, refused_by_constant;
    }
    "dedup" as dedup_2(&mut a, b) -> () {
        (&mut Vec<T>, Callback<(&T, &T), bool, 2>) -> Result<()> = array::dedup_by, refused_by_constant;
        (&mut Vec<Value>, &FnPtr) -> Result<()> = array::by_pointer::dedup, refused_by_constant;
        (&mut Vec<Value>, &Str) -> Result<()> = array::by_name::dedup, names_function(1), refused_by_constant;
    }

    "sort" as sort(&mut a) -> () {
        (&mut Vec<i64>) -> () = array::sort, refused_by_constant;
        (&mut Vec<char>) -> () = array::sort, refused_by_constant;
        (&mut Vec<Str>) -> () = array::sort, refused_by_constant;
        (&mut Vec<f64>) -> Result<()> = array::sort_floats, refused_by_constant;
        (&mut Vec<I>) -> Result<()> = array::sort_items, refused_by_constant;
    }
    "sort_desc" as sort_desc(&mut a) -> () {
        (&mut Vec<i64>) -> () = array::sort_desc, refused_by_constant;
        (&mut Vec<char>) -> () = array::sort_desc, refused_by_constant;
        (&mut Vec<Str>) -> () = array::sort_desc, refused_by_constant;
        (&mut Vec<f64>) -> Result<()> = array::sort_floats_desc, refused_by_constant;
        (&mut Vec<I>) -> Result<()> = array::sort_items_desc, refused_by_constant;
    }
    // The rows for `T` serve the host's types, which are not items.
    "sort" as sort_2(&mut a, b) -> () {
        (&mut Vec<I>, Callback<(&I, &I), i64, 2>) -> Result<()> = array::sort_by, refused_by_constant;
        (&mut Vec<I>, Callback<(&I, &I), bool, 2>) -> Result<()> = array::sort_by_test, refused_by_constant;
        (&mut Vec<I>, Callback<(&I, &I), Value, 2>) -> Result<()> = array::sort_by_answer, refused_by_constant;
        (&mut Vec<T>, Callback<(&T, &T), i64, 2>) -> Result<()> = array::sort_alike_by, refused_by_constant;
        (&mut Vec<T>, Callback<(&T, &T), bool, 2>) -> Result<()> = array::sort_alike_by_test, refused_by_constant;
        (&mut Vec<T>, Callback<(&T, &T), Value, 2>) -> Result<()> = array::sort_alike_by_answer, refused_by_constant;
        (&mut Vec<Value>, &FnPtr) -> Result<()> = array::by_pointer::sort, refused_by_constant;
        (&mut Vec<Value>, &Str) -> Result<()> = array::by_name::sort, names_function(1), refused_by_constant;
    }
    "sort_by" as sort_by(&mut a, b) -> () {
        (&mut Vec<I>, Callback<(&I, &I), i64, 2>) -> Result<()> = array::sort_by, refused_by_constant;
        (&mut Vec<I>, Callback<(&I, &I), bool, 2>) -> Result<()> = array::sort_by_test, refused_by_constant;
        (&mut Vec<I>, Callback<(&I, &I), Value, 2>) -> Result<()> = array::sort_by_answer, refused_by_constant;
        (&mut Vec<T>, Callback<(&T, &T), i64, 2>) -> Result<()> = array::sort_alike_by, refused_by_constant;
        (&mut Vec<T>, Callback<(&T, &T), bool, 2>) -> Result<()> = array::sort_alike_by_test, refused_by_constant;
        (&mut Vec<T>, Callback<(&T, &T), Value, 2>) -> Result<()> = array::sort_alike_by_answer, refused_by_constant;
        (&mut Vec<Value>, &FnPtr) -> Result<()> = array::by_pointer::sort, refused_by_constant;
    }
    "order" as order(a) -> Value {
        (&[i64]) -> Vec<i64> = array::order, refused_by_constant;
        (&[char]) -> Vec<char> = array::order, refused_by_constant;
        (&[Str]) -> Vec<Str> = array::order, refused_by_constant;
        (&[f64]) -> Result<Vec<f64>> = array::order_floats, refused_by_constant;
        (&[I]) -> Result<Vec<I>> = array::order_items, refused_by_constant;
    }
    "order_desc" as order_desc(a) -> Value {
        (&[i64]) -> Vec<i64> = array::order_desc, refused_by_constant;
        (&[char]) -> Vec<char> = array::order_desc, refused_by_constant;
        (&[Str]) -> Vec<Str> = array::order_desc, refused_by_constant;
        (&[f64]) -> Result<Vec<f64>> = array::order_floats_desc, refused_by_constant;
        (&[I]) -> Result<Vec<I>> = array::order_items_desc, refused_by_constant;
    }
    "order" as order_2(a, b) -> Value {
        (&[I], Callback<(&I, &I), i64, 2>) -> Result<Vec<I>> = array::order_by, refused_by_constant;
        (&[I], Callback<(&I, &I), bool, 2>) -> Result<Vec<I>> = array::order_by_test, refused_by_constant;
        (&[T], Callback<(&T, &T), i64, 2>) -> Result<Vec<T>> = array::order_alike_by, clones, refused_by_constant;
        (&[T], Callback<(&T, &T), bool, 2>) -> Result<Vec<T>> = array::order_alike_by_test, clones, refused_by_constant;
        (&[Value], &FnPtr) -> Result<Vec<Value>> = array::by_pointer::order, refused_by_constant;
    }
    "order_by" as order_by(a, b) -> Value {
        (&[I], Callback<(&I, &I), i64, 2>) -> Result<Vec<I>> = array::order_by, refused_by_constant;
        (&[I], Callback<(&I, &I), bool, 2>) -> Result<Vec<I>> = array::order_by_test, refused_by_constant;
        (&[T], Callback<(&T, &T), i64, 2>) -> Result<Vec<T>> = array::order_alike_by, clones, refused_by_constant;
        (&[T], Callback<(&T, &T), bool, 2>) -> Result<Vec<T>> = array::order_alike_by_test, clones, refused_by_constant;
        (&[Value], &FnPtr) -> Result<Vec<Value>> = array::by_pointer::order, refused_by_constant;
    }
}
