//! Trees through the macro: the `Rule` enum, and input that comes as an iterator.

use cnf_grammar::{Count, Error, Limits, Node, Tree, Trees};

mod phrases {
    cnf_grammar::grammar! {
        #![input = "words"]
        Phrase ::= Phrase "and" Phrase | Thing;
        Thing ::= "green"? ("tea" | "toast");
    }
}

mod sums {
    #[derive(Clone, Copy)]
    pub enum Token {
        Number(u32),
        Plus,
    }

    cnf_grammar::grammar! {
        #![tokens = Token]
        Sum ::= Sum Token::Plus Sum | Term;
        Term ::= Token::Number(_);
    }
}

#[test]
fn spans_of_words_are_indexes() {
    let words = ["tea", "and", "green", "tea", "and", "toast"];
    let tree = phrases::GRAMMAR.parse(words.map(String::from)).unwrap();
    let things = tree.root().find_all(phrases::Rule::Thing).map(|node| (node.span(), node.text()));
    assert_eq!(things.collect::<Vec<_>>(), [(0..1, "tea"), (2..4, "green tea"), (5..6, "toast")]);
    assert_eq!(phrases::GRAMMAR.count(words).unwrap(), 2);
    assert_eq!(phrases::GRAMMAR.trees(words).unwrap().count(), 2);
    let wrong = ["tea", "and", "jam"];
    assert_eq!(phrases::GRAMMAR.parse(wrong).err(), phrases::GRAMMAR.check(wrong).err());
}

#[test]
fn spans_of_tokens_lead_back_to_them() {
    use sums::{GRAMMAR, Rule, Token};
    let tokens = [Token::Number(4), Token::Plus, Token::Number(5)];
    let tree = GRAMMAR.parse(tokens.iter()).unwrap();
    assert_eq!(
        tree.to_string(),
        "(Sum (Sum (Term Token::Number(_))) Token::Plus (Sum (Term Token::Number(_))))"
    );
    let terms = tree.root().find_all(Rule::Term).map(|term| &tokens[term.span()]);
    assert!(matches!(terms.collect::<Vec<_>>()[..], [[Token::Number(4)], [Token::Number(5)]]));
    assert_eq!((tree.root().rule(), tree.root().text()), (Rule::Sum, ""));
    assert_eq!(GRAMMAR.rule("Term"), Some(Rule::Term));
    assert_eq!(GRAMMAR.count(tokens).unwrap(), 1);
    assert_eq!(GRAMMAR.trees(tokens).unwrap().collect::<Vec<_>>(), [Ok(tree)]);
    assert_eq!(GRAMMAR.parse(&tokens[..2]).err(), GRAMMAR.check(&tokens[..2]).err());
}

#[test]
fn an_endless_iterator_runs_into_a_limit() {
    let limits = Limits::new().with_memory(1 << 16);
    let words = phrases::GRAMMAR.with_limits(limits).parse(["tea", "and"].into_iter().cycle());
    assert!(matches!(words, Err(Error::Limit(_))));
    let tokens = [sums::Token::Number(1), sums::Token::Plus].into_iter().cycle();
    assert!(matches!(sums::GRAMMAR.with_limits(limits).parse(tokens), Err(Error::Limit(_))));
}

const _: () = {
    const fn crosses_threads<T: Send + Sync>() {}
    crosses_threads::<(Tree, Node, Trees, Count)>();
};
