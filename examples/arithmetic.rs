//! Arithmetic as the textbook writes it: ambiguous, left-recursive, and none the worse for it.
//!
//! ```text
//! cargo run --example arithmetic
//! cargo run --example arithmetic -- "2 * (3 + 4)"
//! ```

use cnf_grammar::Error;

cnf_grammar::grammar! {
    #![skip = "Blank"]
    #![accepts("1 + 2 * 3", "-(4.5 / 6)")]
    #![rejects("1 +", "1 2")]

    Expr -> Expr Operator Expr | "-" Expr | "(" Expr ")" | Number;
    Operator -> "+" | "-" | "*" | "/";
    #[token]
    Number ::= Digit+ ("." Digit+)?;
    Digit ::= '0'..='9';
    Blank -> " " | "\t";
}

fn main() {
    let mut inputs: Vec<String> = std::env::args().skip(1).collect();
    if inputs.is_empty() {
        inputs = ["2 * (3 + 4)", "2 * (3 +", "2 * * 3"].map(String::from).into();
    }
    for input in inputs {
        println!("{input}");
        match GRAMMAR.check(&input) {
            Ok(()) => println!("is an expression\n"),
            Err(Error::Rejected(rejection)) => {
                let fault = if rejection.is_incomplete() { "incomplete" } else { "wrong" };
                let (column, expected) = (rejection.column(), rejection.expected());
                println!("{:>column$} {fault}: expected {expected}\n", "^");
            }
            Err(limit) => println!("{limit}\n"),
        }
    }
}
