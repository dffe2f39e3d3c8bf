//! Values of a fixed size, as bytes.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

/// A value that is stored in [`SIZE`](Self::SIZE) bytes, with no alignment.
pub trait Record: Copy {
    const SIZE: usize;

    /// Takes a value off the front of `bytes`.
    fn read(bytes: &mut &[u8]) -> Self;

    #[cfg(feature = "alloc")]
    fn write(self, bytes: &mut Vec<u8>);
}

#[inline(always)]
pub(super) const fn take<const N: usize>(bytes: &mut &[u8]) -> [u8; N] {
    let (taken, rest) = bytes.split_first_chunk().expect("the compiler writes whole records");
    *bytes = rest;
    *taken
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl Record for $integer {
            const SIZE: usize = size_of::<Self>();

            #[inline(always)]
            fn read(bytes: &mut &[u8]) -> Self {
                Self::from_le_bytes(take(bytes))
            }

            #[cfg(feature = "alloc")]
            fn write(self, bytes: &mut Vec<u8>) {
                bytes.extend_from_slice(&self.to_le_bytes());
            }
        }
    )*};
}

integers!(u8, u16, u32, u64);

impl Record for bool {
    const SIZE: usize = 1;

    #[inline(always)]
    fn read(bytes: &mut &[u8]) -> Self {
        u8::read(bytes) != 0
    }

    #[cfg(feature = "alloc")]
    fn write(self, bytes: &mut Vec<u8>) {
        bytes.push(self.into());
    }
}

impl<T: Record, const N: usize> Record for [T; N] {
    const SIZE: usize = N * T::SIZE;

    #[inline(always)]
    fn read(bytes: &mut &[u8]) -> Self {
        core::array::from_fn(|_| T::read(bytes))
    }

    #[cfg(feature = "alloc")]
    fn write(self, bytes: &mut Vec<u8>) {
        self.into_iter().for_each(|element| element.write(bytes));
    }
}

/// Declares a struct of records as a [`Record`]. Its fields are stored in order, with no padding.
macro_rules! record {
    (
        $(#[$attribute:meta])*
        pub struct $name:ident { $($(#[$doc:meta])* pub $field:ident: $type:ty,)* }
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub struct $name { $($(#[$doc])* pub $field: $type,)* }

        const _: () = {
            use $crate::format::record::Record;

            impl Record for $name {
                const SIZE: usize = 0 $(+ <$type>::SIZE)*;

                #[inline(always)]
                fn read(bytes: &mut &[u8]) -> Self {
                    Self { $($field: Record::read(bytes),)* }
                }

                #[cfg(feature = "alloc")]
                fn write(self, bytes: &mut alloc::vec::Vec<u8>) {
                    $(Record::write(self.$field, bytes);)*
                }
            }
        };
    };
}

/// Declares a typed number, which can be a [`Record`] or a field of a section.
macro_rules! id {
    ($(#[$attribute:meta])* pub struct $name:ident(pub $integer:ty);) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub $integer);

        const _: () = {
            use $crate::format::record::Record;
            use $crate::format::section::Reader;

            impl $name {
                /// The id with this number. The compiler's limits keep the number in range.
                #[inline(always)]
                pub const fn new(index: usize) -> Self {
                    Self(index as $integer)
                }

                /// Its number, as an index into a table.
                #[inline(always)]
                pub const fn index(self) -> usize {
                    self.0 as usize
                }
            }

            impl Record for $name {
                const SIZE: usize = <$integer>::SIZE;

                #[inline(always)]
                fn read(bytes: &mut &[u8]) -> Self {
                    Self(Record::read(bytes))
                }

                #[cfg(feature = "alloc")]
                fn write(self, bytes: &mut alloc::vec::Vec<u8>) {
                    self.0.write(bytes);
                }
            }

            #[allow(dead_code, reason = "some ids are only stored in columns")]
            impl Reader<$name> {
                pub const fn read(bytes: &mut &[u8]) -> $name {
                    $name(Reader::<$integer>::read(bytes))
                }
            }
        };
    };
}

/// Declares an enum with no fields as a [`Record`] of one byte.
macro_rules! byte_enum {
    ($(#[$attribute:meta])* pub enum $name:ident { $($(#[$doc:meta])* $variant:ident,)* }) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $name { $($(#[$doc])* $variant,)* }

        impl $crate::format::record::Record for $name {
            const SIZE: usize = 1;

            #[inline(always)]
            fn read(bytes: &mut &[u8]) -> Self {
                const ALL: &[$name] = &[$($name::$variant),*];
                ALL[usize::from(<u8 as $crate::format::record::Record>::read(bytes))]
            }

            #[cfg(feature = "alloc")]
            fn write(self, bytes: &mut alloc::vec::Vec<u8>) {
                bytes.push(self as u8);
            }
        }
    };
}

pub(super) use {byte_enum, id, record};
