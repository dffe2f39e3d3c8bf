mod accident {
    cnf_grammar::grammar! {
        S -> A B;
        A -> a | ε;
        B -> b | ε;
    }
}

mod repeat {
    cnf_grammar::grammar! {
        Digits ::= "0"*;
    }
}

mod denied {
    cnf_grammar::grammar! {
        #![deny(empty_string)]
        S -> a S b | ε;
    }
}

fn main() {}
