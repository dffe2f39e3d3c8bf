//! A grammar over the tokens of a `logos` lexer.
//!
//! ```text
//! cargo run --example tokens
//! cargo run --example tokens -- "let x = 1; print x + 2;"
//! ```

use logos::Logos;

#[derive(Logos, Debug)]
#[logos(skip r"\s+")]
enum Token<'source> {
    #[regex("[a-z]+")]
    Word(&'source str),
    #[regex("[0-9]+")]
    Number,
    #[token("=")]
    Equals,
    #[token("+")]
    Plus,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token(";")]
    Semicolon,
}

// `let` and `print` match two patterns each, so they are keywords only where the grammar says so.
cnf_grammar::grammar! {
    #![tokens = Token<'_>]

    Program ::= (Statement Token::Semicolon)+;
    Statement -> Token::Word("let") Token::Word(_) Token::Equals Sum
               | Token::Word("print") Sum;
    Sum -> Sum Token::Plus Sum
         | Token::Open Sum Token::Close
         | Token::Number
         | Token::Word(_);
}

fn main() {
    let mut programs: Vec<String> = std::env::args().skip(1).collect();
    if programs.is_empty() {
        programs = ["let let = 1; print let + 2;", "print (1 + ;"].map(String::from).into();
    }
    for program in programs {
        println!("{program}\n{}\n", verdict(&program));
    }
}

fn verdict(program: &str) -> String {
    let point = |offset: usize| format!("{}^", " ".repeat(program[..offset].chars().count()));
    let (mut tokens, mut starts) = (Vec::new(), Vec::new());
    for (token, span) in Token::lexer(program).spanned() {
        let Ok(token) = token else { return format!("{} not a token", point(span.start)) };
        tokens.push(token);
        starts.push(span.start);
    }
    match GRAMMAR.check(&tokens) {
        Ok(()) => "is a program".into(),
        Err(cnf_grammar::Error::Rejected(rejection)) => {
            // The offset counts tokens, and the lexer knows where each one starts.
            let start = starts.get(rejection.offset()).copied().unwrap_or(program.len());
            format!("{} expected {}", point(start), rejection.expected())
        }
        Err(limit) => limit.to_string(),
    }
}
