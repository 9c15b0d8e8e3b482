//! The links between the committed reports.

use std::fs;
use std::path::{Path, PathBuf};

use crate::reproduce::snapshot;

/// The targets of a Markdown page's links and images, without their fragments.
fn links(page: &str) -> impl Iterator<Item = &str> {
    let targets = page.split("](").skip(1).chain(page.split("src=\"").skip(1));
    let paths = targets.filter_map(|rest| rest.split([')', '"', '#']).next());
    paths.filter(|path| !path.is_empty() && !path.contains("://"))
}

#[test]
fn every_link_in_the_reports_leads_to_a_file() {
    let is_page = |path: &&PathBuf| path.extension().is_some_and(|extension| extension == "md");
    let mut count = 0;
    for page in snapshot(&xtask::workspace_root().join("reports"))
        .keys()
        .filter(is_page)
    {
        for link in links(&fs::read_to_string(page).unwrap()) {
            let target = page.parent().unwrap_or(Path::new(".")).join(link);
            assert!(target.exists(), "{} links to {link}", page.display());
            count += 1;
        }
    }
    assert!(count > 50);
}
