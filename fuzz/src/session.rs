//! Compiling a grammar costs as much as running it on a hundred inputs. So the last grammar stays
//! compiled, and the mutator changes only the input until the grammar has paid for itself.
//!
//! A test case is still whole in itself: [`GRAMMAR_BYTES`] for the grammar, and then the input.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use arbitrary::{Result, Unstructured};
use libfuzzer_sys::fuzzer_mutate;

use crate::hash;

const GRAMMAR_BYTES: usize = 256;
const MOST_INPUT_BYTES: usize = 48;

/// A grammar is dropped after this many inputs that it has already had. Its language may be tiny.
const MOST_REPEATS: u32 = 20;

/// A compiled grammar, and what must hold for it.
pub trait Subject: Sized {
    /// `None` if a limit refuses the grammar.
    fn compile(bytes: &mut Unstructured) -> Result<Option<Self>>;

    /// Checks the input that `bytes` stand for, and tells whether it was a new one.
    fn check(&self, bytes: &[u8]) -> bool;
}

pub struct Session<S>(Mutex<Option<Current<S>>>);

struct Current<S> {
    case: Vec<u8>,
    subject: Option<S>,
    /// The time that compiling took, less that of the runs since.
    debt: Duration,
    repeats: u32,
}

impl<S: Subject> Session<S> {
    #[expect(clippy::new_without_default, reason = "it only initializes statics")]
    pub const fn new() -> Self {
        Self(Mutex::new(None))
    }

    pub fn run(&self, case: &[u8]) {
        let Some((grammar, input)) = case.split_at_checked(GRAMMAR_BYTES) else { return };
        let mut current = self.0.lock().unwrap();
        current.take_if(|current| !current.case.starts_with(grammar));
        let current = current.get_or_insert_with(|| {
            let start = Instant::now();
            let subject = S::compile(&mut Unstructured::new(grammar));
            let subject = subject.expect("exhausted bytes read as zeros");
            Current { case: Vec::new(), subject, debt: start.elapsed(), repeats: 0 }
        });
        case.clone_into(&mut current.case);
        if let Some(subject) = &current.subject {
            let start = Instant::now();
            current.repeats += u32::from(!subject.check(input));
            current.debt = current.debt.saturating_sub(start.elapsed());
        }
    }

    /// Overwrites `buffer`, in which libFuzzer offers a case of `size` bytes, and returns the new size.
    pub fn mutate(&self, buffer: &mut [u8], mut size: usize, seed: u32) -> usize {
        let buffer = &mut buffer[..GRAMMAR_BYTES + MOST_INPUT_BYTES];
        match &*self.0.lock().unwrap() {
            Some(Current { case, subject: Some(_), debt, repeats })
                if !debt.is_zero() && *repeats < MOST_REPEATS =>
            {
                size = case.len().min(buffer.len());
                buffer[..size].copy_from_slice(&case[..size]);
            }
            _ if size < GRAMMAR_BYTES || seed.is_multiple_of(3) => {
                size = buffer.len();
                buffer.iter_mut().zip(0..).for_each(|(byte, at)| *byte = hash((seed, at)) as u8);
            }
            _ => drop(mutate_thrice(&mut buffer[..GRAMMAR_BYTES], GRAMMAR_BYTES)),
        }
        let input_size = MOST_INPUT_BYTES.min(size - GRAMMAR_BYTES);
        GRAMMAR_BYTES + mutate_thrice(&mut buffer[GRAMMAR_BYTES..], input_size)
    }
}

/// One mutation too often falls on bytes that nothing reads.
fn mutate_thrice(buffer: &mut [u8], size: usize) -> usize {
    (0..3).fold(size, |size, _| fuzzer_mutate(buffer, size, buffer.len()))
}
