//! Small questions about Rust's token trees.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

/// The trees of `stream`, without the invisible groups that `macro_rules!` puts around fragments.
///
/// A fragment with a `|` in it stays a group, since it may be one pattern.
pub fn flatten(stream: TokenStream) -> Vec<TokenTree> {
    let mut trees = Vec::new();
    for tree in stream {
        match &tree {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                let inner = flatten(group.stream());
                if inner.iter().any(|tree| is_sign(tree, '|')) {
                    trees.push(tree);
                } else {
                    trees.extend(inner);
                }
            }
            _ => trees.push(tree),
        }
    }
    trees
}

pub fn is_sign(tree: &TokenTree, sign: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == sign)
}

/// How many of `trees` are a path such as `a` or `a::b::c`.
pub fn path_length(trees: &[TokenTree]) -> usize {
    let [TokenTree::Ident(_), ..] = trees else { return 0 };
    let mut length = 1;
    while let [TokenTree::Punct(first), second, TokenTree::Ident(_), ..] = &trees[length..]
        && (first.as_char(), first.spacing()) == (':', Spacing::Joint)
        && is_sign(second, ':')
    {
        length += 3;
    }
    length
}

/// A pattern as rustfmt would space it. The compiler's own spacing changes between its versions.
pub fn spelling(trees: &[TokenTree]) -> String {
    let mut text = String::new();
    for (index, tree) in trees.iter().enumerate() {
        let is_beside = |is_wanted: fn(&TokenTree) -> bool| {
            trees[index.saturating_sub(1)..].iter().take(3).filter(|it| is_wanted(it)).count() > 1
        };
        match tree {
            TokenTree::Group(group) => {
                let inside = spelling(&flatten(group.stream()));
                let inside = inside.trim_end_matches([',', ' ']);
                text += &match group.delimiter() {
                    Delimiter::Parenthesis => format!("({inside})"),
                    Delimiter::Bracket => format!("[{inside}]"),
                    Delimiter::Brace => format!(" {{ {inside} }}"),
                    Delimiter::None => inside.to_owned(),
                };
            }
            TokenTree::Punct(punct) => match punct.as_char() {
                ',' => text += ", ",
                ':' if !is_beside(|tree| is_sign(tree, ':')) => text += ": ",
                sign @ ('|' | '@') => text.extend([' ', sign, ' ']),
                sign => text.push(sign),
            },
            word => {
                if index > 0 && matches!(trees[index - 1], TokenTree::Ident(_)) {
                    text.push(' ');
                }
                text += &word.to_string();
            }
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spacing_does_not_change_a_spelling() {
        let trees = flatten("T :: A{ k:K::B|K::C,ref n , v : ( 1 ..= 2 , ), }".parse().unwrap());
        assert_eq!(spelling(&trees), "T::A { k: K::B | K::C, ref n, v: (1..=2) }");
    }
}
