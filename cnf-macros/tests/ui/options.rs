mod names {
    cnf_grammar::grammar! {
        #![strat = "S"]
        #![verbose]
        #![allow(unreachable)]
        #![limit(nestng = 5)]
        #![engine = "fast"]
        #![input = "byte"]
        #![]
        S -> a;
    }
}

mod values {
    cnf_grammar::grammar! {
        #![start = S]
        #![skip]
        #![exclude_empty = true]
        #![accepts = "a"]
        #![rejects(1)]
        #![deny("cycle")]
        #![limit(nesting = -1)]
        S -> a;
    }
}

mod quoted_type {
    cnf_grammar::grammar! {
        #![tokens = "Token"]
        S -> Token::Plus;
    }
}

mod conflicts {
    cnf_grammar::grammar! {
        #![skip = "S"]
        #![skip = "S"]
        #![tokens = u8]
        #![input = "bytes"]
        #![accepts("a")]
        #![notation = "abnf"]
        S -> u8::MAX;
    }
}

mod missing_rules {
    cnf_grammar::grammar! {
        #![start = "Lits"]
        #![skip = "Blank"]
        List -> a;
    }
}

fn main() {}
