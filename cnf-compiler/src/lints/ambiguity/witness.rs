//! An ambiguous input and its trees, as the runtime parses and prints them.

use cnf_frontend::grammar::Units;
use cnf_runtime::__private::Classify;
use cnf_runtime::{Node, Step, Text, Tokens, Tree, Trees};

use crate::backend::Tables;

/// Trees may differ where they do not show it, so this many are tried for two that do.
const TREES_TRIED: usize = 16;

pub struct Witness {
    pub input: String,
    /// Two trees, or one if they all show alike, or none if a limit ran out.
    pub trees: Vec<String>,
    /// The outermost rule whose children differ between the two.
    pub rule: Option<String>,
}

/// Lets the runtime take units as they are, since no text spells a token or an unnamed word.
struct Unit;

impl Classify<u32> for Unit {
    fn classify(unit: &u32) -> u32 {
        *unit
    }
}

impl Witness {
    /// Without `tables` it has no trees.
    pub fn new(input: &[u32], units: &Units, tables: Option<&Tables>) -> Self {
        let text = units.spell(input);
        let trees = tables.and_then(|tables| match units {
            Units::Chars | Units::Bytes => tables.grammar::<Text, Unit>().trees(&text).ok(),
            // The examples of two tokens may not stay apart with just a space between them.
            Units::Lexed(_) => (tables.grammar::<Text, Unit>().trees(&text).ok())
                .or_else(|| tables.grammar::<Tokens, Unit>().trees::<u32>(input).ok()),
            Units::Words(..) | Units::Tokens(_) => {
                tables.grammar::<Tokens, Unit>().trees::<u32>(input).ok()
            }
        });
        Self::with_trees(units.quote(&text), trees)
    }

    fn with_trees(input: String, trees: Option<Trees<'_, Unit>>) -> Self {
        let mut this = Self { input, trees: Vec::new(), rule: None };
        let Some(trees) = trees else { return this };
        let mut trees = trees.take(TREES_TRIED).filter_map(Result::ok);
        let Some(first) = trees.next() else { return this };
        this.trees.push(first.to_string());
        if let Some(second) = trees.find(|tree| tree.to_string() != this.trees[0]) {
            this.trees.push(second.to_string());
            this.rule = parting(&first, &second);
        }
        this
    }
}

fn parting(first: &Tree<'_, Unit>, second: &Tree<'_, Unit>) -> Option<String> {
    let mut open: Vec<Node<'_, Unit>> = Vec::new();
    for steps in first.root().walk().zip(second.root().walk()) {
        match steps {
            (Step::Enter(a), Step::Enter(b)) if (a.name(), a.span()) == (b.name(), b.span()) => {
                open.push(a);
            }
            (Step::Leaf(a), Step::Leaf(b)) if a.span() == b.span() => {}
            (Step::Leave(_), Step::Leave(_)) => drop(open.pop()),
            _ => break,
        }
    }
    open.last().map(|node| node.name().to_owned())
}
