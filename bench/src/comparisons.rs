//! Who races whom, on what.

use std::hint::black_box;

use cnf_compiler::Engine;

use crate::bnf::{self, Bnf};
use crate::calculator;
use crate::inputs::{self, JSON_FILES, Workload};
use crate::ours;
use crate::peers::{gearley, generated, simdjson, specialised};
use crate::race::{Comparison, Contender};

type Section = (&'static str, fn() -> Vec<Comparison>);

pub const SECTIONS: &[Section] = &[
    ("The automaton", automaton),
    ("Threads", crate::scannerless::comparisons),
    ("Programs as text", crate::languages::text::comparisons),
    ("The chart", chart),
    ("Checking and streaming", streaming),
    ("Trees", trees),
    ("The lexer", crate::lexing::comparisons),
    ("Text to a value", values),
];

fn row(workload: Workload, ours: Contender, peer: Contender) -> Comparison {
    Comparison { workload, ours, peer }
}

/// A contender for the `recognize` of a module of [`ours`].
macro_rules! recognize {
    ($module:ident) => {
        Contender::new("`recognize`", |input| ours::$module::recognize(input))
    };
}

fn automaton() -> Vec<Comparison> {
    let json =
        JSON_FILES.map(|file| row(inputs::json(file), recognize!(json), specialised::serde_json()));
    let simd =
        JSON_FILES.map(|file| row(inputs::json(file), recognize!(json), simdjson::prepare()));
    let toml = ["cargo.Cargo.lock", "web-sys.Cargo"]
        .map(|file| row(inputs::toml(file), recognize!(toml), specialised::toml_parser()));
    let others = [
        row(inputs::urls(), recognize!(uri), specialised::uri_dfa()),
        row(inputs::json("twitter"), recognize!(json), generated::peg_json()),
        row(inputs::json("twitter"), recognize!(json), generated::pest_json()),
        row(inputs::anbn(8), recognize!(anbn), generated::peg_anbn()),
        row(inputs::anbn(100_000), recognize!(anbn), generated::peg_anbn()),
        row(inputs::anbn(100_000), recognize!(anbn), generated::lalrpop_anbn()),
        row(inputs::expression(4001), recognize!(expression), generated::lalrpop_expression()),
        row(inputs::expression(4001), recognize!(expression), generated::peg_expression()),
    ];
    simd.into_iter().chain(json).chain(toml).chain(others).collect()
}

fn chart() -> Vec<Comparison> {
    let ours = |text| {
        let grammar = ours::compile(&Bnf::parse(text), Engine::Chart);
        Contender::new("chart", move |input| grammar.recognize(input))
    };
    let gearley = |text| gearley::prepare(&Bnf::parse(text));
    let same = |workload, text| row(workload, ours(text), gearley(text));
    let published = Contender::new("chart, RFC 8259", |input| ours::json_chart::recognize(input));
    let others = [
        row(inputs::json("citm_catalog"), published, gearley(bnf::JSON)),
        same(inputs::anbn(8), bnf::ANBN),
        same(inputs::anbn(1000), bnf::ANBN),
        same(inputs::anbn(100_000), bnf::ANBN),
        same(inputs::random_palindrome(1000), bnf::PALINDROME),
        same(inputs::random_palindrome(10_000), bnf::PALINDROME),
        same(inputs::uniform_palindrome(1000), bnf::PALINDROME),
        row(
            inputs::equal_counts(4000),
            ours(bnf::EQUAL_COUNTS),
            gearley(bnf::EQUAL_COUNTS_NON_EMPTY),
        ),
        same(inputs::expression(501), bnf::EXPRESSION),
        same(inputs::doubling(400), bnf::DOUBLING),
        row(inputs::equal_counts(4000), ours(bnf::EQUAL_COUNTS), generated::peg_equal_counts()),
    ];
    JSON_FILES.map(|file| same(inputs::json(file), bnf::JSON)).into_iter().chain(others).collect()
}

fn streaming() -> Vec<Comparison> {
    let check = || Contender::new("`check`", |input| ours::json::GRAMMAR.check(input).is_ok());
    let stream = || {
        Contender::new("matcher, 8 KiB chunks", |input| {
            let mut matcher = ours::json::GRAMMAR.matcher();
            input.as_bytes().chunks(8 << 10).all(|chunk| matcher.feed(chunk).is_ok())
                && matcher.check().is_ok()
        })
    };
    let check_uri = Contender::new("`check`", |input| ours::uri::GRAMMAR.check(input).is_ok());
    let mut rows = vec![row(inputs::urls(), check_uri, recognize!(uri))];
    rows.extend(JSON_FILES.map(|file| row(inputs::json(file), check(), recognize!(json))));
    rows.extend(JSON_FILES.map(|file| row(inputs::json(file), stream(), recognize!(json))));
    rows
}

fn trees() -> Vec<Comparison> {
    let plain = Bnf::parse(bnf::JSON);
    let same_grammar = |file| {
        let grammar = ours::compile(&plain, Engine::Auto);
        let ours = Contender::new("`parse`, same grammar", move |input| {
            grammar.parse(input).is_ok_and(|tree| ours::walk(&tree))
        });
        row(inputs::json(file), ours, gearley::prepare(&plain))
    };
    let published = |file| {
        let ours = Contender::new("`parse`, RFC 8259", |input| {
            ours::json::GRAMMAR.parse(input).is_ok_and(|tree| ours::walk(&tree))
        });
        row(inputs::json(file), ours, gearley::prepare(&plain))
    };
    let same_nodes = |file| {
        let ours = Contender::new("`parse`, same nodes", |input| {
            ours::json_nodes::GRAMMAR.parse(input).is_ok_and(|tree| ours::walk(&tree))
        });
        row(inputs::json(file), ours, generated::pest_json_tree())
    };
    [JSON_FILES.map(same_grammar), JSON_FILES.map(published), JSON_FILES.map(same_nodes)]
        .into_iter()
        .flatten()
        .collect()
}

fn values() -> Vec<Comparison> {
    type Evaluate = fn(&str) -> Option<f64>;
    let contender = |name, evaluate: Evaluate| {
        Contender::new(name, move |input| black_box(evaluate(input)).is_some())
    };
    let peers: [(_, Evaluate); 2] =
        [("peg", calculator::peg::evaluate), ("lalrpop", calculator::lalrpop::evaluate)];
    let mut rows = Vec::new();
    for (name, evaluate) in peers {
        for workload in [inputs::arithmetic(1, 20_000), inputs::arithmetic(2000, 10)] {
            for input in &workload.inputs {
                let [ours, theirs] = [calculator::ours::evaluate(input), evaluate(input)];
                assert_eq!(ours.map(f64::to_bits), theirs.map(f64::to_bits), "{name} on {input}");
            }
            let ours = contender("`parse` and typed views", calculator::ours::evaluate);
            rows.push(row(workload, ours, contender(name, evaluate)));
        }
    }
    rows
}
