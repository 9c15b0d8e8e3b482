use std::fs;
use std::process::{Command, Stdio};

use crate::{RESUM, assert_close, json, run, run_with_input, warning};

#[test]
fn a_data_set_written_as_csv_reads_back_the_same() {
    let listed = json("datasets");
    let series = listed["datasets"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|set| set["kind"] == "series");
    for name in series.map(|set| set["name"].as_str().unwrap()) {
        let csv = run(&format!("datasets {name} --format csv")).text();
        let options = "--method pade --order 6 --at 0.01 --samples 50 --format json";
        let from_file =
            run_with_input(format!("sum - {options}").split(' '), csv.as_bytes()).json();
        assert_eq!(
            from_file["values"],
            run(&format!("sum {name} {options}")).json()["values"],
            "{name}"
        );
    }
}

#[test]
fn the_page_says_how_a_file_was_read() {
    let file = "Virial data\r\nT;n;B\r\n1,5;2;-2\r\n1,5;3;2\r\n2,0;2;4\r\n2,0;3;10,5\r\n";
    let page = run_with_input(
        "sum - --where T=2 --method taylor --verbose".split(' '),
        file.as_bytes(),
    )
    .text();
    for phrase in [
        "decimal commas",
        "T=2",
        "B_n multiplies x^(n-1)",
        "Z(x) = 1 + 4 x + 10.5 x^2",
    ] {
        assert!(page.contains(phrase), "no {phrase} in:\n{page}");
    }
    run_with_input(["sum", "-"], file.as_bytes()).refuses(2, "--where T=1,5, --where T=2,0");
}

#[test]
fn a_long_b_file_is_ordinary() {
    // Central binomial coefficients: 1/√(1 − 4x).
    use resum::{Exact, Field};
    let mut term = Exact::one();
    let mut file = String::new();
    for n in 0..2000_i64 {
        file += &format!("{n} {term}\n");
        term = term
            .times(&Exact::from(4 * n + 2))
            .over(&Exact::from(n + 1))
            .unwrap();
    }
    let result = run_with_input("sum - --at 3/16 --format json".split(' '), file.as_bytes()).json();
    assert_close(&result["values"][0]["value"], 2.0, 1e-13);
    assert_eq!(result["input"]["terms"], 2000);
    assert!(warning(&result, "order-limited").is_some());
}

#[test]
fn plots_are_written_whole_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    let draw = |line: &str, name: &str| {
        let path = folder.path().join(name);
        (
            run_with_input(
                line.split(' ').chain(["--plot", path.to_str().unwrap()]),
                b"",
            )
            .code,
            fs::read(path).ok(),
        )
    };
    for line in [
        "sum hard-spheres --samples 50",
        "pade hard-spheres --entry 4/5",
        "pade hard-disks",
        "eos liu-disks",
        "eos soft-spheres-6 --method factor",
    ] {
        assert!(
            String::from_utf8(draw(line, "z.svg").1.unwrap())
                .unwrap()
                .trim_end()
                .ends_with("</svg>"),
            "{line}"
        );
    }
    let drawn = draw("sum 1,1,1", "z.png").1.unwrap();
    assert!(drawn.starts_with(b"\x89PNG"));
    assert_eq!(draw("sum 1,i,1 --method pade", "z.png"), (2, Some(drawn)));
    assert_eq!(draw("sum 1,1,1", "z.png/inside.png"), (2, None));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = Command::new(RESUM)
        .args(["sum", "hard-rods", "--method", "pade"])
        .stdout(writer)
        .stderr(Stdio::piped())
        .output()
        .unwrap();
    assert_eq!(
        (
            output.status.code(),
            String::from_utf8(output.stderr).unwrap()
        ),
        (Some(0), String::new())
    );
}

#[test]
fn completions() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(
            run(&format!("completions {shell}"))
                .text()
                .contains("exponent-at-infinity")
        );
    }
}
