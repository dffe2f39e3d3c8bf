//! Which notation a source is in, when nobody has said.

use std::path::Path;

use super::Notation;

impl Notation {
    pub(crate) fn detect(name: &str, text: &str) -> Option<Self> {
        let extension = Path::new(name).extension().and_then(|extension| extension.to_str());
        extension.and_then(Self::from_name).or_else(|| text.contains('=').then_some(Self::Abnf))
    }
}
