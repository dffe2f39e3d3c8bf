#![deny(warnings)]

mod misspelled {
    cnf_grammar::grammar! {
        #![text = "number = 1*DIGIT"]
        list ::= list-itme+;
        list-item ::= number ",";
    }
}

mod malformed {
    cnf_grammar::grammar! { Sum ::= Term ["+" Sum]; Term ::= "1"; }
}

fn is_digits(rule: misspelled::Rule) -> bool {
    use misspelled::Rule::*;
    match rule {
        List | ListItem => false,
        Number => true,
    }
}

fn main() {
    use malformed::Rule::{Sum, Term};
    let tree = misspelled::GRAMMAR.parse("1,").unwrap();
    println!("{} {Sum} {}", is_digits(tree.root().rule()), Term.name());
}
