//! The lexer: finds a grammar's tokens, builds their automaton, and rewrites the other rules to read
//! tokens.
//!
//! In `Move ::= "go" Id; #[token] Id ::= 'a'..='z'+;` the tokens are `"go"`, `Id` and white space.
//! Afterwards the grammar's units are the two that are not skipped, and `Id` is a rule whose whole
//! body is one of them. Every later pass sees an ordinary grammar over those units.

mod automata;
mod definition;
mod layout;
pub mod ordered;
mod product;
mod rows;
mod samples;
mod shadowed;
mod table;
mod ties;
mod tokens;

use std::sync::Arc;

use cnf_frontend::diagnostic::{Diagnostic, Limit};
use cnf_frontend::grammar::{Lexicon, Units};
use cnf_frontend::options::Options;
use cnf_frontend::regular::Budget;
use cnf_frontend::syntax::Document;
use cnf_frontend::syntax::resolve::Rules;

use self::automata::TokenAutomaton;
use self::definition::Printer;
use self::product::Product;
use self::ties::Ties;
use self::tokens::Tokens;

/// The rules over tokens, with nothing left to skip. `None` comes with at least one error.
pub fn tokenize(
    rules: &Rules,
    documents: &[Document],
    options: &Options,
    found: &mut Vec<Diagnostic>,
) -> Option<Rules> {
    if !matches!(rules.units, Units::Chars | Units::Bytes) {
        let mistake = Diagnostic::error(None, "the lexer needs text or bytes to cut into tokens");
        found.push(mistake.help("words and tokens are cut already, so leave `lexer` out"));
        return None;
    }
    let limits = &options.limits;
    let mut budget = Budget(limits.get(Limit::LexerWork));
    let printer = Printer::new(rules, documents, options);
    let (tokens, mut ordinary) = Tokens::extract(rules, &printer);
    let automata = automata::build(&tokens, limits, &mut budget, found)?;

    let mut ties = Ties::new(&automata, tokens.unit_count);
    let dfas = (0..).zip(&automata).filter_map(|(token, automaton)| match automaton {
        TokenAutomaton::Regular(dfa) => Some((token, dfa)),
        TokenAutomaton::Nested(_) => None,
    });
    let product = Product::new(&Vec::from_iter(dfas), &mut |it| ties.settle(it), &mut budget);
    let refusal = || *limits.refusal(Limit::LexerWork, None, "building the lexer");
    let product = product.ok_or_else(|| found.push(refusal())).ok()?;
    let has_shadowed = shadowed::check(&tokens, &automata, &product, &ties, options, found);

    let definition = printer.definition(&tokens, has_shadowed);
    let section = table::write(&rules.units, &automata, &product, &mut ties, &definition);
    let section = section.map_err(|refusal| found.push(*refusal)).ok()?;

    let related = ties.related();
    let mut names: Vec<_> = tokens.units().iter().map(|token| token.name.clone()).collect();
    names.resize(related.len(), String::new());
    tokens::add_ties(&mut ordinary, &related, tokens.unit_count);
    let examples = section.examples;
    let lexicon = Lexicon { names, related, examples, definition, section: section.bytes };
    Some(Rules { units: Units::Lexed(Arc::new(lexicon)), skip: None, ..ordinary })
}
