//! Our own lexer and ANTLR's cut text as the tests' oracle does, whole or in chunks.

#![no_main]

#[path = "../../tests/suite/lexer/oracle.rs"]
mod oracle;

use arbitrary::{Result, Unstructured};
use cnf_compiler::{Compiled, Engine, Source};
use cnf_fuzz::{Session, Subject, check_in_chunks, hash, lenient, tally};
use cnf_runtime::__private::for_each_token;

use self::oracle::{NESTED, Shape, cut};

static SESSION: Session<Lexer> = Session::new();

libfuzzer_sys::fuzz_target!(|case: &[u8]| SESSION.run(case));
libfuzzer_sys::fuzz_mutator!(|buffer: &mut [u8], size: usize, _most: usize, seed: u32| {
    SESSION.mutate(buffer, size, seed)
});

struct Lexer {
    tokens: Vec<Shape>,
    skip: Shape,
    is_antlr: bool,
    rules: String,
    compiled: Compiled,
}

impl Subject for Lexer {
    fn compile(bytes: &mut Unstructured) -> Result<Option<Self>> {
        let is_antlr = bytes.ratio(1, 3)?;
        let count = bytes.int_in_range(1..=10)?;
        let tokens = (0..count).map(|_| token(bytes)).collect::<Result<Vec<_>>>()?;
        let skip = Shape::Either(Box::new(Shape::Letter(' ')), Box::new(token(bytes)?));
        let any = Vec::from_iter((0..count).map(|index| format!("T{index}"))).join(" | ");
        let define = |(index, token)| match is_antlr {
            true => format!("T{index}: {token};\n"),
            false => format!("#[token] T{index} ::= {token};\n"),
        };
        let defined = String::from_iter(tokens.iter().enumerate().map(define));
        let rules = if is_antlr {
            let nested = "fragment Nested: '(' ('a' | Nested)* ')';";
            format!("grammar G; any: ({any})*;\n{defined}Blank: {skip} -> skip; {nested}")
        } else {
            let options = "#![lexer]\n#![skip = \"Blank\"]";
            format!("{options}\nAny ::= ({any})*;\n{defined}Blank ::= {skip}; {NESTED}")
        };
        let source = Source::from_text(if is_antlr { "G.g4" } else { "fuzz.cfg" }, &rules);
        let compiled = lenient(source).engine(Engine::Chart).compile();
        let compiled = compiled.unwrap_or_else(|error| panic!("{rules}\n{error}"));
        tally::note("grammars", &rules);
        Ok(Some(Self { tokens, skip, is_antlr, rules, compiled }))
    }

    fn check(&self, bytes: &[u8]) -> bool {
        let (rules, grammar, text) = (&self.rules, self.compiled.grammar(), text(bytes));
        let case = format_args!("{rules}\non {text:?}");
        let (lexemes, no_token) = cut(&self.tokens, &self.skip, &text);
        let mut places = Vec::new();
        let is_whole =
            for_each_token(&grammar, text.as_bytes(), |it| places.push(it.start..it.end));
        assert_eq!(is_whole, no_token.is_none(), "{case}");
        assert_eq!(places, Vec::from_iter(lexemes.iter().map(|it| it.bytes.clone())), "{case}");

        let tree = grammar.parse(&text);
        // Of the tokens that tie, the tree has the first. ANTLR's keywords do not win a tie.
        if let (Ok(tree), false) = (&tree, self.is_antlr) {
            let names = tree.root().children().map(|node| node.name());
            assert!(names.eq(lexemes.iter().map(|it| format!("T{}", it.tokens[0]))), "{case}");
        }
        assert_eq!(tree.is_ok(), is_whole, "{case}");
        assert_eq!(
            check_in_chunks(&grammar, text.as_bytes(), hash(bytes)),
            tree.map(drop),
            "{case}"
        );
        tally::note("inputs", (rules, &text))
    }
}

fn token(bytes: &mut Unstructured) -> Result<Shape> {
    match bytes.int_in_range(0..=15)? {
        15 => Ok(Shape::Nested),
        kind => shape(bytes, kind % 4),
    }
}

fn shape(bytes: &mut Unstructured, depth: u8) -> Result<Shape> {
    let kind = if depth == 0 { 0 } else { bytes.int_in_range(0..=5)? };
    let mut inner = || shape(bytes, depth - 1).map(Box::new);
    Ok(match kind {
        1 | 2 => Shape::Then(inner()?, inner()?),
        3 => Shape::Either(inner()?, inner()?),
        4 | 5 => Shape::Repeated(inner()?),
        _ => Shape::Letter(*bytes.choose(&['a', 'b', 'é', '('])?),
    })
}

/// Runs of one piece, which make the lexer go far back. Long ones are rare, as the oracle is cubic.
fn text(bytes: &[u8]) -> String {
    const PIECES: [&str; 9] = ["a", "b", "é", "(", ")", " ", "ab", "(a", "(a)"];
    let (runs, lengths) = match hash(bytes) % 64 {
        0 => (8, [1, 3, 19, 40]),
        other => (other as usize % 8 + 2, [1, 1, 2, 3]),
    };
    let run =
        |&byte| PIECES[usize::from(byte) % PIECES.len()].repeat(lengths[usize::from(byte) / 64]);
    bytes.iter().take(runs).map(run).collect()
}
