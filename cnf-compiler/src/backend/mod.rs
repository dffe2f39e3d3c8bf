//! Builds each engine, and writes the byte strings that `cnf-runtime` runs on.
//!
//! The layout of each section is declared in the runtime's `format`, and filled in here by name.

mod alphabet;
pub mod automaton;
mod chart;
mod cnf;
mod engines;
mod labels;
pub mod lr;
pub mod tree;
mod tree_engines;

use cnf_frontend::diagnostic::{Diagnostic, Limit, Limits};
use cnf_frontend::grammar::Units;
use cnf_frontend::normal::Normalized;
use cnf_frontend::syntax::resolve::Rules;
use cnf_runtime::__private as runtime;

pub use self::engines::Engines;
pub use self::tree::Basis;
use self::tree_engines::TreeEngines;

/// The tables of one grammar.
#[derive(Clone)]
pub struct Tables {
    pub sections: runtime::Sections<Vec<u8>>,
    /// The number that the start rule has in trees.
    pub start: u32,
    /// Which engine recognizes, and which builds trees, each with the reason.
    pub engine: String,
    pub tree_engine: String,
}

impl Tables {
    pub fn grammar<K, R>(&self) -> cnf_runtime::Grammar<'_, K, R> {
        runtime::grammar(self.sections.tables(), runtime::Starts::Only(self.start))
    }

    /// The size of all sections, in bytes.
    pub fn size(&self) -> usize {
        self.sections.iter().map(|(_, bytes)| bytes.len()).sum()
    }

    /// The bytes that count against `table_size`. The LR parser is never a reason to refuse a
    /// grammar, and `lr_work` bounds its tables.
    pub fn limited_size(&self) -> usize {
        self.size() - self.sections.lr.len() - self.sections.plans.len()
    }
}

/// `rules` are those that the grammar was lowered from, which supply its labels and its start rule.
/// With no `engines`, the chart recognizes everything.
pub fn build(
    rules: Option<&Rules>,
    basis: &Basis,
    normalized: &Normalized,
    engines: Option<&Engines>,
    limits: &Limits,
) -> Result<Tables, Box<Diagnostic>> {
    let Basis { grammar, classes, names, .. } = basis;
    let labels = rules.map_or(Vec::new(), |rules| labels::collect(rules, grammar, classes));
    let start = rules.and_then(|rules| {
        names.iter().position(|&name| name == rules.rules[rules.start.index()].name)
    });
    let trees = TreeEngines::new(basis, engines);
    let tree_engine = trees.to_string();
    let (parsing_lr, mut actions) = (trees.lr.ok(), trees.search.unwrap_or_default());
    // The plans and the search share one list of chains, which is stored with the rules.
    let plans = parsing_lr.map_or(Vec::new(), |lr| lr.plans(&mut actions.chains));
    let lr = parsing_lr.or(engines.and_then(Engines::recognizing_lr));
    let automaton = engines.and_then(Engines::recognizing_automaton);
    let tables = Tables {
        engine: engines.map_or("the chart, as was asked".into(), Engines::to_string),
        tree_engine,
        start: start.unwrap_or_default() as u32,
        sections: runtime::Sections {
            alphabet: alphabet::write(&grammar.units, classes, &labels),
            cnf: cnf::write(&normalized.cnf),
            chart: chart::write(&normalized.cnf, classes, limits)?,
            rules: tree::write(basis, actions),
            automaton: automaton.map(automaton::write).unwrap_or_default(),
            threads: automaton
                .and_then(|automaton| automaton.forking.as_ref())
                .map_or(Vec::new(), |forking| forking.write(classes)),
            lr: lr.map_or(Vec::new(), |lr| lr.section().to_vec()),
            plans,
            lexer: match &grammar.units {
                Units::Lexed(lexicon) => lexicon.section.clone(),
                _ => Vec::new(),
            },
        },
    };
    check_size(tables.limited_size(), limits)?;
    Ok(tables)
}

pub fn check_size(bytes: usize, limits: &Limits) -> Result<(), Box<Diagnostic>> {
    limits.check(Limit::TableSize, bytes as u64, None, "the size of the tables")
}
