//! The steps of a set of threads: shifting, pushing and popping.
//!
//! With `S -> ( S )`, reading `((` gives one thread of two frames, "inside the inner" above
//! "expect `)`". The bottom frame is cut off and pushed. The top keeps a **tag**, which says which
//! part of the pushed symbol is its own, so that threads with different pasts never trade them.

use super::Gap;
use super::frames::{Frame, Frames, MOST_FRAMES};
use crate::regular::Budget;

/// Past either bound, a set of threads is unlikely ever to come together again.
const MOST_THREADS: usize = 128;
const DEEPEST: usize = 6;

/// What making and comparing one thread costs, in steps.
const THREAD_COST: usize = 20;

/// The tag of a thread with nothing under it. Either every thread of a set has it, or none does.
const BOTTOM: u32 = u32::MAX;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Thread {
    /// Top first.
    frames: Vec<Frame>,
    tag: u32,
}

/// Sorted, without repeats.
pub type Threads = Vec<Thread>;

/// For each tag, the threads that were cut off from under it.
pub type Symbol = Vec<Threads>;

/// What comes of a set of threads.
pub enum Next {
    State(Threads),
    Push(Symbol, Threads),
    /// The top symbol is needed, and then the class is still to be read, if there is one.
    Pop(Threads, Option<u32>),
    Accept,
    Reject,
    Undecided(Gap),
}

pub fn frame_count(threads: &Threads) -> usize {
    threads.iter().map(|thread| thread.frames.len()).sum()
}

impl Frames<'_> {
    pub fn initial(&self) -> Threads {
        vec![Thread { frames: vec![self.start()], tag: BOTTOM }]
    }

    /// Reads `class`, which may be the end of the input.
    pub fn read(&mut self, threads: &Threads, class: u32, budget: &mut Budget) -> Next {
        let (mut shifted, mut waiting, mut needs_pop) = (Vec::new(), Vec::new(), false);
        for thread in threads {
            // Frames above the first that can read the class have no more part to play.
            let (mut first_reader, mut may_end) = (None, true);
            for (index, &frame) in thread.frames.iter().enumerate() {
                budget.spend(8);
                let Some(moves) = self.moves(frame, budget) else {
                    return Next::Undecided(Gap::Size);
                };
                let mut found = moves.partition_point(|entry| entry.0 < class);
                while found < moves.len() && moves[found].0 == class {
                    let frames = [&moves[found].1, &thread.frames[index + 1..]].concat();
                    shifted.push(Thread { frames, tag: thread.tag });
                    first_reader.get_or_insert(index);
                    found += 1;
                }
                may_end = self.is_exit(frame);
                if !may_end {
                    break;
                }
            }
            if may_end && thread.tag == BOTTOM && class == self.end {
                return Next::Accept;
            }
            let returns = may_end
                && thread.tag != BOTTOM
                && thread.frames.last().is_none_or(|&frame| self.may_precede(frame, class));
            needs_pop |= returns;
            if returns || first_reader.is_some() {
                waiting.push((thread, first_reader.unwrap_or(thread.frames.len())));
            }
        }
        budget.spend(THREAD_COST * shifted.len());
        if !needs_pop {
            return self.settle(shifted);
        }
        let waiting = waiting.into_iter().map(|(thread, first)| Thread {
            frames: thread.frames[first..].to_vec(),
            tag: thread.tag,
        });
        self.unless_overgrown(sorted(waiting.collect()), |threads| Next::Pop(threads, Some(class)))
    }

    /// Puts `symbol` back under `threads`, and then reads the class, if there is one.
    pub fn pop(
        &mut self,
        threads: &Threads,
        symbol: &Symbol,
        class: Option<u32>,
        budget: &mut Budget,
    ) -> Next {
        let mut joined = Vec::new();
        for top in threads {
            for bottom in &symbol[top.tag as usize] {
                joined.push(Thread {
                    frames: [&top.frames[..], &bottom.frames].concat(),
                    tag: bottom.tag,
                });
            }
        }
        budget.spend(THREAD_COST * joined.len());
        match class {
            Some(class) => self.read(&joined, class, budget),
            None => self.settle(joined),
        }
    }

    /// Pushes or pops, so that the shallowest thread is left with one deep frame.
    fn settle(&self, threads: Vec<Thread>) -> Next {
        let threads = sorted(threads);
        let Some(least) = threads.iter().map(|thread| self.depth(thread)).min() else {
            return Next::Reject;
        };
        if least >= 2 {
            let (symbol, tops) = self.cut(threads, least - 1);
            if symbol.iter().any(|bottoms| bottoms.len() > MOST_THREADS) {
                return Next::Undecided(Gap::Size);
            }
            return self.unless_overgrown(tops, |tops| Next::Push(symbol, tops));
        }
        // Popping now, at a closing bracket, saves a test on each class that could come next.
        if threads[0].tag != BOTTOM && threads.iter().all(|thread| self.depth(thread) == 0) {
            return self.unless_overgrown(threads, |threads| Next::Pop(threads, None));
        }
        self.unless_overgrown(threads, Next::State)
    }

    /// Cuts the lowest `count` deep frames off each thread.
    fn cut(&self, threads: Threads, count: usize) -> (Symbol, Threads) {
        let mut halves = Vec::new();
        for Thread { mut frames, tag } in threads {
            let mut deep = (0..frames.len()).rev().filter(|&index| self.is_deep(frames[index]));
            let bottom =
                frames.split_off(deep.nth(count - 1).expect("every thread is deeper than the cut"));
            halves.push((frames, Thread { frames: bottom, tag }));
        }
        halves.sort_unstable();
        let (mut symbol, mut tops) = (Symbol::new(), Threads::new());
        for group in halves.chunk_by(|a, b| a.0 == b.0) {
            let bottoms: Threads = group.iter().map(|(_, bottom)| bottom.clone()).collect();
            let tag = symbol.iter().position(|known| *known == bottoms).unwrap_or_else(|| {
                symbol.push(bottoms);
                symbol.len() - 1
            });
            tops.push(Thread { frames: group[0].0.clone(), tag: tag as u32 });
        }
        (symbol, tops)
    }

    fn unless_overgrown(&self, threads: Threads, next: impl FnOnce(Threads) -> Next) -> Next {
        if threads
            .iter()
            .any(|thread| thread.frames.len() > DEEPEST && self.depth(thread) > DEEPEST)
        {
            Next::Undecided(Gap::Nesting)
        } else if threads.len() > MOST_THREADS
            || threads.iter().any(|thread| thread.frames.len() > MOST_FRAMES)
        {
            Next::Undecided(Gap::Size)
        } else {
            next(threads)
        }
    }

    fn depth(&self, thread: &Thread) -> usize {
        thread.frames.iter().filter(|&&frame| self.is_deep(frame)).count()
    }
}

fn sorted(mut threads: Vec<Thread>) -> Threads {
    if threads.len() > 1 {
        threads.sort_unstable();
        threads.dedup();
    }
    threads
}
