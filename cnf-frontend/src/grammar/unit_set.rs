//! Sets of units, as sorted ranges.

use super::Units;

/// A set of units. Its inclusive ranges are sorted, and no two of them touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct UnitSet(Vec<(u32, u32)>);

impl UnitSet {
    /// The union of inclusive `ranges`, in any order. A backward range is empty.
    pub fn new(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        Self::from_vec(ranges.into_iter().collect())
    }

    fn from_vec(mut ranges: Vec<(u32, u32)>) -> Self {
        ranges.sort_unstable();
        let mut joined: Vec<(u32, u32)> = Vec::new();
        for (low, high) in ranges {
            match joined.last_mut() {
                _ if low > high => {}
                Some(last) if low <= last.1.saturating_add(1) => last.1 = last.1.max(high),
                _ => joined.push((low, high)),
            }
        }
        Self(joined)
    }

    pub fn single(unit: u32) -> Self {
        Self(vec![(unit, unit)])
    }

    /// Every Unicode scalar value.
    pub fn scalars() -> Self {
        Self(vec![(0, 0xD7FF), (0xE000, char::MAX as u32)])
    }

    /// Every unit that an input of this kind can hold.
    pub fn all(units: &Units) -> Self {
        match units {
            Units::Chars => Self::scalars(),
            _ => Self::new([(0, units.small_count() - 1)]),
        }
    }

    /// The unit that makes the most legible example.
    pub fn plainest(&self) -> Option<u32> {
        let early = self.units().take_while(|&unit| unit < 0x80);
        early.min_by_key(|&unit| Self::oddness(unit)).or_else(|| self.units().next())
    }

    /// Ranks characters as examples: small letters, digits, other visible ASCII, and the rest.
    pub fn oddness(unit: u32) -> (u8, u32) {
        let rank = match u8::try_from(unit) {
            Ok(b'a'..=b'z') => 0,
            Ok(b'1'..=b'9') => 1,
            Ok(b'0' | b'A'..=b'Z') => 2,
            Ok(b' '..=b'~') => 3,
            _ => 4,
        };
        (rank, unit)
    }

    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// How many units it holds.
    pub fn len(&self) -> u64 {
        self.0.iter().map(|&(low, high)| u64::from(high - low) + 1).sum()
    }

    pub fn units(&self) -> impl Iterator<Item = u32> {
        self.0.iter().flat_map(|&(low, high)| low..=high)
    }

    pub fn contains(&self, unit: u32) -> bool {
        let index = self.0.partition_point(|&(_, high)| high < unit);
        self.0.get(index).is_some_and(|&(low, _)| low <= unit)
    }

    pub fn union(&self, other: &Self) -> Self {
        Self::from_vec([self.ranges(), other.ranges()].concat())
    }

    pub fn difference(&self, other: &Self) -> Self {
        self.complement().union(other).complement()
    }

    pub(crate) fn intersection(&self, other: &Self) -> Self {
        self.difference(&other.complement())
    }

    fn complement(&self) -> Self {
        let mut gaps = Vec::new();
        let mut next = Some(0);
        for &(low, high) in &self.0 {
            gaps.extend(next.zip(low.checked_sub(1)));
            next = high.checked_add(1);
        }
        gaps.extend(next.map(|low| (low, u32::MAX)));
        Self(gaps)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operations_agree_with_bit_masks() {
        let set = |mask: u32| UnitSet::new((0..6).filter(|i| mask >> i & 1 == 1).map(|i| (i, i)));
        for a in 0..64 {
            assert!((0..7).all(|unit| set(a).contains(unit) == (a >> unit & 1 == 1)));
            for b in 0..64 {
                assert_eq!(set(a).union(&set(b)), set(a | b));
                assert_eq!(set(a).intersection(&set(b)), set(a & b));
                assert_eq!(set(a).difference(&set(b)), set(a & !b));
            }
        }
    }
}
