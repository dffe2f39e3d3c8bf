mod twice {
    cnf_grammar::grammar! {
        #![deny(duplicate_alternative)]
        S -> a b | c;
        S -> a b;
    }
}

fn main() {}
