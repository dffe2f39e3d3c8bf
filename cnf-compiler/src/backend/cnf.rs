//! The section that users read: the normal form, with its names.

use cnf_frontend::normal::Cnf;
use cnf_runtime::__private::cnf::{CnfSection, NonterminalId, PairBody, TerminalId, UnitRange};

pub fn write(cnf: &Cnf) -> Vec<u8> {
    let names: Vec<_> = cnf.nonterminals.iter().map(|symbol| symbol.name.as_str()).collect();
    let mut pairs = vec![Vec::new(); names.len()];
    for pair in &cnf.pairs {
        let (left, right) = (NonterminalId(pair.left.0), NonterminalId(pair.right.0));
        pairs[pair.head.index()].push(PairBody { left, right });
    }
    let mut leaves = vec![Vec::new(); names.len()];
    for leaf in &cnf.leaves {
        leaves[leaf.head.index()].push(TerminalId(leaf.terminal.0));
    }
    let range = |&(start, last): &(u32, u32)| UnitRange { start, end: last + 1 };
    let terminals: Vec<Vec<_>> =
        cnf.terminals.iter().map(|units| units.ranges().iter().map(range).collect()).collect();
    let section = CnfSection {
        start: NonterminalId(cnf.start.0),
        accepts_empty: cnf.accepts_empty,
        names: &names,
        pairs: &pairs,
        leaves: &leaves,
        terminals: &terminals,
    };
    section.to_bytes()
}
