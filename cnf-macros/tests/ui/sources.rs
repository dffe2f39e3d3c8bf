mod missing {
    cnf_grammar::grammar! {
        #![file = "grammars/missing.abnf"]
    }
}

mod malformed {
    cnf_grammar::grammar! {
        #![notation = "abnf"]
        #![text = "
            list = item *(\",\" item
            item = 1*DIGIT
        "]
    }
}

mod many_unreachable {
    cnf_grammar::grammar! {
        #![text = r#"
            start = "a"
            one = "1"
            two = "2"
            three = "3"
        "#]
    }
}

fn main() {}
