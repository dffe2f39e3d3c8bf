//! One module for each subcommand.

pub mod check;
pub mod matching;
pub mod normalize;
pub mod parse;
pub mod sample;

/// `1 rule`, `2 rules`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `text` as a JSON string. Bytes that are not UTF-8 become U+FFFD.
fn json_string(text: impl AsRef<[u8]>) -> String {
    serde_json::Value::from(String::from_utf8_lossy(text.as_ref())).to_string()
}
