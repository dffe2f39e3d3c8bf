//! Vector instructions. This is the only module with `unsafe` code.
//!
//! Every routine has a portable twin, which other processors use and which the tests compare it to.

#![allow(unsafe_code)]

use crate::scan::{Portable, Scanner};

/// Work that is generic over the scanner, which a closure cannot be.
pub(crate) trait Scanning {
    /// Does the work. It should be `#[inline(always)]`, to be compiled for the scanner's vectors.
    fn run(self, scanner: impl Scanner) -> usize;
}

/// Does `work` with the fastest scanner that this processor has.
#[inline]
pub(crate) fn scan_widest(work: impl Scanning) -> usize {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(avx2) = avx2::Avx2::detect() {
        return avx2.enable(
            #[inline(always)]
            move || work.run(avx2),
        );
    }
    work.run(Portable)
}

/// Calls `work`, compiled for the widest vectors that this processor has.
///
/// Only what is inlined gains, so `work` and its hot callees are `#[inline(always)]`.
#[inline]
pub(crate) fn widest<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(avx2) = avx2::Avx2::detect() {
        return avx2.enable(work);
    }
    work()
}

/// How many bytes of `text` pass `test`.
#[inline]
pub(crate) fn count(text: &[u8], test: impl Fn(u8) -> bool) -> usize {
    const LANES: usize = 64;
    widest(
        #[inline(always)]
        || {
            let (rows, rest) = text.as_chunks::<LANES>();
            let mut total = rest.iter().filter(|&&byte| test(byte)).count();
            // Counters of one byte fill a vector, and 255 rows cannot overflow them.
            for batch in rows.chunks(u8::MAX.into()) {
                let mut counts = [0u8; LANES];
                for row in batch {
                    for (count, &byte) in counts.iter_mut().zip(row) {
                        *count += u8::from(test(byte));
                    }
                }
                total += counts.iter().map(|&count| usize::from(count)).sum::<usize>();
            }
            total
        },
    )
}

// Kernels build without SSE2, and must not touch vector registers.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2 {
    use core::arch::x86_64::*;

    use crate::scan::{Beyond, ByteSet, Portable, Scanner};

    cpufeatures::new!(features, "avx2", "bmi1", "bmi2", "popcnt");

    /// Proof that the processor has AVX2, BMI and POPCNT.
    #[derive(Clone, Copy)]
    pub struct Avx2(());

    impl Avx2 {
        #[inline]
        pub fn detect() -> Option<Self> {
            features::get().then_some(Self(()))
        }

        #[inline]
        pub fn enable<T>(self, work: impl FnOnce() -> T) -> T {
            #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
            fn enabled<T>(work: impl FnOnce() -> T) -> T {
                work()
            }
            // SAFETY: `self` proves that the processor has these features.
            unsafe { enabled(work) }
        }

        /// One bit for each of `bytes`, set if `set` does not contain it.
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn stops(self, set: &ByteSet, bytes: &[u8; 32]) -> u32 {
            // SAFETY: `self` proves that the processor has AVX2. Each load reads exactly the array
            // that it is given, and neither needs alignment.
            unsafe {
                let bytes = _mm256_loadu_si256(bytes.as_ptr().cast());
                let ascii = _mm256_broadcastsi128_si256(_mm_loadu_si128(set.ascii.as_ptr().cast()));
                // A shuffle looks up the low four bits, and gives zero for a byte beyond ASCII.
                let rows = _mm256_shuffle_epi8(ascii, bytes);
                let high = _mm256_and_si256(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(7));
                let powers_of_two =
                    _mm256_set1_epi64x(i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]));
                let members = _mm256_and_si256(rows, _mm256_shuffle_epi8(powers_of_two, high));
                let stops =
                    _mm256_movemask_epi8(_mm256_cmpeq_epi8(members, _mm256_setzero_si256()));
                let passed =
                    if set.beyond == Beyond::Bytes { _mm256_movemask_epi8(bytes) } else { 0 };
                (stops & !passed).cast_unsigned()
            }
        }
    }

    impl Scanner for Avx2 {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn skip_bytes(self, set: &ByteSet, input: &[u8], mut at: usize) -> usize {
            while let Some(bytes) = input[at..].first_chunk() {
                match self.stops(set, bytes) {
                    0 => at += 32,
                    stops => return at + stops.trailing_zeros() as usize,
                }
            }
            let Some(last) = input.last_chunk() else { return Portable.skip_bytes(set, input, at) };
            // The last vector overlaps bytes already passed, and a stop is added after its end.
            let stops = (u64::from(self.stops(set, last)) | 1 << 32) >> (at + 32 - input.len());
            at + stops.trailing_zeros() as usize
        }
    }
}
