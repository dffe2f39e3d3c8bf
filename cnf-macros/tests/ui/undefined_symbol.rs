mod typo {
    cnf_grammar::grammar! {
        List -> Itme | List "," Item;
        Item -> "x";
    }
}

mod unquoted {
    cnf_grammar::grammar! {
        S -> "if" then;
    }
}

mod compact {
    cnf_grammar::grammar! {
        S -> aXb | c;
    }
}

mod forgotten_option {
    cnf_grammar::grammar! {
        S -> Token::Plus;
    }
}

fn main() {}
