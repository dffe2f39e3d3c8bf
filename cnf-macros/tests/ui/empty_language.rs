mod endless {
    cnf_grammar::grammar! {
        S -> a S b;
    }
}

mod excluded {
    cnf_grammar::grammar! {
        #![exclude_empty]
        S -> ε;
    }
}

fn main() {}
