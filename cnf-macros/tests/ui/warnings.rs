mod star {
    cnf_grammar::grammar! {
        S -> a* b*;
    }
}

mod duplicate {
    cnf_grammar::grammar! {
        S -> a | a;
    }
}

mod lambda {
    cnf_grammar::grammar! {
        Term -> λ x . Term | x;
    }
}

mod in_text {
    cnf_grammar::grammar! {
        #![text = "S -> a | a"]
    }
}

mod cut_short {
    cnf_grammar::grammar! {
        T -> int | T -> T List;
        List -> x |
        List -> y
    }
}

// Only a failed build has its output compared.
compile_error!("the end");

fn main() {}
