//! `--plot`: writes a figure to the file that is named.

use std::path::{Path, PathBuf};

use resum::report::{Figure, ImageFormat, write_file};

use crate::failure::Failure;
use crate::host::Host;
use crate::interrupt;

/// Checks the name before any work is done.
pub(crate) fn parse_path(text: &str) -> Result<PathBuf, String> {
    let path = PathBuf::from(text);
    ImageFormat::from_path(&path).map_err(|error| error.to_string())?;
    Ok(path)
}

pub(crate) fn save(figure: &dyn Figure, path: &Path, host: &Host) -> Result<(), Failure> {
    let image = figure.image(ImageFormat::from_path(path)?)?;
    Ok(interrupt::held(host, || write_file(path, image))?)
}
