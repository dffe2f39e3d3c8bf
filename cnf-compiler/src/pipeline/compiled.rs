//! What compiling gives.

use std::fmt;

use cnf_frontend::diagnostic::Diagnostic;
use cnf_frontend::grammar::Grammar;
use cnf_runtime::__private as runtime;

use crate::ast::Ast;
use crate::backend::Tables;
use crate::backend::automaton::Automaton;

/// A compiled grammar that owns its tables, from [`Compiler::compile`](crate::Compiler::compile).
#[derive(Clone)]
pub struct Compiled {
    pub(crate) grammar: Grammar,

    /// `None` if another engine recognizes the input.
    pub(crate) automaton: Option<Automaton>,
    pub(crate) tables: Tables,
    pub(crate) ast: Option<Ast>,
    /// The same for each start rule after the first.
    pub(crate) other_starts: Vec<Start>,
    pub(crate) warnings: Vec<Diagnostic>,
}

/// The recognizer of one start rule.
#[derive(Clone)]
pub(crate) struct Start {
    pub automaton: Option<Automaton>,
    pub tables: Tables,
}

impl Compiled {
    /// The grammar, ready to run. It borrows the tables, and costs next to nothing to make.
    ///
    /// Its input is always one string, which a grammar over words splits at white space.
    pub fn grammar(&self) -> cnf_runtime::Grammar<'_> {
        match self.other_starts[..] {
            [] => self.tables.grammar(),
            _ => runtime::grammar(self.tables.sections.tables(), runtime::Starts::Several(self)),
        }
    }

    /// Which engine answers, and why, in words that may change between releases.
    pub fn engine(&self) -> String {
        self.tables.engine.clone()
    }

    /// The automaton and the tables of each start rule.
    pub(crate) fn starts(&self) -> impl Iterator<Item = (Option<&Automaton>, &Tables)> {
        let others = self.other_starts.iter().map(|it| (it.automaton.as_ref(), &it.tables));
        [(self.automaton.as_ref(), &self.tables)].into_iter().chain(others)
    }

    /// What was suspect but did not stop compilation.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}

#[doc(hidden)]
impl runtime::StartList for Compiled {
    fn start(&self, index: usize) -> Option<(u32, runtime::Tables<'_>)> {
        let (_, tables) = self.starts().nth(index)?;
        Some((tables.start, tables.sections.tables()))
    }
}

impl fmt::Debug for Compiled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Compiled")
            .field("grammar", &self.grammar())
            .field("warnings", &self.warnings)
            .finish_non_exhaustive()
    }
}
