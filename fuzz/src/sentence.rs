//! Input that goes deep into a grammar. Random bytes would be rejected after a few of them, so
//! it is derived from the rules, and then perhaps damaged.

use crate::grammar::{Item, Reading, Sketch};
use crate::{hash, tally};

pub struct Sample {
    pub text: Vec<u8>,
    /// Whether it is known to be a sentence. If not, it may still be one.
    pub is_sentence: bool,
    /// Whether the grammar has not had it before.
    pub is_new: bool,
}

impl Sample {
    /// `choices` steer the derivation. They are read round and round, so a few make a long run or
    /// a deep nest. Most samples are short, and one in a thousand takes `most_steps`.
    pub fn new(sketch: &Sketch, choices: &[u8], most_steps: usize) -> Self {
        let steps = match hash(choices) % 1024 {
            0 => most_steps,
            1..16 => most_steps / 20,
            other => 4 + other as usize % 32,
        };
        let choices = choices.iter().copied().cycle();
        let mut derivation = Derivation { sketch, choices, steps, taken: 0, text: Vec::new() };
        let damages = derivation.choose(4).saturating_sub(1);
        let is_whole = derivation.derive(&Item::Rule(0), false).is_some();
        (0..damages).for_each(|_| derivation.damage());
        let is_new = tally::note("inputs", (&sketch.text, &derivation.text));
        let is_sentence = is_whole && damages == 0 && !sketch.has_nonassociative;
        Self { text: derivation.text, is_sentence, is_new }
    }
}

struct Derivation<'a, C> {
    sketch: &'a Sketch,
    choices: C,
    /// After this many steps, it takes the quickest way to an end.
    steps: usize,
    taken: usize,
    text: Vec<u8>,
}

impl<C: Iterator<Item = u8>> Derivation<'_, C> {
    fn choose(&mut self, count: usize) -> usize {
        self.choices.next().map_or(0, usize::from) % count
    }

    /// `None` if even the quickest way to an end is too long.
    fn derive(&mut self, item: &Item, is_in_token: bool) -> Option<()> {
        let left = self.steps.saturating_sub(self.taken);
        self.taken += 1;
        if self.taken > 3 * self.steps + 100 {
            return None;
        }
        match item {
            Item::Terminal((_, texts)) => {
                self.spell(texts);
                match &self.sketch.blank {
                    Some(blank) if !is_in_token && self.choose(4) == 3 => self.derive(blank, true),
                    _ => Some(()),
                }
            }
            Item::Rule(rule) => {
                let rule = &self.sketch.rules[*rule];
                self.derive(&rule.body, is_in_token || rule.is_token)
            }
            Item::Choice(alternatives) => {
                let chosen = if left > 0 { self.choose(alternatives.len()) } else { 0 };
                alternatives[chosen].iter().try_for_each(|item| self.derive(item, is_in_token))
            }
            &Item::Repeat(ref item, &(_, least, most)) => {
                let more = [0, 1, 2, 3, left / 8, left / 2][self.choose(6)].min(left);
                (0..most.min(least + more)).try_for_each(|_| self.derive(item, is_in_token))
            }
        }
    }

    fn spell(&mut self, texts: &[&[u8]]) {
        let text = texts[self.choose(texts.len())];
        let gap = match self.sketch.reading {
            Reading::Text | Reading::Bytes => "",
            Reading::Words => [" ", " ", "\r\n", "\u{2003}"][self.choose(4)],
            Reading::Lexed => [" ", " ", "\r\n", "\t "][self.choose(4)],
        };
        self.text.extend([text, gap.as_bytes()].concat());
    }

    fn damage(&mut self) {
        let at = self.text.len() * self.choose(256) / 255;
        let (length, byte) = (self.choose(4).min(self.text.len() - at), self.choose(256) as u8);
        match self.choose(5) {
            0 => self.text.truncate(at),
            1 => drop(self.text.drain(at..at + length)),
            2 => drop(self.text.splice(at..at + length, [byte])),
            3 => self.text.extend_from_within(at..at + length),
            _ => self.text[at..].rotate_left(length),
        }
    }
}
