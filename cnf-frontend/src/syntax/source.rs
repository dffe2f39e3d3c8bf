//! A grammar's text, with the notation that it is read in.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::notation::{self, Notation};
use crate::source::SourceText;

/// A file is read before the limits are known, so this bounds what an endless one can cost.
const LARGEST_FILE: u64 = 256 << 20;

/// The text of a grammar, with a name for messages.
///
/// Its [`Notation`] is the one given to [`with_notation`](Self::with_notation), else the one that
/// the name's extension stands for, else the one that the text looks like.
///
/// ```
/// # use cnf_frontend::syntax::{Source, notation::Notation};
/// let source = Source::from_bytes("greeting.txt", b"\xEF\xBB\xBFgreeting = \"hi\"\r\n");
/// assert_eq!(source.text(), "greeting = \"hi\"\n");
/// assert_eq!(source.notation(), Some(Notation::Abnf));
/// ```
#[derive(Clone)]
pub struct Source {
    decoded: SourceText,
    notation: Option<Notation>,
    /// The folder in which it may open the files that it names.
    folder: Option<PathBuf>,
}

impl Source {
    /// Reads a file, and decodes it as [`from_bytes`](Self::from_bytes) does.
    ///
    /// This allows an ANTLR grammar to open the `.g4` files that its `import` and `tokenVocab` name,
    /// in the same folder. A source that is made in any other way opens nothing.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or holds more than 256 MiB.
    pub fn from_file(path: impl AsRef<Path>) -> io::Result<Self> {
        let path = path.as_ref();
        let mut bytes = Vec::new();
        File::open(path)?.take(LARGEST_FILE + 1).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > LARGEST_FILE {
            let message = "a grammar file exceeds the fixed limit of 256 MiB";
            return Err(io::Error::new(io::ErrorKind::FileTooLarge, message));
        }
        Ok(Self::from_bytes(path.display().to_string(), bytes).found_at(path))
    }

    /// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
    ///
    /// Bytes in another encoding do no harm in a comment. Anywhere else, compiling reports them.
    pub fn from_bytes(name: impl Into<String>, bytes: impl AsRef<[u8]>) -> Self {
        Self::new(name.into(), bytes.as_ref())
    }

    /// Takes text that is already decoded.
    pub fn from_text(name: impl Into<String>, text: impl AsRef<str>) -> Self {
        Self::new(name.into(), text.as_ref().as_bytes())
    }

    fn new(name: String, bytes: &[u8]) -> Self {
        Self { decoded: SourceText::decode(name, bytes), notation: None, folder: None }
    }

    /// Reads the text in `notation`, whatever its name and looks.
    #[must_use]
    pub fn with_notation(self, notation: Notation) -> Self {
        Self { notation: Some(notation), ..self }
    }

    /// Gives it another name, such as a file's path as the macro's user wrote it.
    #[doc(hidden)]
    #[must_use]
    pub fn with_name(self, name: String) -> Self {
        Self { decoded: self.decoded.with_name(name), ..self }
    }

    /// Says that it was read from `path`, and so allows what [`from_file`](Self::from_file) does.
    #[doc(hidden)]
    #[must_use]
    pub fn found_at(self, path: &Path) -> Self {
        Self { folder: path.parent().map(Path::to_owned), ..self }
    }

    /// Reads the `file` of that name beside this one, or gives `None` if that is not allowed.
    pub(crate) fn open_beside(&self, file: &str) -> Option<io::Result<Self>> {
        let path = self.folder.as_ref()?.join(file);
        let name = Path::new(self.name()).with_file_name(file).display().to_string();
        // Opening a pipe could wait for ever.
        Some(path.metadata().and_then(|found| match found.is_file() {
            true => Self::from_file(path).map(|source| source.with_name(name)),
            false => Err(io::Error::other("it is not a plain file")),
        }))
    }

    /// The name that messages give it: for a file, its path.
    pub fn name(&self) -> &str {
        self.decoded.name()
    }

    /// The decoded text, with no byte-order mark, and with `\n` for every kind of line ending.
    pub fn text(&self) -> &str {
        self.decoded.text()
    }

    /// The notation that the text is read in, or `None` if nothing tells which it is.
    pub fn notation(&self) -> Option<Notation> {
        self.notation.or_else(|| notation::detect(self.name(), self.text()))
    }

    /// The notation that the option or the extension gives, whatever the text looks like.
    pub(crate) fn declared_notation(&self) -> Option<Notation> {
        self.notation.or_else(|| notation::by_extension(self.name()))
    }

    #[doc(hidden)]
    pub fn decoded(&self) -> &SourceText {
        &self.decoded
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").field("name", &self.name()).finish_non_exhaustive()
    }
}
