#![deny(warnings)]

// The rules can be read, so the views are whole.
mod undefined {
    cnf_grammar::grammar! {
        #![ast]
        List ::= first:Itme ("," Item)* @Items | "" @Empty;
        Item ::= "x";
    }

    use ast::List;

    pub fn length(input: &str) -> usize {
        match ast::root(&GRAMMAR.parse(input).unwrap()) {
            List::Items(it) => it.first().text().len() + it.item().count(),
            List::Empty(_) => 0,
        }
    }
}

mod malformed {
    cnf_grammar::grammar! {
        #![ast]
        List ::= first:Item ("," Item @Later)* @Items | "" @Empty;
        Item ::= "x";
    }

    pub fn length(input: &str) -> usize {
        count(ast::root(&GRAMMAR.parse(input).unwrap()))
    }

    fn count(list: ast::List<'_, '_>) -> usize {
        match list {
            ast::List::Items(it) => it.first().text().len() + it.item().count(),
            ast::List::Empty(_) => 0,
        }
    }
}

fn main() {
    println!("{}", undefined::length("x") + malformed::length("x"));
}
