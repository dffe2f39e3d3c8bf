mod wrong {
    cnf_grammar::grammar! {
        #![accepts("ab", "aab")]
        #![rejects("ba", "aabb")]
        S -> a S b | a b;
    }
}

fn main() {}
