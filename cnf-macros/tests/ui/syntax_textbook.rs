mod mixed_styles {
    cnf_grammar::grammar! {
        List -> "[" Item* "]";
        Item -> "x";
    }
}

mod range {
    cnf_grammar::grammar! {
        Digit -> '0'..='9';
    }
}

mod double_bar {
    cnf_grammar::grammar! {
        E -> E || E | a;
    }
}

mod semicolon {
    cnf_grammar::grammar! {
        Block -> { Line ; Line }
        Line -> x;
    }
}

mod other_arrow {
    cnf_grammar::grammar! {
        S = a b;
    }
}

mod no_name {
    cnf_grammar::grammar! {
        S -> a | -> b;
    }
}

mod bracketed_names {
    cnf_grammar::grammar! {
        <s> ::= "a" <s> | "b"
    }
}

mod lifetime {
    cnf_grammar::grammar! {
        S -> 'a b;
    }
}

mod c_string {
    cnf_grammar::grammar! {
        S -> c"a";
    }
}

mod nothing {
    cnf_grammar::grammar! {
    }
}

fn main() {}
