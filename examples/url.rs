//! Takes a URL apart.
//!
//! ```text
//! cargo run --example url
//! cargo run --example url -- "https://example.com:8443/a/b?x=1#top"
//! ```

use std::process::ExitCode;

cnf_grammar::grammar! {
    Url ::= Scheme "://" (User "@")? Host (":" Port)? ("/" Segment)* ("?" Query)? ("#" Fragment)?;
    Scheme ::= Letter (Letter | Digit | "+" | "-" | ".")*;
    User ::= (Plain | ":")+;
    // `10.0.0.1` is both. The earlier alternative wins, but only if the rest of the URL can follow.
    Host ::= Address | Name;
    Address ::= Octet "." Octet "." Octet "." Octet;
    Octet ::= ('1'..='9')? Digit | "1" Digit Digit | "2" '0'..='4' Digit | "25" '0'..='5';
    Name ::= (Letter | Digit | "-" | ".")+;
    Port ::= Digit+;
    Segment ::= (Plain | ":" | "@")*;
    Query ::= Pair ("&" Pair)*;
    Pair ::= Key ("=" Value)?;
    Key ::= Plain*;
    Value ::= (Plain | "/" | ":")*;
    Fragment ::= (Plain | "/" | "?")*;

    Plain ::= Letter | Digit | "-" | "." | "_" | "~" | "+" | "%" Hex Hex;
    Letter ::= 'a'..='z' | 'A'..='Z';
    Digit ::= '0'..='9';
    Hex ::= Digit | 'a'..='f' | 'A'..='F';
}

fn show(url: &str) -> Result<(), cnf_grammar::Error> {
    let tree = GRAMMAR.parse(url)?;
    println!("{url}");
    for part in tree.root().children() {
        match part.rule() {
            Rule::Host => {
                let kind = if part.find(Rule::Address).is_some() { "an address" } else { "a name" };
                println!("  Host      {} ({kind})", part.text());
            }
            Rule::Query => {
                for pair in part.children() {
                    let text = |rule| pair.find(rule).map_or("", |node| node.text());
                    println!("  Query     {} = {}", text(Rule::Key), text(Rule::Value));
                }
            }
            rule => println!("  {rule:<9} {}", part.text()),
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    let mut urls: Vec<String> = std::env::args().skip(1).collect();
    if urls.is_empty() {
        let samples = [
            "https://guest@example.com:8443/a/b?x=1&y=2#top",
            "http://10.0.0.1/",
            "http://10.0.0.1.5/",
        ];
        urls = samples.map(String::from).into();
    }
    let mut code = ExitCode::SUCCESS;
    for url in urls {
        if let Err(error) = show(&url) {
            eprintln!("{url}: {error}");
            code = ExitCode::FAILURE;
        }
    }
    code
}
