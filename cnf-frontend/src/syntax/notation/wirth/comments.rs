//! Comments, which specifications also use to say in words what a rule matches.

use crate::syntax::ExprKind;
use crate::syntax::notation::cursor::{Cursor, Result};

/// Skips all the comments in a row, and gives whether there were any.
pub fn skip(cursor: &mut Cursor<'_>) -> Result<bool> {
    let (mut ahead, mut has_any) = (*cursor, false);
    loop {
        match skip_one(&mut ahead) {
            Ok(false) => return Ok(has_any),
            outcome => {
                *cursor = ahead;
                has_any = outcome?;
            }
        }
        ahead.skip_blanks();
    }
}

/// Skips a note such as `(* see 4.2 *)`. It looks only a little way ahead, so it is cheap to try.
pub fn skip_short(cursor: &mut Cursor<'_>) {
    const LONGEST: usize = 200;
    if cursor.at("(*") {
        let end = cursor.rest().as_bytes()[2..].windows(2).take(LONGEST).position(|it| it == b"*)");
        cursor.advance(end.map_or(0, |end| end + 4));
    }
}

fn skip_one(cursor: &mut Cursor<'_>) -> Result<bool> {
    if ["//", "# ", "#\n", "##", "-- "].iter().any(|mark| cursor.at(mark)) {
        cursor.take_line();
        return Ok(true);
    }
    if !cursor.at("(*") {
        return cursor.block_comment();
    }
    let (start, mut depth) = (*cursor, 0usize);
    loop {
        if cursor.eat("(*") {
            depth += 1;
        } else if cursor.eat("*)") {
            depth -= 1;
        } else if cursor.bump().is_none() {
            return Err(cursor.unclosed(start, "comment"));
        }
        if depth == 0 {
            return Ok(true);
        }
    }
}

/// What a `comment` means where it stands in place of a symbol.
pub fn meaning(comment: &str) -> ExprKind {
    const EMPTY: [&str; 9] =
        ["", "empty", "empty string", "empty sequence", "nothing", "epsilon", "ε", "λ", "lambda"];
    let words = comment.trim_matches(|next: char| !next.is_alphanumeric()).to_lowercase();
    if EMPTY.contains(&&*words) { ExprKind::Empty } else { ExprKind::Prose(comment.into()) }
}
