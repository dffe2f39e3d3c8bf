#![deny(warnings)]

mod list {
    cnf_grammar::grammar! {
        List -> Itme | List , Item | ε;
        Item -> x;
    }
}

use list::{GRAMMAR, Rule, recognize};

fn is_item(rule: Rule) -> bool {
    match rule {
        Rule::Item => true,
        Rule::List => false,
    }
}

fn main() -> Result<(), cnf_grammar::Error> {
    assert!(recognize("x") && recognize(b"x"));
    GRAMMAR.check("x")?;
    let tree = GRAMMAR.parse("x,x")?;
    println!("{} {} {}", GRAMMAR.cnf(), Rule::Item, is_item(tree.root().rule()));
    Ok(())
}
