use std::fs;
use std::path::Path;

use resum_report::{FileSet, write_file};

fn names(directory: &Path) -> Vec<String> {
    let entries = fs::read_dir(directory).unwrap();
    let mut names: Vec<_> = entries
        .map(|e| e.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

fn set(names: &[&str]) -> FileSet {
    let mut files = FileSet::new();
    names.iter().for_each(|name| files.add(*name, "new"));
    files
}

#[test]
fn a_file_is_replaced_and_nothing_is_left_behind() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("a");
    write_file(&path, "old").unwrap();
    write_file(&path, "new").unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), "new");
    assert_eq!(names(directory.path()), ["a"]);
    let error = write_file(directory.path().join("no/a"), "new").unwrap_err();
    assert!(
        error.to_string().ends_with("its directory does not exist"),
        "{error}"
    );
}

#[test]
fn a_set_keeps_other_files_and_removes_stale_ones() {
    let directory = tempfile::tempdir().unwrap();
    let out = directory.path().join("deep/out");
    set(&["mine", "stale"]).write(&out).unwrap();
    set(&["a", "sub/b"])
        .write_removing(&out, &["stale", "absent", "a"])
        .unwrap();
    assert_eq!(names(&out), ["a", "mine", "sub"]);
    assert_eq!(names(&out.join("sub")), ["b"]);
}

#[test]
fn a_failure_half_way_restores_everything() {
    let directory = tempfile::tempdir().unwrap();
    let out = directory.path();
    for name in ["a", "stale", "z"] {
        fs::write(out.join(name), "old").unwrap();
    }
    // The file z is in the way of the last name only.
    let error = set(&["a", "b/c", "z/d"])
        .write_removing(out, &["stale"])
        .unwrap_err();
    assert_eq!(error.path(), out.join("z/d"));
    assert_eq!(names(out), ["a", "stale", "z"]);
    assert_eq!(fs::read_to_string(out.join("a")).unwrap(), "old");
}

#[test]
fn names_cannot_leave_the_directory() {
    let directory = tempfile::tempdir().unwrap();
    assert!(set(&["../a"]).write(directory.path().join("out")).is_err());
    assert!(names(directory.path()).is_empty());
}

#[test]
fn a_write_clears_what_a_killed_one_has_left_and_nothing_else() {
    let directory = tempfile::tempdir().unwrap();
    let staging = |name: &str, file: &str| {
        let path = directory.path().join(name);
        fs::create_dir(&path).unwrap();
        fs::File::create(path.join(file)).unwrap()
    };
    staging(".resum-a-killed", "lock");
    staging(".resum-files-killed", "lock");
    staging(".resum-files-undone", "old-0");
    let in_use = staging(".resum-a-in0use", "lock");
    in_use.lock().unwrap();
    write_file(directory.path().join("a"), "new").unwrap();
    set(&["b"]).write(directory.path()).unwrap();
    assert_eq!(
        names(directory.path()),
        [".resum-a-in0use", ".resum-files-undone", "a", "b"]
    );
}
