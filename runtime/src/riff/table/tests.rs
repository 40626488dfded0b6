use std::collections::BTreeMap;

use super::element::HOLE_BITS;
use super::*;
use crate::riff::{Str, range, text};

fn keys_of<T: Element>(table: &Table<T>) -> String {
    format!("{:?}", table.keys::<Value>())
}

fn cells_and_entries<T: Element>(table: &Table<T>) -> (usize, usize) {
    let contents = table.0.lock();
    (contents.dense.width(), contents.sparse.entries().len())
}

#[test]
fn keys_are_normalised() {
    let table = Table::new();
    table.set(&2, 7);
    for spelling in ["2", "02", "0x2", "+2", "0b10", "2.0", "2_"] {
        assert_eq!(table.get(&spelling), Some(7), "{spelling}");
    }
    assert_eq!((table.get(&2.0), table.get(&" 2"), table.get(&2.5)), (Some(7), None, None));
    for spelling in ["1.5", "", "-", ".", "-0", "3,4", "a key that is too long to be inline"] {
        table.set(&Str::from(spelling), 1);
        assert_eq!(table.get(&spelling), Some(1));
    }
    assert_eq!(keys_of(&table), r#"[0, 2, 1.5, "", "-", ".", "3,4", "a key that is too long to be inline"]"#);
}

#[test]
fn integers_from_zero_come_first_and_null_last() {
    let table = Table::new();
    table.set(&(), 0);
    table.set(&"name", 0);
    for key in [5000, -1, 1 << 62, 2, 0, 90] {
        table.set(&key, 0);
    }
    assert_eq!(keys_of(&table), r#"[0, 2, 90, 5000, 4611686018427387904, "name", -1, null]"#);
}

#[test]
fn tables_are_keys_by_identity_and_ranges_by_value() {
    let (table, a, b) = (Table::new(), Table::<Value>::new(), Table::<Value>::new());
    table.set(&a, 1);
    table.set(&range(&1, &2), 2);
    assert_eq!(
        (table.get(&a.into_value()), table.get(&b), table.get(&range(&1, &2))),
        (Some(1), None, Some(2))
    );
}

#[test]
fn storing_null_deletes() {
    let table = table(vec![Value::Int(1), Value::Unit, Value::Int(3)]);
    assert_eq!(keys_of(&table), "[0, 2]");
    table.set(&0, Value::Unit);
    table.put(table.slot(&"absent"), Value::Unit);
    assert_eq!((table.len(), keys_of(&table).as_str()), (1, "[2]"));
}

#[test]
fn the_value_that_marks_a_hole_can_be_stored() {
    for key in [1, 1000] {
        let table = table(vec![10, 11, 12]);
        table.set(&key, HOLE_BITS);
        (3..900).for_each(|key| table.set(&key, key));
        assert_eq!((table.get(&key), table.get(&2), table.get(&899)), (Some(HOLE_BITS), Some(12), Some(899)));
    }
    assert_eq!(table(vec![1, HOLE_BITS]).values(), [1, HOLE_BITS]);
}

#[test]
fn dense_keys_end_up_in_the_vector_in_any_order() {
    let orders: [fn(i64) -> i64; 5] = [|n| n, |n| n + 1, |n| 9999 - n, |n| n * 7919 % 10_000, |n| -2 * n];
    for order in orders {
        let table = Table::new();
        table.set(&(1 << 40), 0);
        table.remove(&(1 << 40));
        (0..10_000).for_each(|n| table.set(&order(n), n));
        assert_eq!(table.0.lock().dense.count(), 10_000);
    }
    let after_an_outlier = Table::new();
    after_an_outlier.set(&1_000_000, 0);
    (0..1000).for_each(|n| after_an_outlier.set(&n, n));
    assert_eq!(after_an_outlier.0.lock().dense.count(), 1000);
}

#[test]
fn a_queue_stays_small() {
    let keys: [fn(i64) -> Value; 4] =
        [Value::Int, |n| Value::Int(-n), |n| Value::Int(n * 1000), |n| Value::Str(format!("k{n}").into())];
    for key in keys {
        let queue = Table::new();
        for n in 0..100_000 {
            queue.set(&key(n), n);
            queue.remove(&key(n - 50));
        }
        let (cells, entries) = cells_and_entries(&queue);
        assert!(cells < 2000 && entries < 500, "{cells} cells and {entries} entries");
        assert_eq!(queue.len(), 50);
    }
}

#[test]
fn it_agrees_with_an_ordered_map() {
    let mut state = 1_u64;
    let mut random = move |limit: u64| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        ((state >> 33) % limit) as i64
    };
    for round in 0..200 {
        let (table, mut model) = (Table::new(), BTreeMap::new());
        let (spread, drift, deletions) = (1 << random(14), random(7) - 3, random(7));
        for step in 0..2000 {
            let key = match random(50) {
                0 => [i64::MIN, i64::MAX, 1 << 40, 0][random(4) as usize],
                _ => step * drift + random(spread) - round % 2 * 20,
            };
            assert_eq!(table.get(&key), model.get(&key).copied());
            if random(8) < deletions {
                let oldest = if drift < 0 { model.pop_last() } else { model.pop_first() };
                table.remove(&oldest.map_or(key, |(key, _)| key));
            } else {
                let slot = table.slot(&key);
                assert_eq!(table.take(slot), model.insert(key, step));
                table.put(slot, step);
            }
            assert_eq!(table.len(), model.len());
        }
        let mut entries: Vec<(i64, i64)> = table.keys().into_iter().zip(table.values()).collect();
        assert!(
            entries.iter().map(|(key, _)| key).take_while(|key| **key >= 0).eq(model.range(0..).map(|e| e.0))
        );
        entries.sort_unstable();
        assert_eq!(entries, Vec::from_iter(model));
    }
}

#[test]
fn a_list_a_million_deep_is_freed() {
    let last = table(vec![Value::Str(text(&"end"))]);
    let list = (0..1_000_000).fold(last.clone(), |rest, _| table(vec![rest.into_value()]));
    drop(list);
    assert_eq!(Rc::strong_count(&last.0), 1);
}
