//! Lines that come along when a grammar is copied out of a document, and are no part of it.
//!
//! ```text
//! Author                      Standards Track                     [Page 7]
//!
//! RFC 9999                       A Title                      January 2000
//! ```

/// Whether `line`, given without its indentation, is an RFC's footer or header, or a code fence.
pub fn is_furniture(line: &str) -> bool {
    let line = line.trim_end();
    let marks = ["<CODE BEGINS>", "<CODE ENDS>", "```", "~~~"];
    let is_fence = marks.iter().any(|mark| line.starts_with(mark)) && !line.contains("::=");
    is_fence || is_footer(line) || is_header(line)
}

fn is_footer(line: &str) -> bool {
    let Some((author, page)) = line.strip_suffix(']').and_then(|line| line.rsplit_once("[Page"))
    else {
        return false;
    };
    // A line of a rule may cite a page in its comment.
    let is_grammar = author.starts_with(|first: char| first.is_ascii_punctuation())
        || author.contains(['=', ';', '"', '|', '#', '%', '<', '*'])
        || author.contains("//");
    page.starts_with(char::is_whitespace) && is_number(page.trim()) && !is_grammar
}

fn is_header(line: &str) -> bool {
    if !line.starts_with(['R', 'I']) {
        return false;
    }
    let mut words = line.split_whitespace();
    let names_a_series = match (words.next(), words.next()) {
        (Some("RFC"), Some(number)) => is_number(number),
        (Some("Internet-Draft" | "INTERNET-DRAFT"), _) => true,
        (Some("Internet" | "INTERNET"), Some("Draft" | "DRAFT")) => true,
        _ => false,
    };
    // A rule may be named `Internet-Draft`, and a comment may end with a year.
    let after_first = || line.split_whitespace().skip(1);
    let is_grammar = after_first().take(1).any(|word| word.starts_with(['=', ':', '|', '/']))
        || after_first().any(|word| [";", "#", "//", "/*"].iter().any(|it| word.starts_with(it)));
    names_a_series
        && !is_grammar
        && words.next_back().is_some_and(|year| year.len() == 4 && is_number(year))
}

fn is_number(word: &str) -> bool {
    word.parse::<u32>().is_ok()
}
