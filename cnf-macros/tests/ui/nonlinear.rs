mod palindromes {
    cnf_grammar::grammar! {
        #![deny(nonlinear)]
        #![limit(automaton_work = 100_000)]
        S -> a S a | b S b | a | b;
    }
}

fn main() {}
