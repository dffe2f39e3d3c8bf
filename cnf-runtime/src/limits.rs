//! Bounds on what one input may cost.

use core::fmt;

/// How much work and memory one input may cost, for everything but `recognize`.
///
/// Work is counted in steps of a few nanoseconds, never in time, so the same input gets the same
/// answer on every machine. Input that takes constant time per unit, as on the automaton, costs
/// no steps.
///
/// ```
/// use cnf_grammar::{Error, Limits};
///
/// cnf_grammar::grammar! { S -> a S a | a | ε; }
///
/// let strict = GRAMMAR.with_limits(Limits::new().with_work(10_000).with_memory(16 << 20));
/// assert!(strict.check("a".repeat(10)).is_ok());
/// assert!(matches!(strict.check("a".repeat(10_000)), Err(Error::Limit(_))));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Limits {
    work: u64,
    memory: u64,
}

impl Limits {
    /// The defaults: a billion steps and 1 GiB.
    pub const fn new() -> Self {
        Self { work: 1_000_000_000, memory: 1 << 30 }
    }

    /// No limit on either.
    pub const fn none() -> Self {
        Self { work: u64::MAX, memory: u64::MAX }
    }

    /// Allows this many steps.
    #[must_use]
    pub const fn with_work(self, steps: u64) -> Self {
        Self { work: steps, ..self }
    }

    /// Allows about this many bytes on the heap.
    #[must_use]
    pub const fn with_memory(self, bytes: u64) -> Self {
        Self { memory: bytes, ..self }
    }

    /// The steps allowed.
    pub const fn work(&self) -> u64 {
        self.work
    }

    /// The bytes allowed.
    pub const fn memory(&self) -> u64 {
        self.memory
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}

/// One of the [`Limits`] ran out before the answer was known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LimitExceeded {
    resource: Resource,
    value: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Resource {
    Work,
    Memory,
}

impl LimitExceeded {
    /// Which limit it was: `"work"` or `"memory"`.
    pub fn name(&self) -> &'static str {
        match self.resource {
            Resource::Work => "work",
            Resource::Memory => "memory",
        }
    }

    pub(crate) fn is_memory(&self) -> bool {
        self.resource == Resource::Memory
    }

    /// The steps or bytes that the limit allowed.
    pub fn value(&self) -> u64 {
        self.value
    }
}

impl fmt::Display for LimitExceeded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, value) = (self.name(), self.value);
        let unit = if self.resource == Resource::Work { "steps" } else { "bytes" };
        write!(f, "the `{name}` limit of {value} {unit} ran out before the answer was known; ")?;
        write!(f, "raise it with `Limits::with_{name}`")
    }
}

impl core::error::Error for LimitExceeded {}

/// Holds one input's running cost against its [`Limits`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Meter {
    limits: Limits,
    spent: u64,
    /// The bytes that the holder of this meter may use: the limit, less what is reserved.
    room: u64,
}

impl Meter {
    #[inline]
    pub fn new(limits: Limits) -> Self {
        Self { limits, spent: 0, room: limits.memory }
    }

    /// Sets aside `bytes` that are held elsewhere for the same input, in place of any earlier amount.
    #[inline]
    pub fn reserve(&mut self, bytes: usize) {
        self.room = self.limits.memory.saturating_sub(bytes as u64);
    }

    /// Sets aside `bytes` on top of what is reserved.
    pub fn reserve_more(&mut self, bytes: usize) {
        self.room = self.room.saturating_sub(bytes as u64);
    }

    /// The same meter with nothing reserved.
    #[inline]
    pub fn unreserved(&self) -> Self {
        Self { room: self.limits.memory, ..*self }
    }

    /// The bytes that its holder may use.
    pub fn room(&self) -> usize {
        usize::try_from(self.room).unwrap_or(usize::MAX)
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), LimitExceeded> {
        self.spent = self.spent.saturating_add(steps as u64);
        if self.spent > self.limits.work {
            return Err(LimitExceeded { resource: Resource::Work, value: self.limits.work });
        }
        Ok(())
    }

    /// Checks that `bytes`, all that the caller holds or is about to, are within the limit.
    #[inline]
    pub fn hold(&self, bytes: usize) -> Result<(), LimitExceeded> {
        if bytes as u64 > self.room {
            return Err(LimitExceeded { resource: Resource::Memory, value: self.limits.memory });
        }
        Ok(())
    }
}

/// The most that a vector of these elements has allocated, since it grows by doubling.
#[inline]
pub(crate) fn footprint<T>(elements: &[T]) -> usize {
    2 * size_of_val(elements)
}

/// What a vector has really allocated. Unlike its [`footprint`], that stays when it is cleared.
#[inline]
#[cfg(feature = "alloc")]
pub(crate) fn allocated<T>(elements: &alloc::vec::Vec<T>) -> usize {
    elements.capacity() * size_of::<T>()
}
