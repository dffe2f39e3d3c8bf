mod each_rule_is_read {
    cnf_grammar::grammar! {
        Class ::= [a-z];
        Dash ::= 'a'-'z';
        Dots ::= 'a'..'z';
        Backward ::= 'z'..='a';
        Long ::= "aa"..="z";
        Bounds ::= "a"{3,2};
        Braces ::= "a" { "b" };
        Bare ::= "a" = "b";
        Dangling ::= "a" -;
    }
}

mod irregular {
    cnf_grammar::grammar! {
        S ::= Pairs - "ab";
        Pairs ::= "a" Pairs? "b";
    }
}

mod too_many {
    cnf_grammar::grammar! {
        S ::= "a"{4000000000};
    }
}

mod too_deep {
    cnf_grammar::grammar! {
        #![limit(nesting = 2)]
        S ::= ((("a")));
    }
}

fn main() {}
