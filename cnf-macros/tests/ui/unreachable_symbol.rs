mod unreachable {
    cnf_grammar::grammar! {
        S -> a S | b;
        Spare -> c Other;
        Other -> d;
    }
}

fn main() {}
