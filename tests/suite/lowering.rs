//! Groups, repeats, differences and `skip`, against an interpreter that counts an expression's trees.

use std::fmt;

use cnf_compiler::{Compiled, Engine, Input, Notation};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::support::{compile_for_the_chart, lenient, seeded, strings};

#[derive(Clone)]
enum Expr {
    Literal(&'static str),
    Range(char, char),
    /// A rule of [`RULES`].
    Rule(&'static str),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Repeat(Box<Expr>, usize, Option<usize>),
    Difference(Box<Expr>, Box<Expr>),
}

/// Rules that the interpreter knows too. `Run` is a token that can be empty, and uses `Pair`.
const RULES: &str = r#"Pair ::= "a" "b"; #[token] Run ::= "b"? Pair*;"#;

impl fmt::Debug for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let join = |items: &[Expr], by| {
            items.iter().map(|it| format!("{it:?}")).collect::<Vec<_>>().join(by)
        };
        match self {
            Self::Literal(text) => write!(f, "{text:?}"),
            Self::Range(low, high) => write!(f, "{low:?}..={high:?}"),
            Self::Rule(name) => f.write_str(name),
            Self::Sequence(items) => write!(f, "({})", join(items, " ")),
            Self::Choice(items) => write!(f, "({})", join(items, " | ")),
            Self::Repeat(item, min, None) => write!(f, "({item:?}){{{min},}}"),
            Self::Repeat(item, min, Some(max)) => write!(f, "({item:?}){{{min},{max}}}"),
            Self::Difference(left, right) => write!(f, "(({left:?}) - ({right:?}))"),
        }
    }
}

fn expressions() -> impl Strategy<Value = Expr> {
    let leaves = ["a", "b", "ab", ""].map(Expr::Literal).into_iter();
    let leaves = leaves.chain([Expr::Range('a', 'b'), Expr::Rule("Pair"), Expr::Rule("Run")]);
    proptest::sample::select(leaves.collect::<Vec<_>>()).prop_recursive(3, 12, 3, |inner| {
        let bounds = (0..3usize, proptest::option::of(0..3usize));
        prop_oneof![
            2 => vec(inner.clone(), 2..4).prop_map(Expr::Sequence),
            2 => vec(inner.clone(), 2..4).prop_map(Expr::Choice),
            2 => (inner.clone(), bounds).prop_map(|(item, (min, more))| {
                Expr::Repeat(Box::new(item), min, more.map(|more| min + more))
            }),
            1 => (inner.clone(), inner).prop_map(|(a, b)| Expr::Difference(Box::new(a), Box::new(b))),
        ]
    })
}

/// For each position in the input, the number of ways to get there. Infinite counts are exact too.
type Ways = Vec<f64>;

fn add(a: Ways, b: &Ways) -> Ways {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

/// Moves each count past the spaces at its position.
fn skip_spaces(mut ways: Ways, input: &str) -> Ways {
    for (at, _) in input.match_indices(' ') {
        ways[at + 1] += std::mem::take(&mut ways[at]);
    }
    ways
}

impl Expr {
    /// The ways to be at each position after `self`, given those before it.
    fn after(&self, before: &Ways, input: &str, skips: bool) -> Ways {
        let none = vec![0.0; before.len()];
        // For what matches each piece of the input in one way at most.
        let whole = |matches: &dyn Fn(&str) -> bool| {
            let sum = |end| {
                (0..=end)
                    .filter(|&at| before[at] > 0.0 && matches(&input[at..end]))
                    .map(|at| before[at])
                    .sum()
            };
            (0..before.len()).map(sum).collect()
        };
        let ways = match self {
            Self::Literal(text) => whole(&|piece| piece == *text),
            Self::Range(low, high) => {
                whole(&|piece| piece.parse().is_ok_and(|it| (*low..=*high).contains(&it)))
            }
            Self::Difference(left, right) => {
                whole(&|piece| left.count(piece, false) > 0.0 && right.count(piece, false) == 0.0)
            }
            Self::Rule("Run") => whole(&|piece| {
                piece.strip_prefix('b').unwrap_or(piece).trim_start_matches("ab").is_empty()
            }),
            Self::Rule(_) => Self::Sequence(vec![Self::Literal("a"), Self::Literal("b")])
                .after(before, input, skips),
            Self::Sequence(items) => {
                items.iter().fold(before.clone(), |ways, it| it.after(&ways, input, skips))
            }
            Self::Choice(items) => {
                items.iter().fold(none, |sum, it| add(sum, &it.after(before, input, skips)))
            }
            Self::Repeat(item, min, max) => {
                let (mut sum, mut ways) = (none, before.clone());
                let last = max.unwrap_or(min + input.len());
                for round in 0..=last {
                    sum = if round >= *min { add(sum, &ways) } else { sum };
                    ways = item.after(&ways, input, skips);
                }
                // More rounds than characters mean that a round can be empty, any number of times.
                let endless =
                    |ways: &f64| if *ways > 0.0 && max.is_none() { f64::INFINITY } else { 0.0 };
                add(sum, &ways.iter().map(endless).collect())
            }
        };
        if skips { skip_spaces(ways, input) } else { ways }
    }

    fn count(&self, input: &str, skips: bool) -> f64 {
        let start: Ways = (0..=input.len()).map(|at| f64::from(at == 0)).collect();
        let start = if skips { skip_spaces(start, input) } else { start };
        self.after(&start, input, skips)[input.len()]
    }
}

fn trees(compiled: &Compiled, input: &str) -> f64 {
    let count = compiled.grammar().count(input);
    assert_eq!(count.is_ok(), compiled.grammar().recognize(input), "{input:?}");
    count.map_or(0.0, |count| count.to_u64().map_or(f64::INFINITY, |count| count as f64))
}

/// Ways to write "any run of spaces", all but the first of them ambiguous when repeated.
const BLANKS: [&str; 5] = [
    r#"Blank ::= " ""#,
    r#"Blank ::= " "*"#,
    r#"Blank -> " " Blank | " " " " | " ""#,
    r#"Blank ::= (" " | Note)+; Note ::= "(" Note* ")""#,
    r#"Blank ::= " "* | Note?; Note ::= "(" Note* ")""#,
];

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn operators_keep_every_tree(expr in expressions()) {
        let compiled = compile_for_the_chart(&format!("S ::= {expr:?}; {RULES}"));
        for input in strings("ab", 4) {
            prop_assert_eq!(trees(&compiled, &input), expr.count(&input, false), "{:?}", input);
        }
    }

    #[test]
    fn skipping_adds_no_trees(expr in expressions(), blank in 0..BLANKS.len()) {
        let text = format!("S ::= {expr:?}; {RULES} {}", BLANKS[blank]);
        let compiled = lenient(Notation::Cfg, &text).skip("Blank").engine(Engine::Chart).compile().unwrap();
        for input in strings("ab ", 3).into_iter().chain(["a  b ", "  ab  ab"].map(String::from)) {
            prop_assert_eq!(trees(&compiled, &input), expr.count(&input, true), "{:?}", input);
        }
    }
}

#[test]
fn a_large_repeat_is_small_exact_and_unambiguous() {
    for (min, max) in [(0, 65), (3, 130), (127, 128), (70, 269)] {
        let compiled = compile_for_the_chart(&format!("S ::= 'a'{{{min},{max}}}"));
        for length in 0..max + 3 {
            let expected = f64::from((min..=max).contains(&length));
            assert_eq!(
                trees(&compiled, &"a".repeat(length)),
                expected,
                "{length} in {min}..={max}"
            );
        }
    }
    assert!(compile_for_the_chart("S ::= 'a'{0,998}").grammar().cnf().productions().count() < 400);
}

#[test]
fn a_literal_is_never_split() {
    let text = r#"S ::= "ab" b"cd" "é"i; Blank ::= " ""#;
    for input in [Input::Text, Input::Bytes] {
        let compiled = lenient(Notation::Cfg, text).skip("Blank").input(input).compile().unwrap();
        let verdicts =
            [" ab cd É ", "abcdé", "a bcdé", "abc dé"].map(|it| compiled.grammar().recognize(it));
        assert_eq!(verdicts, [true, true, false, false]);
    }
}

#[test]
fn sets_are_clipped_to_the_kind_of_input() {
    let compile = |text, input| lenient(Notation::Abnf, text).input(input).compile();
    let bytes = compile("s = %x80-10FFFF", Input::Bytes).unwrap();
    assert!(bytes.grammar().recognize(b"\xFF") && !bytes.grammar().recognize("é"));
    let error = compile("s = %x100", Input::Bytes).unwrap_err();
    assert_eq!(error.diagnostics()[0].message(), "no byte has a value above 255");

    let text = compile("s = %xD800-DFFF / %xE000-FFFFFF", Input::Text).unwrap();
    assert!(text.grammar().recognize("\u{10FFFF}") && !text.grammar().recognize(b"\xED\xA0\x80"));

    let words = compile(r#"s = "go" %s"To" DIGIT"#, Input::Words).unwrap();
    let verdicts = ["gO To 7", "go to 7", "go To 77"].map(|it| words.grammar().recognize(it));
    assert_eq!(verdicts, [true, false, false]);
}

#[test]
fn a_difference_must_be_regular() {
    let message = |text| {
        lenient(Notation::Cfg, text).compile().unwrap_err().diagnostics()[0].message().to_owned()
    };
    assert_eq!(
        message(r#"S ::= N - "x"; N ::= "(" N ")" | "x""#),
        "one side of this difference is not regular"
    );
    assert_eq!(message(r#"S ::= "x"+ - S"#), "this difference is defined in terms of itself");
}
