//! Parse trees, their number and their enumeration.

mod choice;
mod oracle;
mod random;
mod scale;
mod shape;

use crate::support::compile;

/// The tree of `input`, on one line. The fast search and the forest must agree on it.
fn parsed(grammar: &str, input: &str) -> String {
    let compiled = compile(grammar);
    let tree = compiled.grammar().parse(input).unwrap();
    assert_eq!(compiled.grammar().trees(input).unwrap().next().unwrap().unwrap(), tree);
    tree.to_string()
}

fn count(grammar: &str, input: &str) -> String {
    compile(grammar).grammar().count(input).unwrap().to_string()
}
