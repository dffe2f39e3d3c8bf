mod attributes {
    cnf_grammar::grammar! {
        #[tokn] A -> a;
        #[allow(cycles)] B -> b;
        #[start = "A"] C -> c;
        D -> d; #[token]
    }
}

fn main() {}
