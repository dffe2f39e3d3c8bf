//! Input that goes deep into a grammar. Random bytes would be rejected after a few of them.

use arbitrary::{Result, Unstructured};
use cnf_runtime::{Grammar, Terminal};

/// Stretches of what `grammar` expects, some of them repeated, and then perhaps damaged.
/// It stops growing at about `longest` bytes.
pub fn input(bytes: &mut Unstructured, grammar: &Grammar, longest: usize) -> Result<Vec<u8>> {
    let damage = (0..bytes.int_in_range(0..=3)? - 1).map(|_| bytes.arbitrary());
    let damage: Vec<(u16, u8, u8)> = damage.collect::<Result<_>>()?;
    let mut text = steer(bytes, grammar, longest)?;
    for (from_end, kind, byte) in damage {
        let at = text.len() - usize::from(from_end) % (text.len() + 1);
        match kind % 4 {
            0 => text.truncate(at),
            1 if at < text.len() => text[at] = byte,
            2 if at < text.len() => drop(text.remove(at)),
            _ => text.insert(at, byte),
        }
    }
    Ok(text)
}

fn steer(bytes: &mut Unstructured, grammar: &Grammar, longest: usize) -> Result<Vec<u8>> {
    let (mut matcher, mut text) = (grammar.matcher(), Vec::new());
    for _ in 0..bytes.int_in_range(0..=24)? {
        let start = text.len();
        for _ in 0..bytes.int_in_range(1..=3)? {
            let expected = matcher.expected().unwrap_or_default();
            let Ok(terminal) = bytes.choose(expected.terminals()) else { return Ok(text) };
            let unit = spell(terminal, bytes)?;
            if let Err(error) = matcher.feed(&unit) {
                assert!(error.rejection().is_none(), "{terminal} was expected, but: {error}");
            }
            text.extend(unit);
        }
        let stretch = text[start..].to_vec();
        let rounds = if bytes.ratio(1, 4)? { bytes.int_in_range(0..=longest / 2)? } else { 0 };
        let rounds = rounds.min(longest.saturating_sub(text.len()) / stretch.len());
        let run = stretch.repeat(rounds);
        let mut ahead = matcher.clone();
        if ahead.feed(&run).is_ok() {
            matcher = ahead;
            text.extend(run);
        }
    }
    Ok(text)
}

fn spell(terminal: &Terminal, bytes: &mut Unstructured) -> Result<Vec<u8>> {
    Ok(match terminal {
        Terminal::Chars(range) => {
            let code = bytes.int_in_range(u32::from(*range.start())..=u32::from(*range.end()))?;
            char::from_u32(code).unwrap_or(*range.end()).to_string().into()
        }
        Terminal::Bytes(range) => vec![bytes.int_in_range(range.clone())?],
        Terminal::Word(word) => [word, *bytes.choose(&[" ", "\r\n", "\u{2003}"])?].concat().into(),
        // No grammar here names this spelling, so it is never an exception.
        Terminal::WordInAnyCase { word, .. } => format!("{} ", word.to_uppercase()).into(),
        _ => b"unnamed ".into(),
    })
}
