pub enum Token {
    Plus,
    Number(u8),
}

mod quoted {
    cnf_grammar::grammar! {
        #![tokens = crate::Token]
        S -> crate::Token::Plus "+";
    }
}

mod misspelled {
    cnf_grammar::grammar! {
        #![tokens = crate::Token]
        S -> crate::Token::Plsu;
    }
}

mod unbounded {
    cnf_grammar::grammar! {
        #![tokens = crate::Token]
        S -> Token::Number(A) Token::Number(B) Token::Number(C) Token::Number(D)
             Token::Number(E) Token::Number(F) Token::Number(G) Token::Number(H)
             Token::Number(I) Token::Number(J) Token::Number(K) Token::Number(L);
    }
}

mod grouped {
    cnf_grammar::grammar! {
        #![tokens = crate::Token]
        S -> crate::Token::Plus (crate::Token::Plus);
    }
}

mod imported {
    cnf_grammar::grammar! {
        #![tokens = crate::Token]
        S -> Number(_) Plus Number(_);
    }
}

mod imported_without_fields {
    cnf_grammar::grammar! {
        #![tokens = crate::Token]
        S -> crate::Token::Number(_) Plus;
    }
}

fn main() {}
