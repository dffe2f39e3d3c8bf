//! Phrases that many messages share.

/// `` `A`, `B` and `C` ``, with a count for those past the first few.
pub fn list<'a>(names: impl Iterator<Item = &'a str>) -> String {
    const SHOWN: usize = 12;
    let mut items = names.map(|name| format!("`{name}`")).collect::<Vec<_>>();
    if items.len() > SHOWN + 1 {
        let others = items.split_off(SHOWN).len();
        items.push(format!("{others} more"));
    }
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}
