//! One small sort for all set-up work. Each use of `sort_unstable` costs a firmware 3 to 10 KB.

/// Sorts by a key that differs between any two items that differ, so that the method cannot change
/// the result.
pub fn sort_by_key<T, Key: Ord>(items: &mut [T], key: impl Fn(&T) -> Key) {
    if cfg!(target_os = "none") {
        heap_sort(items, &|first, second| key(first) < key(second));
    } else {
        items.sort_unstable_by_key(key);
    }
}

#[inline(never)]
fn heap_sort<T>(items: &mut [T], is_less: &dyn Fn(&T, &T) -> bool) {
    let count = items.len();
    // The first steps build the heap, and the others each take its greatest item out.
    for step in (0..count + count / 2).rev() {
        let mut node = step.checked_sub(count).unwrap_or_else(|| {
            items.swap(0, step);
            0
        });
        let heap = &mut items[..step.min(count)];
        while 2 * node + 1 < heap.len() {
            let mut child = 2 * node + 1;
            child += usize::from(child + 1 < heap.len() && is_less(&heap[child], &heap[child + 1]));
            if !is_less(&heap[node], &heap[child]) {
                break;
            }
            heap.swap(node, child);
            node = child;
        }
    }
}

#[test]
fn the_heap_sort_sorts() {
    for count in 0..50_u32 {
        let mut items: std::vec::Vec<_> = (0..count).map(|index| index * index * 31 % 23).collect();
        let mut expected = items.clone();
        expected.sort_unstable();
        heap_sort(&mut items, &|first, second| first < second);
        assert_eq!(items, expected);
    }
}
