//! Holds the views of random grammars to an oracle that needs no tags and no marks: the same
//! grammar, with a rule of its own for each alternative and each label.

use std::collections::BTreeMap;

use cnf_runtime::__private as runtime;
use cnf_runtime::{Node, RuleId};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::*;
use crate::{Compiled, Compiler, Level, Lint, Source};

const RULES: [&str; 3] = ["A", "B", "C"];

#[derive(Clone, Debug)]
enum Item {
    Letter(char),
    Rule(usize),
    /// A use of a rule, under one of two labels that go with that rule alone.
    Labelled(char, usize),
    /// One of some letters, or none of them, and then any uses of a rule.
    Capture(&'static str, Option<usize>),
    Repeat(Box<Item>, &'static str),
    Group(Vec<Vec<Item>>),
}

#[derive(Clone, Debug)]
struct Sketch {
    rules: Vec<RuleSketch>,
    skips: bool,
}

#[derive(Clone, Debug)]
struct RuleSketch {
    /// Each with the letter that names it, if the rule has names.
    alternatives: Vec<(Vec<Item>, char)>,
    has_names: bool,
    is_token: bool,
}

fn sketches() -> impl Strategy<Value = Sketch> {
    let rule = 0..RULES.len();
    let letters = select(&["'a'", "'a' | 'b'", "'b' | ", "'ab'"][..]);
    let leaf = prop_oneof![
        5 => select(&['a', 'b'][..]).prop_map(Item::Letter),
        2 => rule.clone().prop_map(Item::Rule),
        3 => (select(&['x', 'y'][..]), rule.clone()).prop_map(|(l, rule)| Item::Labelled(l, rule)),
        1 => (letters, proptest::option::of(rule)).prop_map(|(it, rule)| Item::Capture(it, rule)),
    ];
    let item = leaf.prop_recursive(2, 4, 2, |item| {
        let operators = select(&["?", "*", "+", "{2}", "{1}", "{0}"][..]);
        prop_oneof![
            (item.clone(), operators).prop_map(|(it, operator)| Item::Repeat(it.into(), operator)),
            vec(vec(item, 0..=2), 1..=2).prop_map(Item::Group),
        ]
    });
    // Rules of operators have their own way through the search.
    let operand = select(vec![Item::Rule(0), Item::Labelled('x', 0), Item::Labelled('y', 0)]);
    let operand = proptest::option::weighted(0.7, operand);
    let sign = select(vec![Item::Letter('+'), Item::Letter('*'), Item::Capture("'+' | '-'", None)]);
    let operation = (operand.clone(), sign, operand)
        .prop_map(|(left, sign, right)| left.into_iter().chain([sign]).chain(right).collect());
    let items = prop_oneof![vec(item, 0..=3), operation];
    let alternatives = vec((items, select(&['P', 'Q', 'R'][..])), 1..=4);
    let rule = (alternatives, any::<bool>(), proptest::bool::weighted(0.2)).prop_map(
        |(alternatives, has_names, is_token)| RuleSketch { alternatives, has_names, is_token },
    );
    (vec(rule, RULES.len()), any::<bool>()).prop_map(|(rules, skips)| Sketch { rules, skips })
}

/// Writes a sketch with labels and names, or with the oracle's rules in their place.
struct Writer {
    is_oracle: bool,
    extra_rules: Vec<String>,
}

impl Writer {
    fn grammar(mut self, sketch: &Sketch) -> String {
        let mut text = String::new();
        for (name, rule) in RULES.iter().zip(&sketch.rules) {
            let mut alternatives = Vec::new();
            for (items, letter) in &rule.alternatives {
                let body = self.items(items);
                alternatives.push(match (rule.has_names, self.is_oracle) {
                    (true, true) => self.rule(&format!("variant_{letter}"), &body),
                    (true, false) => format!("{body} @{letter}"),
                    (false, _) => body,
                });
            }
            let attribute = if rule.is_token { "#[token]" } else { "" };
            text += &format!("{attribute} {name} ::= {};\n", alternatives.join(" | "));
        }
        text + &self.extra_rules.concat() + "Blank ::= ' ';"
    }

    fn items(&mut self, items: &[Item]) -> String {
        items.iter().map(|item| self.item(item)).collect::<Vec<_>>().join(" ")
    }

    fn item(&mut self, item: &Item) -> String {
        match item {
            Item::Letter(letter) => format!("'{letter}'"),
            Item::Rule(rule) => RULES[*rule].into(),
            Item::Labelled(letter, rule) => self.label(&format!("{letter}{rule}"), RULES[*rule]),
            Item::Capture(letters, rule) => {
                let uses = rule.map(|rule| format!("{}*", RULES[rule])).unwrap_or_default();
                self.label("capture", &format!("(({letters}) {uses})"))
            }
            Item::Repeat(item, operator) => format!("({}){operator}", self.item(item)),
            Item::Group(rows) => {
                let rows: Vec<_> = rows.iter().map(|row| self.items(row)).collect();
                format!("({})", rows.join(" | "))
            }
        }
    }

    fn label(&mut self, label: &str, item: &str) -> String {
        if self.is_oracle {
            self.rule(&format!("label_{label}"), item)
        } else {
            format!("{label}:{item}")
        }
    }

    fn rule(&mut self, stem: &str, body: &str) -> String {
        let name = format!("{stem}_{}", self.extra_rules.len());
        self.extra_rules.push(format!("{name} ::= {body};\n"));
        name
    }
}

fn compile(sketch: &Sketch, is_oracle: bool, ast: bool) -> Compiled {
    let text = Writer { is_oracle, extra_rules: Vec::new() }.grammar(sketch);
    let mut compiler = Compiler::new().source(Source::from_text("g.cfg", &text)).ast(ast);
    compiler = Lint::ALL.iter().fold(compiler, |it, &lint| it.lint(lint, Level::Allow));
    if sketch.skips {
        compiler = compiler.skip("Blank");
    }
    compiler.engine(crate::Engine::Chart).compile().unwrap_or_else(|it| panic!("{text}\n{it}"))
}

/// A node: its rule, its `@Name` if it has one, and the results of each method that has any.
fn show(rule: &str, variant: &str, results: &BTreeMap<String, Vec<String>>) -> String {
    format!("{rule}@{variant}{results:?}").replace(['"', '\\'], "")
}

fn expected(node: Node) -> String {
    fn gather(node: Node, variant: &mut String, results: &mut BTreeMap<String, Vec<String>>) {
        for child in node.children() {
            let mut add = |method: &str, it| results.entry(method.into()).or_default().push(it);
            match child.name().split('_').collect::<Vec<_>>()[..] {
                ["variant", name, _] => {
                    *variant = name.into();
                    gather(child, variant, results);
                }
                ["label", "capture", _] => {
                    add("capture", format!("<{}>", child.text()));
                    gather(child, variant, results);
                }
                ["label", label, _] => add(label, expected(child.children().next().unwrap())),
                _ => add(child.name(), expected(child)),
            }
        }
    }
    let (mut variant, mut results) = Default::default();
    gather(node, &mut variant, &mut results);
    show(node.name(), &variant, &results)
}

/// Does what the generated code would.
fn actual(ast: &Ast, id: ViewId, view: runtime::View) -> String {
    let View { name, variants, methods, .. } = &ast.views[id.index()];
    assert_eq!(view.node::<RuleId>().name(), name.text);
    let tag = || Tag(view.tag());
    let variant = variants.iter().find(|it| variants.len() == 1 || it.tags.contains(&tag()));
    assert_eq!(variant.is_none(), variants.is_empty());
    let mut results = BTreeMap::new();
    let methods = match variant.map(|variant| &variant.holds) {
        Some(&Holds::Child(child)) => {
            assert_eq!(view.only_child().parent().node::<RuleId>(), view.node());
            let name = ast.views[child.index()].name.text.clone();
            results.insert(name, vec![actual(ast, child, view.only_child())]);
            &[][..]
        }
        Some(Holds::Struct(methods)) => methods,
        None => methods,
    };
    for method in methods {
        let selection = match &method.lookup {
            Lookup::Always(selection) => Some(*selection),
            Lookup::ByTag(selections) => selections.iter().find(|it| it.0 == tag()).map(|it| it.1),
        };
        let selection = match (selection, method.view) {
            (None, _) => runtime::Selection::Nothing,
            (Some(Selection::Marked(mark)), None) => runtime::Selection::Captured(mark.0),
            (Some(Selection::Marked(mark)), _) => runtime::Selection::Marked(mark.0),
            (Some(Selection::Children { skip, take }), rule) => {
                let take = take.unwrap_or(u32::MAX);
                let rule = rule.filter(|_| !method.has_all_children).map(|rule| rule.0);
                runtime::Selection::Children { rule, skip, take }
            }
        };
        let show = |it| {
            method
                .view
                .map_or_else(|| format!("<{}>", runtime::View::text(it)), |id| actual(ast, id, it))
        };
        let found: Vec<_> = view.all(selection, |it| it).map(show).collect();
        assert!(method.count.may_be_none || !found.is_empty(), "{method:?}");
        assert!(method.count.may_be_several || found.len() <= 1, "{method:?}");
        if !found.is_empty() {
            results.insert(method.name.text.clone(), found);
        }
    }
    let own_name = variant.map(|it| &*it.name.text).filter(|name| !RULES.contains(name));
    show(&name.text, own_name.unwrap_or_default(), &results)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 250,
        rng_seed: RngSeed::Fixed(0),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn each_method_gives_what_its_items_matched(sketch in sketches()) {
        const MOST_TREES: usize = 12;
        let [typed, untyped] = [true, false].map(|ast| compile(&sketch, false, ast));
        let (oracle, ast) = (compile(&sketch, true, false), typed.ast.as_ref().unwrap());
        let grammar = untyped.grammar();
        for input in grammar.shortest().take(6).chain(grammar.sample_up_to(9, 0).take(6)) {
            let input = input.unwrap();
            let input = AsRef::<[u8]>::as_ref(&input);
            let view = |tree| actual(ast, ast.root, runtime::View::root(&tree, ast.root.0));
            let (tree, count) = (typed.grammar().parse(input).unwrap(), grammar.count(input).unwrap());
            // With `skip`, which tree an empty token prefers depends on the helpers inside it.
            let prefers_alike = !(sketch.skips && sketch.rules.iter().any(|rule| rule.is_token));
            if prefers_alike {
                prop_assert_eq!(&tree, &grammar.parse(input).unwrap());
            }
            prop_assert_eq!(&typed.grammar().count(input).unwrap(), &count);
            let preferred = view(tree);
            // The oracle's own rules would change which trees count as cyclic.
            let Some(count) = count.to_u64() else { continue };
            if prefers_alike {
                prop_assert_eq!(preferred, expected(oracle.grammar().parse(input).unwrap().root()));
            }
            if count <= MOST_TREES as u64 {
                let all = typed.grammar().trees(input).unwrap().map(|tree| view(tree.unwrap()));
                let wanted = oracle.grammar().trees(input).unwrap();
                let wanted = wanted.map(|tree| expected(tree.unwrap().root()));
                let [mut all, mut wanted] = [Vec::from_iter(all), Vec::from_iter(wanted)];
                all.sort();
                wanted.sort();
                prop_assert_eq!(all, wanted);
            }
        }
    }
}

#[test]
fn only_what_order_cannot_tell_is_marked() {
    let has_marks = |rules: &str| {
        let source = Source::from_text("g.cfg", format!("S ::= {rules}; X ::= 'x';"));
        let grammar = Compiler::new().source(source).ast(true).compile().unwrap().grammar;
        grammar
            .nonterminals
            .iter()
            .any(|it| matches!(it.role, cnf_frontend::grammar::Role::Marked(_)))
    };
    assert!(!has_marks("a:X '+' b:X | X"));
    assert!(!has_marks("first:X (',' rest:X)*"));
    assert!(!has_marks("'if' X 'then' a:X ('else' b:X)?"));
    assert!(has_marks("a:X? ',' b:X?"));
    assert!(has_marks("sign:'-'? X"));
}
