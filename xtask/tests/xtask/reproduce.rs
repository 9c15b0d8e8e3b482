//! Writing and checking a folder, with small made-up pages.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use tempfile::{TempDir, tempdir};
use xtask::reproduce::{Options, Page, run};

fn page(name: &'static str, files: &[(&'static str, &[u8])]) -> Page {
    let files: Vec<_> = files.iter().map(|&(p, c)| (p, c.to_vec())).collect();
    Page::new(name, move |out| {
        files.iter().for_each(|(p, c)| out.add(*p, c.clone()));
        Ok(())
    })
}

pub(crate) fn attempt(
    out: &Path,
    check: bool,
    only: &[&str],
    pages: &[Page],
) -> Result<(), String> {
    let options = Options {
        out: Some(out.to_owned()),
        check,
        only: only.iter().map(|&name| name.to_owned()).collect(),
    };
    run(&options, pages).map_err(|error| error.to_string())
}

fn written(pages: &[Page]) -> TempDir {
    let folder = tempdir().unwrap();
    attempt(folder.path(), false, &[], pages).unwrap();
    folder
}

/// Every file and folder under `folder`.
pub(crate) fn snapshot(folder: &Path) -> BTreeMap<PathBuf, Option<Vec<u8>>> {
    let mut all = BTreeMap::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            all.extend(snapshot(&path));
        }
        all.insert(path.clone(), fs::read(path).ok());
    }
    all
}

fn verdict(name: &'static str, committed: &[u8], computed: &[u8]) -> Result<(), String> {
    let folder = written(&[page("p", &[(name, committed)])]);
    attempt(folder.path(), true, &[], &[page("p", &[(name, computed)])])
}

#[test]
fn check_names_stale_missing_and_left_over_files_and_writes_nothing() {
    let folder = written(&[page("p", &[("a.csv", b"id,1.5\n"), ("old/b.md", b"b")])]);
    fs::write(folder.path().join("stray.txt"), "mine").unwrap();
    let before = snapshot(folder.path());
    let pages = [page("p", &[("a.csv", b"id,1.6\n"), ("c.md", b"c")])];
    let message = attempt(folder.path(), true, &[], &pages).unwrap_err();
    for part in [
        "a.csv is stale",
        "id,1.5",
        "id,1.6",
        "c.md is missing",
        "b.md is left over",
        "stray.txt is left over",
        "cargo xtask reproduce --out",
        "\n  rm ",
    ] {
        assert!(message.contains(part), "{part} is not in {message}");
    }
    assert_eq!(snapshot(folder.path()), before);

    attempt(folder.path(), false, &[], &pages).unwrap();
    assert!(!folder.path().join("old/b.md").exists());
    fs::remove_file(folder.path().join("stray.txt")).expect("the user's file is still there");
    attempt(folder.path(), true, &[], &pages).unwrap();
}

#[test]
fn check_does_not_create_the_folder() {
    let out = tempdir().unwrap().path().join("absent");
    let message = attempt(&out, true, &[], &[page("p", &[("a.md", b"a")])]).unwrap_err();
    assert!(message.contains("a.md is missing") && !out.exists());
}

#[test]
fn text_may_differ_only_in_rounding_and_line_endings() {
    let expected = "ε,12.0721900000001,-3.5e-7,0.0\nrow 10\n".as_bytes();
    let agreeing = "ε,12.0721899999999,-3.50000000000001e-7,-0.0\r\nrow 10\r\n";
    verdict("a.csv", agreeing.as_bytes(), expected).unwrap();
    for stale in [
        "ε,12.07219001,-3.5e-7,0.0\nrow 10\n",
        "ε,12.07219,3.5e-7,0.0\nrow 10\n",
        "ε,12.07219,-3.5e-8,0.0\nrow 10\n",
        "ε,12.07219,-3.5e-7,1.0e-30\nrow 10\n",
        "ε,NaN,-3.5e-7,0.0\nrow 10\n",
        "ε,12.07219,-3.5e-7,0.0\nrow 11\n",
        "α,12.07219,-3.5e-7,0.0\nrow 10\n",
        "ε,12.07219,-3.5e-7,0.0,\nrow 10\n",
        "ε,12.07219,-3.5e-7,0.0\n",
        "",
    ] {
        assert!(
            verdict("a.csv", stale.as_bytes(), expected).is_err(),
            "{stale}"
        );
    }
}

#[test]
fn svg_coordinates_may_move_by_one_pixel_but_labels_may_not_change() {
    let svg = |y: i32, label: i32| format!(r#"<text x="5" y="{y}">{label}</text>"#).into_bytes();
    verdict("a.svg", &svg(101, 8), &svg(100, 8)).unwrap();
    verdict("a.svg", &svg(102, 8), &svg(100, 8)).unwrap_err();
    verdict("a.svg", &svg(100, 9), &svg(100, 8)).unwrap_err();
}

fn line_at(row: usize, compression: png::Compression) -> Vec<u8> {
    let mut pixels = vec![255; 40 * 40];
    pixels[40 * row..40 * (row + 1)].fill(0);
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, 40, 40);
    encoder.set_compression(compression);
    encoder
        .write_header()
        .unwrap()
        .write_image_data(&pixels)
        .unwrap();
    bytes
}

#[test]
fn pictures_are_compared_by_what_they_show() {
    let expected = line_at(20, png::Compression::Fast);
    let moved = |row| verdict("a.png", &line_at(row, png::Compression::Best), &expected);
    moved(20).unwrap();
    moved(21).unwrap();
    assert!(moved(22).unwrap_err().contains("another picture"));
    assert!(
        verdict("a.png", b"", &expected)
            .unwrap_err()
            .contains("not a PNG")
    );
}

#[test]
fn a_failed_page_leaves_the_old_reports_whole() {
    let folder = written(&[page("p", &[("a.md", b"old")])]);
    let before = snapshot(folder.path());
    let broken = Page::new("q", |_| Err("no convergence".into()));
    let pages = [page("p", &[("a.md", b"new")]), broken];
    let message = attempt(folder.path(), false, &[], &pages).unwrap_err();
    assert_eq!(message, "page q: no convergence");
    assert_eq!(snapshot(folder.path()), before);
}

#[test]
fn a_write_that_fails_half_way_is_undone() {
    let folder = written(&[page("p", &[("a.md", b"old")])]);
    fs::write(folder.path().join("z"), "a file where a folder is needed").unwrap();
    let before = snapshot(folder.path());
    let pages = [page(
        "p",
        &[("a.md", b"new"), ("b/c.md", b"c"), ("z/d.md", b"d")],
    )];
    attempt(folder.path(), false, &[], &pages).unwrap_err();
    assert_eq!(snapshot(folder.path()), before);
}

#[test]
fn a_users_file_of_the_same_name_is_not_overwritten() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("README.md"), "my notes").unwrap();
    let before = snapshot(folder.path());
    let pages = [page("p", &[("README.md", b"report"), ("a.md", b"a")])];
    let message = attempt(folder.path(), false, &[], &pages).unwrap_err();
    assert!(message.contains("README.md was not written by this command"));
    assert_eq!(snapshot(folder.path()), before);
}

#[test]
fn only_touches_the_named_page() {
    let folder = written(&[page("p", &[("a.md", b"1")]), page("q", &[("b.md", b"1")])]);
    let pages = [page("p", &[("c.md", b"2")]), page("q", &[("b.md", b"2")])];
    attempt(folder.path(), false, &["p"], &pages).unwrap();
    attempt(folder.path(), true, &["p"], &pages).unwrap();
    assert!(!folder.path().join("a.md").exists());
    assert_eq!(fs::read(folder.path().join("b.md")).unwrap(), b"1");
    let message = attempt(folder.path(), true, &["r"], &pages).unwrap_err();
    assert!(message.contains("the pages are p, q"));
}

#[test]
fn pages_cannot_collide_or_leave_the_folder() {
    let folder = tempdir().unwrap();
    let twins = [page("p", &[("a.md", b"1")]), page("q", &[("a.md", b"2")])];
    assert!(
        attempt(folder.path(), false, &[], &twins)
            .unwrap_err()
            .contains("twice")
    );
    let escaping = [page("p", &[("../a.md", b"1")])];
    attempt(&folder.path().join("out"), false, &[], &escaping).unwrap_err();
    assert!(snapshot(folder.path()).is_empty());
}
