//! Evaluates arithmetic from its parse tree.
//!
//! ```text
//! cargo run --example calculator
//! cargo run --example calculator -- "2 ^ 10 - 4 * (3 + 3)"
//! ```

use std::process::ExitCode;

use cnf_grammar::{Error, Step};

cnf_grammar::grammar! {
    #![skip = "Blank"]

    Sum ::= Add | Subtract | Product;
    Add ::= Sum "+" Product;
    Subtract ::= Sum "-" Product;
    Product ::= Multiply | Divide | Signed;
    Multiply ::= Product "*" Signed;
    Divide ::= Product "/" Signed;
    Signed ::= Negate | Power;
    Negate ::= "-" Signed;
    Power ::= Atom Exponent?;
    Exponent ::= "^" Signed;
    Atom ::= Number | "(" Sum ")";
    #[token]
    Number ::= ('0'..='9')+ ("." ('0'..='9')+)?;
    Blank ::= " " | "\t";
}

/// A walk leaves each operator just after its operands, so a stack is enough, at any depth.
fn evaluate(input: &str) -> Result<f64, Error> {
    let tree = GRAMMAR.parse(input)?;
    let mut values: Vec<f64> = Vec::new();
    for step in tree.root().walk() {
        let Step::Leave(node) = step else { continue };
        let mut pop = || values.pop().expect("the grammar gives each operator its operands");
        let mut binary = |operator: fn(f64, f64) -> f64| {
            let right = pop();
            operator(pop(), right)
        };
        let value = match node.rule() {
            Rule::Number => node.text().parse().expect("the grammar allows only decimals"),
            Rule::Add => binary(|left, right| left + right),
            Rule::Subtract => binary(|left, right| left - right),
            Rule::Multiply => binary(|left, right| left * right),
            Rule::Divide => binary(|left, right| left / right),
            Rule::Exponent => binary(f64::powf),
            Rule::Negate => -pop(),
            _ => continue,
        };
        values.push(value);
    }
    Ok(values[0])
}

fn main() -> ExitCode {
    let mut inputs: Vec<String> = std::env::args().skip(1).collect();
    if inputs.is_empty() {
        inputs =
            ["1 + 2 * 3", "10 - 4 - 3", "2 ^ 3 ^ 2", "-(1.5 + 2.5) / 8"].map(String::from).into();
    }
    let mut code = ExitCode::SUCCESS;
    for input in inputs {
        match evaluate(&input) {
            Ok(value) => println!("{input} = {value}"),
            Err(error) => {
                eprintln!("{input}: {error}");
                code = ExitCode::FAILURE;
            }
        }
    }
    code
}
