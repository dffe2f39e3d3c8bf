//! The insides of public types, which `cnfc` and the macro show and no other user is promised.

use cnf_frontend::grammar::Grammar;
use cnf_frontend::source::Span;
use cnf_frontend::syntax::Source;

use crate::pipeline::Compiled;

/// The line, from 1, on which `span` starts in `source`.
pub fn line_of(source: &Source, span: Span) -> usize {
    source.decoded().line_and_column(span.start as usize).0
}

/// The grammar that the normal form was made from.
pub fn plain_grammar(compiled: &Compiled) -> &Grammar {
    &compiled.grammar
}

pub fn table_size(compiled: &Compiled) -> usize {
    compiled.tables.size()
}

/// Which engine builds trees, and why.
pub fn tree_engine(compiled: &Compiled) -> &str {
    &compiled.tables.tree_engine
}

/// The same grammar with no deterministic automaton, so that tests reach the engines behind it.
pub fn without_automaton(mut compiled: Compiled) -> Compiled {
    compiled.tables.sections.automaton.clear();
    compiled
}
