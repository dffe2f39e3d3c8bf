//! Finds the preferred one of several expansions of a match.
//!
//! Trees compare by their choices, read from the root down and from left to right. So two walks
//! make their choices in step, until they differ. Both pass over a match that they have in common,
//! which keeps a comparison short: two readings share most of their phrases.

use alloc::vec;
use alloc::vec::Vec;

use super::expand::{Blocked, Expander, Expansion, Match};
use super::expression::{Event, Expression};
use crate::format::plans::{Order, SymbolId};

/// What a walk has yet to do.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Task {
    /// Makes a choice. The lesser one is preferred.
    Choose(u32),
    Derive(Match),
    /// Derives the first iterations of a repeat, which may yet go on.
    Iterate(Match),
}

/// A repeat that goes on wins over one that stops.
const STOP: Task = Task::Choose(u32::MAX);

/// A match whose expansions are being compared. It is a frame of the explicit stack.
struct Contest {
    matched: Match,
    /// The first is the best so far, and the last is being compared with it.
    candidates: Vec<Expansion>,
    /// The walks of those two, or none if they are yet to start.
    walks: Option<[Vec<Task>; 2]>,
}

/// Has `expander` know the preferred expansion of `matched`. `expression` is room to work in.
pub(super) fn settle(
    expander: &mut Expander,
    expression: &mut Expression,
    matched: Match,
) -> Result<(), Blocked> {
    let mut judge = Judge { expander, expression };
    let mut contests = vec![judge.contest(matched)?];
    while let Some(contest) = contests.last_mut() {
        match judge.decide(contest) {
            Ok(best) => {
                judge.expander.chosen.insert(contest.matched, best);
                contests.pop();
            }
            Err(Blocked::On(inner)) => contests.push(judge.contest(inner)?),
            Err(blocked) => return Err(blocked),
        }
    }
    Ok(())
}

struct Judge<'a, 'e> {
    expander: &'a mut Expander<'e>,
    expression: &'a mut Expression,
}

impl Judge<'_, '_> {
    fn contest(&mut self, matched: Match) -> Result<Contest, Blocked> {
        self.expander.find_all(matched)?;
        Ok(Contest { matched, candidates: self.expander.candidates.clone(), walks: None })
    }

    /// Goes on with `contest` from where it was last blocked.
    fn decide(&mut self, contest: &mut Contest) -> Result<Expansion, Blocked> {
        while let [best, .., rival] = contest.candidates[..] {
            let walks = match &mut contest.walks {
                Some(walks) => walks,
                none => none.insert(self.start(contest.matched.symbol, [best, rival])?),
            };
            if self.second_wins(walks)? {
                contest.candidates[0] = rival;
            }
            contest.candidates.pop();
            contest.walks = None;
        }
        Ok(contest.candidates[0])
    }

    fn start(&mut self, head: SymbolId, pair: [Expansion; 2]) -> Result<[Vec<Task>; 2], Blocked> {
        let (mut walks, mut ranks) = <([Vec<Task>; 2], [Vec<u16>; 2])>::default();
        for (side, expansion) in pair.into_iter().enumerate() {
            if self.expander.tables.head(head).order == Order::Pieces {
                self.expression.read(self.expander, expansion)?;
                ranks[side].extend(self.expression.ranks());
                walks[side].extend(self.expression.inner().iter().rev().copied().map(Task::Derive));
            } else {
                self.push(&mut walks[side], head, expansion)?;
            }
        }
        // Which of two ways to cut pieces is better depends on the rest of the expression.
        if ranks[0] == ranks[1] { Ok(walks) } else { Err(Blocked::ByCuts) }
    }

    fn second_wins(&mut self, walks: &mut [Vec<Task>; 2]) -> Result<bool, Blocked> {
        while let [Some(&first), Some(&second)] = [walks[0].last(), walks[1].last()] {
            self.expander.spend(1)?;
            if first == second {
                walks.iter_mut().for_each(|walk| _ = walk.pop());
                continue;
            }
            // The greater task is expanded. Of two repeats that is the longer one, whose earlier
            // iterations may then turn out to be the other's match.
            let walk = &mut walks[usize::from(second > first)];
            let last = walk.len() - 1;
            match walk[last] {
                Task::Choose(_) => return Ok(second < first),
                Task::Derive(matched)
                    if self.expander.tables.head(matched.symbol).order == Order::Iterations =>
                {
                    walk[last] = STOP;
                    walk.push(Task::Iterate(matched));
                }
                Task::Derive(matched) | Task::Iterate(matched) => {
                    let expansion = self.expander.preferred(matched)?;
                    self.push(walk, matched.symbol, expansion)?;
                    // The task stays in place for as long as it can be blocked.
                    walk.remove(last);
                }
            }
        }
        Ok(false)
    }

    /// Adds the tasks of an expansion to `walk`, unless that is blocked.
    fn push(
        &mut self,
        walk: &mut Vec<Task>,
        head: SymbolId,
        expansion: Expansion,
    ) -> Result<(), Blocked> {
        let order = self.expander.tables.head(head).order;
        if order == Order::Expression {
            self.expression.read(self.expander, expansion)?;
            self.expression.walk_backwards(|event| match event {
                Event::Enter(rank) => walk.push(Task::Choose(rank as u32)),
                Event::Inner(matched) => walk.push(Task::Derive(matched)),
                Event::Leave(_) => {}
            });
            return Ok(());
        }
        let (expander, before) = (&*self.expander, walk.len());
        expander.for_each_backwards(expansion, |symbol, phrase| {
            walk.push(Task::Derive(expander.matched(symbol, phrase)));
        });
        let choice = Task::Choose(expansion.production.0);
        match &mut walk[before..] {
            [.., Task::Derive(first)] if order == Order::Iterations && first.symbol == head => {
                let earlier = Task::Iterate(*first);
                walk.pop();
                walk.extend([choice, earlier]);
            }
            _ => walk.push(choice),
        }
        Ok(())
    }
}
