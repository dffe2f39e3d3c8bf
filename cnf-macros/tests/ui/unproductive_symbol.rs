mod endless {
    cnf_grammar::grammar! {
        S -> a | List;
        List -> a List;
    }
}

fn main() {}
