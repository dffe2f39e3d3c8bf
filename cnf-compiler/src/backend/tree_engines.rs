//! Chooses the engines that build a grammar's trees before the forest does.
//!
//! The search needs one pass where the LR parser needs two, so it goes first if it never guesses.
//! Otherwise the LR parser does, and one with no conflict leaves the search nothing to do.

use std::fmt;

use super::engines::Engines;
use super::lr;
use super::tree::{Actions, Basis};

pub struct TreeEngines<'a> {
    /// The LR parser, or why it builds no trees.
    pub lr: Result<&'a lr::Parser, String>,
    /// `None` if it is needless or too large.
    pub search: Option<Actions>,
}

impl<'a> TreeEngines<'a> {
    /// `engines` is `None` if the options ask for the chart alone.
    pub fn new(basis: &Basis, engines: Option<&'a Engines>) -> Self {
        let lr = usable_lr(basis, engines);
        let must_predict = lr.as_ref().is_ok_and(|lr| lr.is_deterministic());
        Self { lr, search: Actions::new(basis, must_predict) }
    }
}

fn usable_lr<'a>(basis: &Basis, engines: Option<&'a Engines>) -> Result<&'a lr::Parser, String> {
    let lr = engines.ok_or("the chart was asked for")?.parsing_lr()?;
    if basis.facts.has_cycles() {
        Err("a rule derives itself, or a repeat can take an empty iteration".into())
    } else if basis.facts.skips() {
        Err("the grammar has `skip` and no lexer".into())
    } else {
        lr.obstacle_to_plans().map_or(Ok(lr), |obstacle| Err(obstacle.into()))
    }
}

impl fmt::Display for TreeEngines<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.lr, &self.search) {
            (Ok(_), Some(search)) if search.is_predictive => {
                f.write_str("the search, since lookahead settles its choices")
            }
            (Ok(lr), _) if lr.is_deterministic() => {
                f.write_str("the LR parser, which has no conflict")
            }
            (Ok(_), search) => {
                let rest = if search.is_some() { "the search or the forest" } else { "the forest" };
                write!(f, "the LR parser, and {rest} for input with too many readings")
            }
            (Err(why), Some(_)) => {
                write!(f, "the search, and the forest where it gives up, since {why}")
            }
            (Err(why), None) => {
                write!(f, "the forest, since {why}, and the grammar is too large for the search")
            }
        }
    }
}
