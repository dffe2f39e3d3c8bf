//! Turns an automaton over classes into one over what the runtime reads: bytes, words or tokens.
//!
//! A character beyond ASCII passes through states inside it, and its last byte takes its action.
//! Those states are not shared between the states that lead to them, so that a run that dies
//! inside a character knows where it was before it, and can say what was expected there.

use cnf_frontend::analysis::Classes;
use cnf_frontend::grammar::Units;
use cnf_frontend::id::index_of;
use cnf_runtime::__private::{Beyond, ByteSet};

use super::pushdown::{Action, Pushdown, StateId};
use super::utf8::{InnerStates, wide_runs};

/// The bound on states inside characters. With the most actions that exploring can make, they still
/// fit in 16 bits.
const MOST_INNER_STATES: usize = 8_000;

/// An automaton with a column for each byte, word or token, and then one for the end of the input.
#[derive(Clone, Debug)]
pub struct Encoded {
    pub pushdown: Pushdown,
    /// For each state inside a character, the state before that character; otherwise the state itself.
    pub before_char: Vec<StateId>,
    /// For each state, the index in `sets` of the bytes that leave it where it is, if there are any.
    pub scans: Vec<Option<usize>>,
    /// Those of shallow states come first.
    pub sets: Vec<ByteSet>,
    /// One unit of each class, and the columns that spell it.
    pub examples: Vec<(u32, Vec<usize>)>,
}

/// Also returns whether there was room for all the states inside characters.
pub fn encode(mut pushdown: Pushdown, classes: &Classes, units: &Units) -> (Encoded, bool) {
    let by_class = std::mem::take(&mut pushdown.states);
    let small: Vec<_> =
        (0..units.small_count()).map(|unit| classes.of_unit(unit) as usize).collect();
    let mut inner = InnerStates::new(by_class.len(), MOST_INNER_STATES);
    let (mut scans, mut sets, mut is_whole) = (Vec::new(), Vec::new(), true);
    for (state, actions) in (0..).map(StateId).zip(&by_class) {
        let mut row: Vec<Action> = small.iter().map(|&class| actions[class]).collect();
        row.push(actions[classes.count()]);
        let stays = Action::Go(state);
        let set = match units {
            Units::Words(..) | Units::Tokens(_) | Units::Lexed(_) => None,
            Units::Bytes => {
                let all_stay = row[0x80..0x100].iter().all(|&action| action == stays);
                loop_set(&row, stays, if all_stay { Beyond::Bytes } else { Beyond::Nothing })
            }
            Units::Chars => {
                let wide = wide_runs(classes, actions);
                inner.stop_sharing();
                is_whole &= inner.spell(state, &wide, &mut row);
                let all_stay = wide
                    == [
                        (0x80, stays),
                        (0xD800, Action::Reject),
                        (0xE000, stays),
                        (0x11_0000, Action::Reject),
                    ];
                loop_set(&row, stays, if all_stay { Beyond::Chars } else { Beyond::Nothing })
            }
        };
        scans.push(set.map(|set| index_of(&mut sets, set)));
        pushdown.states.push(row);
    }
    let before_char: Vec<_> =
        (0..by_class.len()).map(StateId::new).chain(inner.before_char.iter().copied()).collect();
    pushdown.states.extend(inner.into_rows(257));
    scans.resize(pushdown.states.len(), None);
    (Encoded { pushdown, before_char, scans, sets, examples: examples(classes, units) }, is_whole)
}

/// The bytes on which `row` has the action `stays`, if there are any.
pub fn loop_set(row: &[Action], stays: Action, beyond: Beyond) -> Option<ByteSet> {
    let mut ascii = [0; 16];
    for byte in (0..0x80).filter(|&byte| row[byte] == stays) {
        ascii[byte & 15] |= 1 << (byte >> 4);
    }
    row.contains(&stays).then_some(ByteSet { ascii, beyond })
}

fn examples(classes: &Classes, units: &Units) -> Vec<(u32, Vec<usize>)> {
    let members = classes.members();
    let examples = members[1..].iter().map(|set| {
        // Something printable makes the best evidence.
        let unit = (0x21..0x7F).find(|&unit| set.contains(unit)).unwrap_or(set.ranges()[0].0);
        match char::from_u32(unit).filter(|_| *units == Units::Chars) {
            Some(char) => (unit, char.to_string().bytes().map(usize::from).collect()),
            None => (unit, vec![unit as usize]),
        }
    });
    examples.collect()
}
