//! The first language that no regular expression can match: some `a`s, then as many `b`s.
//!
//! ```text
//! cargo run --example anbn
//! cargo run --example anbn -- aaabbb aaab
//! ```

cnf_grammar::grammar! { S -> a S b | ε; }

fn main() {
    let mut inputs: Vec<String> = std::env::args().skip(1).collect();
    if inputs.is_empty() {
        inputs = ["", "aabb", "aab", "abab"].map(String::from).into();
    }
    for input in inputs {
        match GRAMMAR.check(&input) {
            Ok(()) => println!("{input:?}: accepted"),
            Err(error) => println!("{input:?}: {error}"),
        }
    }
    print!("\nIn Chomsky normal form:\n{}", GRAMMAR.cnf());
}
