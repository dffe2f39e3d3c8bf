//! Finds the name that a misspelled one was meant to be.

/// Searches share one budget, so that thousands of unknown names among thousands of known ones
/// cost no more than a few do. Once it is spent, nothing is suggested.
#[derive(Debug)]
pub struct Speller {
    budget: usize,
}

impl Default for Speller {
    fn default() -> Self {
        Self { budget: 5_000_000 }
    }
}

impl Speller {
    /// The position of the first of `candidates` that is nearest to `name`, if it is near enough.
    pub fn nearest(
        &mut self,
        name: &str,
        candidates: &mut dyn Iterator<Item = &str>,
    ) -> Option<usize> {
        let name = plain(name);
        // One letter in three may be wrong, but never all of them.
        let mut allowed = (name.len() / 3).max(1).min(name.len().saturating_sub(1));
        let mut best = None;
        for (position, candidate) in candidates.enumerate() {
            self.budget = self.budget.checked_sub(1)?;
            if candidate.len().abs_diff(name.len()) > allowed {
                continue;
            }
            self.budget = self.budget.checked_sub(name.len().saturating_mul(candidate.len()))?;
            let distance = distance(&name, &plain(candidate));
            if distance == 0 {
                return Some(position);
            } else if distance <= allowed {
                (best, allowed) = (Some(position), distance - 1);
            }
        }
        best
    }
}

/// A help line for a `name` that is none of `choices`.
pub fn offer(name: &str, choices: &[&str]) -> String {
    match Speller::default().nearest(name, &mut choices.iter().copied()) {
        Some(nearest) => format!("did you mean `{}`?", choices[nearest]),
        None => format!("the choices are `{}`", choices.join("`, `")),
    }
}

/// Without the differences that are the easiest to overlook.
fn plain(name: &str) -> Vec<u8> {
    name.bytes().map(|byte| if byte == b'-' { b'_' } else { byte.to_ascii_lowercase() }).collect()
}

/// How many insertions, deletions, replacements and swaps of neighbours turn `a` into `b`.
fn distance(a: &[u8], b: &[u8]) -> usize {
    let mut row: Vec<_> = (0..=b.len()).collect();
    let (mut above, mut two_above) = (row.clone(), row.clone());
    for i in 0..a.len() {
        (two_above, above, row) = (above, row, two_above);
        row[0] = i + 1;
        for j in 0..b.len() {
            let mut least =
                (above[j] + usize::from(a[i] != b[j])).min(above[j + 1].min(row[j]) + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                least = least.min(two_above[j - 1] + 1);
            }
            row[j + 1] = least;
        }
    }
    row[b.len()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_near_name_is_suggested() {
        let names = ["A", "Term", "Item", "addr-spec", "Items"];
        let nearest = |name| Speller::default().nearest(name, &mut names.into_iter());
        let found = ["Itme", "term", "addr_spec", "Itemss", "a", "B", "Factor"].map(nearest);
        assert_eq!(found, [Some(2), Some(1), Some(3), Some(4), Some(0), None, None]);
    }
}
