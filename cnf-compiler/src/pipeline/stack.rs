//! Most passes recurse once for each level of nesting. The caller's stack may be small, so a grammar
//! that could be deep is compiled on a thread with a stack to match.

use std::{panic, thread};

use cnf_frontend::diagnostic::{Diagnostic, Limit};

/// An unoptimized build, whose frames are the largest, takes about 7 KiB for each level.
const BYTES_PER_LEVEL: u64 = 16 << 10;
const BYTES_BESIDES: u64 = 2 << 20;

/// This many levels fit any thread's stack.
const SHALLOW: u64 = 32;

/// Runs `work`, which may go `levels` deep.
pub fn with_room_for(levels: u64, work: &mut (dyn FnMut() + Send)) -> Result<(), Box<Diagnostic>> {
    if levels > SHALLOW {
        let bytes = levels.saturating_mul(BYTES_PER_LEVEL).saturating_add(BYTES_BESIDES);
        let builder = thread::Builder::new().stack_size(bytes.try_into().unwrap_or(usize::MAX));
        let outcome = thread::scope(|scope| {
            builder.spawn_scoped(scope, &mut *work).map(|worker| worker.join())
        });
        match outcome {
            Ok(Ok(())) => return Ok(()),
            Ok(Err(payload)) => panic::resume_unwind(payload),
            // Some targets have no threads, and an ordinary stack is enough for the default limit.
            Err(_) if levels <= Limit::Nesting.default_value() => {}
            Err(error) => {
                let message = format!("there is no stack for a `nesting` limit this high: {error}");
                return Err(Box::new(Diagnostic::error(None, message).help("lower the limit")));
            }
        }
    }
    work();
    Ok(())
}
