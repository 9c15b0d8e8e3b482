//! The bytes to read, and their name for messages.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::decode::verbatim;
use crate::error::{InputError, Problem};
use crate::limits;

/// Input that is loaded but not yet understood. Its content decides its format, never its name.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    bytes: Vec<u8>,
}

impl Source {
    /// Loads a file.
    ///
    /// # Errors
    /// If it cannot be read, or is larger than [`limits::BYTES`].
    pub fn file(path: impl AsRef<Path>) -> Result<Self, InputError> {
        let name = path.as_ref().display().to_string();
        let file = File::open(path).map_err(|error| unreadable(&error).named(&name))?;
        Self::reader(&name, file)
    }

    /// Loads a stream, such as standard input.
    ///
    /// # Errors
    /// If it cannot be read, or is longer than [`limits::BYTES`].
    pub fn reader(name: &str, reader: impl Read) -> Result<Self, InputError> {
        let mut bytes = Vec::new();
        let read = reader
            .take(limits::BYTES as u64 + 1)
            .read_to_end(&mut bytes);
        read.map_err(|error| unreadable(&error).named(name))?;
        let source = Self {
            name: name.to_owned(),
            bytes,
        };
        source.bytes().map_err(|error| error.named(name))?;
        Ok(source)
    }

    /// Takes text that is already in memory.
    pub fn text(name: &str, text: &str) -> Self {
        Self {
            name: name.to_owned(),
            bytes: text.into(),
        }
    }

    /// The name that messages use.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The start of the text, where its title stands.
    #[doc(hidden)]
    pub fn opening(&self) -> String {
        const BYTES: usize = 1024;
        let start = &self.bytes[..self.bytes.len().min(BYTES)];
        match verbatim(start) {
            Ok((text, _)) => text.into_owned(),
            Err(_) => String::from_utf8_lossy(start).into_owned(),
        }
    }

    pub(crate) fn bytes(&self) -> Result<&[u8], InputError> {
        Problem::check(self.bytes.len(), limits::BYTES, "bytes in a file")?;
        Ok(&self.bytes)
    }
}

fn unreadable(error: &std::io::Error) -> InputError {
    Problem::Unreadable(error.to_string()).into()
}
