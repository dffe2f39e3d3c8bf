mod sums {
    cnf_grammar::grammar! {
        #![deny(ambiguity)]
        E -> E + E | a;
    }
}

fn main() {}
