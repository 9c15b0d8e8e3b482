//! `cargo xtask reproduce`: pages build their files in memory, and only then is the
//! folder written or checked.

mod check;
mod manifest;
mod picture;
mod text;
mod write;

use std::path::PathBuf;

use rayon::prelude::*;
use resum_report::FileSet;

use crate::Result;

/// The arguments of `cargo xtask reproduce`.
#[derive(Debug, Default, clap::Args)]
pub struct Options {
    /// The folder to write or check [default: reports/ in the checkout]
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// Write nothing; fail if a published number disagrees or a report is stale, missing or left over
    #[arg(long)]
    pub check: bool,
    /// Handle only these pages, and leave the files of the others alone
    #[arg(long, value_name = "PAGE", value_delimiter = ',')]
    pub only: Vec<String>,
}

impl Options {
    fn folder(&self) -> PathBuf {
        let committed = || crate::workspace_root().join("reports");
        self.out.clone().unwrap_or_else(committed)
    }

    /// The command that brings the folder up to date.
    fn command(&self) -> String {
        match &self.out {
            Some(out) => format!("cargo xtask reproduce --out {}", check::quoted(out)),
            None => "cargo xtask reproduce".to_owned(),
        }
    }
}

type Build = dyn Fn(&mut FileSet) -> Result<()> + Send + Sync;

/// A named group of report files that are computed together.
pub struct Page {
    name: &'static str,
    build: Box<Build>,
}

impl Page {
    /// A page that `--only` knows as `name`, and whose files `build` adds.
    pub fn new(
        name: &'static str,
        build: impl Fn(&mut FileSet) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self {
            name,
            build: Box::new(build),
        }
    }

    fn files(&self) -> Result<FileSet> {
        let mut files = FileSet::default();
        (self.build)(&mut files).map_err(|error| format!("page {}: {error}", self.name))?;
        let (path, listing) = manifest::of(self.name, &files);
        files.add(path, listing);
        Ok(files)
    }
}

/// Builds the chosen pages, then writes or checks the folder.
///
/// # Errors
/// If a page fails, if the folder cannot be written, or if the check finds a fault.
/// The folder is then as it was before.
pub fn run(options: &Options, pages: &[Page]) -> Result<()> {
    let files = build(&chosen(options, pages)?)?;
    let folder = options.folder();
    let recorded = manifest::read(&folder, &options.only)?;
    let total = files.iter().count();
    if options.check {
        check::check(options, &files, &recorded)?;
        eprintln!("{total} files in {} are current", folder.display());
    } else {
        let changed = write::write(options, &files, &recorded)?;
        eprintln!("{total} files in {}, {changed} changed", folder.display());
    }
    Ok(())
}

fn chosen<'a>(options: &Options, pages: &'a [Page]) -> Result<Vec<&'a Page>> {
    let names: Vec<&str> = pages.iter().map(|page| page.name).collect();
    if let Some(unknown) = options.only.iter().find(|n| !names.contains(&n.as_str())) {
        let names = names.join(", ");
        return Err(format!("there is no page {unknown:?}; the pages are {names}").into());
    }
    let wanted =
        |page: &&Page| options.only.is_empty() || options.only.iter().any(|name| name == page.name);
    Ok(pages.iter().filter(wanted).collect())
}

fn build(pages: &[&Page]) -> Result<FileSet> {
    let built: Vec<Result<FileSet>> = pages.par_iter().map(|page| page.files()).collect();
    let mut all = FileSet::default();
    for files in built {
        for (path, content) in files?.iter() {
            if all.get(path).is_some() {
                return Err(format!("{path} is produced twice").into());
            }
            all.add(path, content);
        }
    }
    Ok(all)
}
