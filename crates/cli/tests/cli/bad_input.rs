use crate::{run, run_with_input};

#[test]
fn bad_files_name_the_file_the_line_and_the_cause() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("my series.csv");
    for (content, cause) in [
        (&b""[..], "my series.csv: no numbers"),
        (
            b"1\nNaN\n3\n",
            "my series.csv, line 2: \"NaN\" is not a number",
        ),
        (b"1\n2\n1/0\n", "line 3: \"1/0\" divides by zero"),
        (b"0 1\n1 4\n3 18\n", "line 3: the term n = 2 is missing"),
        (b"0 1\n1 4\n1 18\n", "line 3: the term n = 1 is repeated"),
        (b"1 4\n2 10\n", "--constant 1"),
        (b"1\n1e999999999\n", "line 2: past the limit"),
        (b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0", "a binary file"),
        (b"1\n\x1b[2J\n", "line 2"),
    ] {
        std::fs::write(&path, content).unwrap();
        for command in ["sum", "pade", "eos"] {
            let output = run_with_input([command, path.to_str().unwrap()], b"");
            assert!(!output.stderr.contains('\x1b'));
            output.refuses(2, cause);
        }
    }
}

#[test]
fn bad_usage() {
    for (line, cause) in [
        ("sum hard-sphere", "did you mean hard-spheres?"),
        ("sum missing.csv", "no such file"),
        ("sum carnahan-starling", "not a series"),
        ("datasets nothing", "resum datasets"),
        ("sum hard-rods --method magic", "differential"),
        ("sum hard-rods --ordr 3", "--order"),
        ("sum hard-spheres --order 11", "11"),
        ("sum 1 --method factor", "term"),
        ("sum 1", "too few terms"),
        ("sum hard-rods --at 0:1", "A:B:COUNT"),
        ("sum hard-rods --at nan", "not a number"),
        ("sum hard-rods --plot z.gif", "svg"),
        ("pade hard-rods --entry 3", "L/M"),
        ("pade hard-rods --format latex", "--entry"),
    ] {
        run(line).refuses(2, cause);
    }
}

#[test]
fn limits() {
    for options in [
        "--at 0:1:999999999999",
        "--at 1e999999999",
        "--digits 99999999",
        "--samples 999999999999",
        "--predict 999999999",
        "--order 999999999",
        "--exponent-at-infinity 1e99",
        "--singularity 1e9999",
    ] {
        let output = run(&format!("sum hard-spheres {options}"));
        assert_eq!(output.code, 2, "{options}: {}", output.stderr);
    }
}
