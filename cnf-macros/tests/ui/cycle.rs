mod circle {
    cnf_grammar::grammar! {
        #![deny(cycle)]
        A -> B | a;
        B -> A | b;
    }
}

fn main() {}
