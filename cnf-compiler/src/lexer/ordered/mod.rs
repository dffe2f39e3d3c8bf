//! Builds an **ordered** lexer: one that a grammar spells out as a list of rules, as ANTLR's do.
//!
//! [`program`] writes the rules as instructions, and [`determinize`] makes a DFA of each. The DFAs of
//! a mode then go through the same product and layout as the tokens of any lexer, except that the
//! earlier rule wins a tie. A rule that has no DFA keeps its instructions, and is **stepped**.

mod determinize;
mod effects;
mod example;
mod program;
mod shadowed;

use std::sync::Arc;

use cnf_frontend::analysis::Classes;
use cnf_frontend::diagnostic::{Diagnostic, Limit, Limits};
use cnf_frontend::grammar::{Lexicon, TokenDefinition, UnitSet, Units};
use cnf_frontend::id::Interner;
use cnf_frontend::options::Options;
use cnf_frontend::regular::{Budget, Dfa, DfaState};
use cnf_frontend::syntax::lexer_grammar::{LexerGrammar, LexerRuleId};
use cnf_runtime::__private::Quoted;
use cnf_runtime::__private::lexer::{LexerSection, TokenKind};
use cnf_runtime::__private::ordered::{EffectId, Matches, Mode, OrderedSection, SteppedRule};
use rustc_hash::FxHashSet;

use self::determinize::{Determinizer, RuleDfa};
use self::effects::Effects;
use self::example::example;
use self::program::{Program, address};
use super::layout::{Layout, ModeDfa};
use super::product::Product;
use super::rows::{MOST_NUMBERED, Row, rows, too_large};
use super::samples::Samples;

type Result<T> = std::result::Result<T, Box<Diagnostic>>;

/// The `cfg` notation has no order among tokens, and no modes.
const UNPRINTED: &str = "# The terminals are the tokens of an ANTLR lexer, which is left out, so this does not read back.\n";

/// The units that `grammar` cuts text into. Each is the kind of the same number, and the
/// parser rules have these `terminals`.
pub fn build(
    grammar: &LexerGrammar,
    terminals: &[UnitSet],
    options: &Options,
    found: &mut Vec<Diagnostic>,
) -> Result<Units> {
    let limits = &options.limits;
    if grammar.rules.len().max(grammar.kinds.len()) > MOST_NUMBERED {
        return Err(too_large().into());
    }
    let program = Program::new(&grammar.rules)?;
    let mut builder = Builder {
        grammar,
        determinizer: Determinizer::new(&program),
        budget: Budget(limits.get(Limit::LexerWork)),
        effects: Effects::default(),
        stepped: Vec::new(),
        samples: Samples::new(grammar.kinds.len()),
    };
    let mut built = Vec::new();
    for mode in 0..grammar.modes.len() {
        built.push(builder.mode(mode, limits)?);
    }
    let Builder { effects, stepped, samples, .. } = builder;
    let winners = built.iter().flat_map(|mode| &mode.matches).flat_map(|it| [it.here, it.at_end]);
    // A stepped rule is in no DFA, so it is taken to win somewhere.
    let winners = winners.chain(stepped.iter().map(|rule| rule.effect));
    let given = winners.map(|effect| effects.kind(effect).index()).collect();
    shadowed::check(grammar, terminals, &given, options, found);

    let dfa = |mode: usize| {
        let own = || stepped.iter().filter(|rule| rule.mode.index() == mode);
        let starts_others = (0..=u8::MAX).map(|byte| own().any(|it| it.can_start(byte))).collect();
        ModeDfa { rows: &built[mode].rows, starts_others }
    };
    let layout = Layout::new(&Vec::from_iter((0..built.len()).map(dfa))).ok_or_else(too_large)?;
    let matches: Vec<_> =
        layout.origins.iter().map(|&(mode, row)| built[mode].matches[row]).collect();
    let (instructions, sets) = if stepped.is_empty() {
        Default::default()
    } else {
        (&program.instructions[..], &program.sets[..])
    };
    let ordered = OrderedSection {
        matches: &matches,
        effects: &effects.effects,
        mode_changes: &effects.mode_changes,
        stepped: &stepped,
        instructions,
        sets: &Vec::from_iter(sets.iter().map(bounds)),
        ascii_classes: &ascii_classes(sets),
    };
    let Samples { examples, separators } = samples;
    let definition = &[UNPRINTED, ""];
    let section = LexerSection {
        ordered,
        examples: &examples,
        separators: &separators,
        definition,
        ..layout.section()
    };
    let section = section.to_bytes();

    let names = names(grammar);
    let definition =
        TokenDefinition { options: UNPRINTED.into(), rules: String::new(), names: names.clone() };
    let related = vec![Vec::new(); names.len()];
    Ok(Units::Lexed(Arc::new(Lexicon { names, related, examples, definition, section })))
}

struct Builder<'a> {
    grammar: &'a LexerGrammar,
    determinizer: Determinizer<'a>,
    budget: Budget,
    effects: Effects<'a>,
    stepped: Vec<SteppedRule>,
    samples: Samples,
}

/// The DFA of a mode, with the rules that match in each row.
struct BuiltMode {
    rows: Vec<Row>,
    matches: Vec<Matches>,
}

/// One DFA of a product.
struct Member {
    dfa: Dfa,
    effect: EffectId,
    /// Whether it accepts where its rule matches by way of an `EOF`.
    needs_end: bool,
}

impl Builder<'_> {
    fn mode(&mut self, mode: usize, limits: &Limits) -> Result<BuiltMode> {
        let mut members = Vec::new();
        for &rule in &self.grammar.modes[mode] {
            self.add(rule, mode, &mut members);
        }
        let earliest = |accepting: &[u32]| {
            let first = |needs_end| {
                let mut members = accepting.iter().map(|&member| &members[member as usize]);
                members.find(|it| it.needs_end == needs_end).map_or(EffectId::NONE, |it| it.effect)
            };
            (first(false), first(true))
        };
        // Until the rows are made, the kind of a state is the number of a pair of effects.
        let mut pairs = Interner::default();
        let mut settle =
            |accepting: &[u32]| TokenKind::new(pairs.intern(earliest(accepting)).0 as usize);
        let dfas: Vec<_> = (0..).zip(members.iter().map(|member| &member.dfa)).collect();
        let product = Product::new(&dfas, &mut settle, &mut self.budget);
        let product =
            product.ok_or_else(|| limits.refusal(Limit::LexerWork, None, "building the lexer"))?;
        let mut rows = rows(&product, &Units::Chars).ok_or_else(too_large)?;

        let pair = |kind: TokenKind| pairs.members().get(kind.index()).copied();
        let none = (EffectId::NONE, EffectId::NONE);
        let mut matches: Vec<_> = rows.iter().map(|row| pair(row.kind).unwrap_or(none)).collect();
        for (row, &(effect, _)) in rows.iter_mut().zip(&matches) {
            (row.kind, row.has_command) =
                (self.effects.kind(effect), self.effects.has_command(effect));
        }
        // Skipped text that carries a command, such as a change of mode, cannot just part two tokens.
        self.samples.add(&product, &Units::Chars, &|state| match rows[state as usize] {
            Row { kind: TokenKind::SKIP, has_command: true, .. } => TokenKind::NONE,
            Row { kind, .. } => kind,
        });
        // The runtime's fast loop goes by kinds, and must not take an empty match. So a rule that
        // matches ε is listed for the start, which gets no kind.
        let empty = dfas.iter().filter(|(_, dfa)| dfa.states[0].accepts).map(|&(member, _)| member);
        matches[0] = earliest(&Vec::from_iter(empty));
        let matches = matches.into_iter().map(|(here, at_end)| Matches { here, at_end }).collect();
        Ok(BuiltMode { rows, matches })
    }

    /// Adds `rule` to the `members` of `mode`, or else to the stepped rules.
    fn add(&mut self, rule: LexerRuleId, mode: usize, members: &mut Vec<Member>) {
        let found = self.budget.share(2, |budget| self.determinizer.dfa(rule, budget));
        let effect = self.effects.next(&self.grammar.rules[rule.index()].action, found.is_none());
        let Some(RuleDfa { dfa, matches_end }) = found else {
            let first_bytes = first_bytes(&self.determinizer.first_characters(rule));
            let (mode, address) = (Mode::new(mode), address(rule));
            let known = self.samples.examples.get_mut(self.effects.kind(effect).index());
            if let Some((known, text)) = known.zip(example(self.grammar, rule)) {
                *known = text;
            }
            return self.stepped.push(SteppedRule { mode, address, effect, first_bytes });
        };
        if matches_end.contains(&true) {
            let state = |(state, accepts): (&DfaState, bool)| DfaState {
                accepts,
                edges: state.edges.clone(),
            };
            let states = dfa.states.iter().zip(matches_end).map(state).collect();
            members.push(Member { dfa: Dfa { states }, effect, needs_end: true });
        }
        members.push(Member { dfa, effect, needs_end: false });
    }
}

/// What messages call each kind: its literal, unless an earlier kind has that too, or else its name.
fn names(grammar: &LexerGrammar) -> Vec<String> {
    let mut taken = FxHashSet::default();
    let names = grammar.kinds.iter().map(|kind| match &kind.literal {
        Some(text) if taken.insert(text) => Quoted(text).to_string(),
        _ => kind.name.text.clone(),
    });
    names.collect()
}

/// A bit for each byte that may start one of `characters`.
fn first_bytes(characters: &UnitSet) -> [u8; 32] {
    let has_wide = characters.ranges().last().is_some_and(|&(_, high)| high >= 0x80);
    let mut bits = [0; 32];
    for byte in (0..256).filter(|&it| if it < 0x80 { characters.contains(it) } else { has_wide }) {
        bits[byte as usize / 8] |= 1 << (byte % 8);
    }
    bits
}

fn bounds(set: &UnitSet) -> Vec<u32> {
    set.ranges().iter().flat_map(|&(low, high)| [low, high + 1]).collect()
}

/// For each ASCII character, the first that is in just the same `sets`.
fn ascii_classes(sets: &[UnitSet]) -> Vec<u8> {
    let classes = Classes::new(&Vec::from_iter(sets));
    let classes: Vec<_> = (0..0x80).map(|character| classes.of_unit(character)).collect();
    let first = |class| classes.iter().take_while(|&other| other != class).count() as u8;
    classes.iter().map(first).collect()
}
