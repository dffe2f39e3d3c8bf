//! Typed indexes, so that one kind cannot stand in for another.

mod interner;

pub use self::interner::Interner;

/// Defines a 32-bit index type.
#[macro_export]
macro_rules! define_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            /// The id of the element at `index`. The limits on a grammar keep it within 32 bits.
            #[inline(always)]
            #[allow(dead_code, reason = "some ids come only from an interner")]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The position of the element in its table.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

pub use define_id as id;

/// The index of `item` in a short list, to which it is added if it is new.
pub fn index_of<T: PartialEq>(items: &mut Vec<T>, item: T) -> usize {
    items.iter().position(|known| *known == item).unwrap_or_else(|| {
        items.push(item);
        items.len() - 1
    })
}
