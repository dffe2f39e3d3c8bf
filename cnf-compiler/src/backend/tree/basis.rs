//! What is worked out once for a grammar, and then read by the builders of several engines.

use cnf_frontend::analysis::Classes;
use cnf_frontend::grammar::Grammar;
use cnf_runtime::__private::alphabet::ClassId;
use cnf_runtime::__private::rules::Keys;

use super::facts::Facts;
use super::labels::{Labels, names};
use super::operators::{Flattened, flatten};

pub struct Basis<'a> {
    /// The plain grammar, with any useless rules.
    pub grammar: &'a Grammar,
    /// Trees tell apart what the normal form may have merged, so the classes are the author's.
    pub classes: Classes,
    /// The name of each rule, in the order in which trees number them.
    pub names: Vec<&'a str>,
    /// The facts of the grammar's useful part.
    pub facts: Facts<'a>,
    /// The classes of each terminal of that part.
    pub terminals: Vec<Vec<ClassId>>,
    /// The flat form of that part, if some rule is ambiguous in its operators.
    pub flat: Option<Flattened>,
}

impl<'a> Basis<'a> {
    /// `useful` is `grammar` once it has been pruned.
    pub fn new(grammar: &'a Grammar, useful: &'a Grammar) -> Self {
        let (classes, names) = (Classes::of_reachable(grammar), names(grammar));
        let classes_of = |units| classes.of_set(units).iter().map(ClassId).collect();
        let terminals: Vec<_> = useful.terminals.iter().map(classes_of).collect();
        let keys = Keys { classes: classes.count() as u32 };
        let facts = Facts::new(useful, Labels::new(useful, &names), &terminals, keys);
        let flat = flatten(&facts);
        Self { grammar, classes, names, facts, terminals, flat }
    }

    /// The grammar that the LR parser runs on.
    pub fn flattened(&self) -> Flattened {
        self.flat.clone().unwrap_or_else(|| Flattened::unchanged(&self.facts))
    }
}
