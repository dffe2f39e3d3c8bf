#[derive(PartialEq)]
pub enum Token {
    Plus,
    Minus,
}

impl Token {
    const ADD: Self = Self::Plus;
}

cnf_grammar::grammar! {
    #![tokens = Token]
    S -> Token::Plus | Token::ADD Token::Minus;
}

fn main() {}
