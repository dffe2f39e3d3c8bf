//! One stable merge sort for all types, which sees only their positions.

/// Like `slice::sort`.
pub fn sort<T: Ord>(items: &mut [T]) {
    let order = order(items.len(), &|a, b| items[a] < items[b]);
    arrange(order, &mut |a, b| items.swap(a, b));
}

/// Like `slice::sort_by_key`.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let order = order(items.len(), &|a, b| key(&items[a]) < key(&items[b]));
    arrange(order, &mut |a, b| items.swap(a, b));
}

type IsLess<'a> = &'a dyn Fn(usize, usize) -> bool;

/// The position that each item must come from, or nothing if they are in order already.
fn order(count: usize, is_less: IsLess) -> Vec<usize> {
    let mut sorted = 1;
    while sorted < count && !is_less(sorted, sorted - 1) {
        sorted += 1;
    }
    if sorted >= count {
        return Vec::new();
    }
    let mut order: Vec<usize> = (0..count).collect();
    merge_sort(&mut order.clone(), &mut order, 0, count, is_less);
    order
}

/// Sorts `start..end` of `to`. At first, `from` is the same there.
fn merge_sort(from: &mut [usize], to: &mut [usize], start: usize, end: usize, is_less: IsLess) {
    if end - start < 2 {
        return;
    }
    let middle = start + (end - start) / 2;
    merge_sort(to, from, start, middle, is_less);
    merge_sort(to, from, middle, end, is_less);
    let (mut left, mut right, mut next) = (start, middle, start);
    while next < end {
        let takes_right = left == middle || right < end && is_less(from[right], from[left]);
        let taken = if takes_right { &mut right } else { &mut left };
        to[next] = from[*taken];
        *taken += 1;
        next += 1;
    }
}

/// Moves the items round each cycle of `order`.
fn arrange(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    let order = &mut order[..];
    for first in 0..order.len() {
        let mut place = first;
        while order[place] != first {
            let source = order[place];
            swap(place, source);
            order[place] = place;
            place = source;
        }
        order[place] = place;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_short_list_is_sorted_as_the_standard_library_sorts_it() {
        for length in 0..=7 {
            for code in 0..4u32.pow(length) {
                let mut ours: Vec<_> = (0..length).map(|at| (code >> (2 * at) & 3, at)).collect();
                let mut theirs = ours.clone();
                sort_by_key(&mut ours, |item| item.0);
                theirs.sort_by_key(|item| item.0);
                assert_eq!(ours, theirs);
            }
        }
    }
}
