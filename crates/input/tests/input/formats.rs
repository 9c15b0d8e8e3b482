//! Arrays, workbooks, JSON and code pages, as their usual writers save them.

use std::io::{Cursor, Read, Write};

use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use resum_input::{Input, SeriesReader};
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::{assert_reads, assert_refuses, exacts, read_with};

const SERIES: &str = "1 -0.5 0.1 3";

fn file(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/files/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[track_caller]
fn reads(reader: &SeriesReader, bytes: impl AsRef<[u8]>, expected: &str) -> Input {
    let input = read_with(reader, bytes).unwrap();
    assert_eq!(input.coefficients(), exacts(expected));
    input
}

#[track_caller]
fn refused(reader: &SeriesReader, bytes: impl AsRef<[u8]>, cause: &str) {
    let error = read_with(reader, bytes).unwrap_err().to_string();
    assert!(error.contains(cause), "{error}");
}

#[track_caller]
fn warns(input: &Input, code: &str, words: &str) {
    let mut warnings = input.warnings().iter();
    assert!(
        warnings.any(|c| c.code == code && c.message.contains(words)),
        "{:?}",
        input.warnings()
    );
}

/// An archive with the text of its parts changed.
fn edited(name: &str, edit: impl Fn(String) -> String) -> Vec<u8> {
    let mut old = zip::ZipArchive::new(Cursor::new(file(name))).unwrap();
    let mut new = ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..old.len() {
        let (mut part, mut text) = (old.by_index(index).unwrap(), String::new());
        part.read_to_string(&mut text).unwrap();
        let name = String::from_utf8_lossy(part.name_raw());
        new.start_file(name, SimpleFileOptions::default()).unwrap();
        new.write_all(edit(text).as_bytes()).unwrap();
    }
    new.finish().unwrap().into_inner()
}

#[test]
fn arrays_of_every_type_and_order() {
    let reader = SeriesReader::new();
    for name in [
        "big-endian",
        "strings",
        "pairs",
        "fortran",
        "sideways",
        "records",
    ] {
        reads(&reader, file(&format!("formats/{name}.npy")), SERIES);
    }
    // The digits are those that NumPy prints.
    for (name, terms) in [
        ("half", "1 -0.3333 0.6665"),
        ("single", "1 -0.33333334 0.6666667"),
        (
            "long-double",
            "1 -0.33333333333333333334 0.6666666666666666667",
        ),
        ("integers", "1 -2 4611686018427387905"),
    ] {
        reads(&reader, file(&format!("formats/{name}.npy")), terms);
    }
    let terms = |bytes: Vec<u8>| read_with(&reader, bytes).unwrap().coefficients().to_vec();
    assert_eq!(
        terms(file("formats/complex.npy")),
        terms("1\n0.1-2i".into())
    );
    assert_eq!(terms(file("npy.npy"))[9].to_f64(), -0.1);
    reads(&reader, file("formats/one.npz"), SERIES);
    warns(
        &reads(&reader, file("formats/columns.npz"), SERIES),
        "left-out",
        "shift",
    );
}

#[test]
fn arrays_that_are_refused() {
    let reader = SeriesReader::new();
    refused(&reader, file("formats/objects.npy"), "pickled");
    refused(&reader, file("formats/cube.npy"), "3 dimensions");
    refused(&reader, file("npy.npy").repeat(2), "several arrays");
    refused(&reader, &file("npy.npy")[..150], "shape");
    refused(&reader, b"\x93NUMPY\x02\0\xff\xff\xff\xff", "limit");
    for shape in [
        "(99999999999, 99999999999)".into(),
        "(".repeat(100) + &")".repeat(100),
    ] {
        let header = format!("{{'descr': '<f8', 'fortran_order': False, 'shape': {shape}}}\n");
        let start = [&b"\x93NUMPY\x01\0"[..], &[header.len() as u8, 0]].concat();
        refused(&reader, [start, header.into()].concat(), "limit");
    }
    refused(&reader.sheet("a"), file("npy.npy"), "--sheet");
}

#[test]
fn formulas_need_a_calculated_result() {
    let reader = SeriesReader::new();
    let sheet = |name| SeriesReader::new().sheet(name);
    refused(&reader, file("formula-unstored.xlsx"), "cell A1");
    refused(&reader, file("formula-zero.xlsx"), "cell B3");
    refused(&sheet("formula"), file("formats/sheets.xls"), "cell B2");
    refused(&sheet("unstored"), file("formats/formulas.ods"), "cell A2");
    refused(&sheet("zero"), file("formats/formulas.ods"), "cell A2");
    refused(
        &SeriesReader::new().column("check"),
        file("formats/passed-over.xlsx"),
        "formula in C2",
    );
    reads(&reader, file("formats/given-results.xlsx"), "1 0.5");
    let calculated = edited("formula-zero.xlsx", |xml| {
        xml.replace(" fullCalcOnLoad=\"1\"", "")
    });
    warns(
        &reads(&reader, calculated, "1 0 0 0 0"),
        "zero-formulas",
        "B3",
    );
    let calculated = edited("formats/formulas.ods", |xml| {
        xml.replace("ODFPY", "LibreOffice")
    });
    reads(&sheet("zero"), calculated, "1 0");
}

#[test]
fn merged_labels_repeat_and_merged_terms_do_not() {
    let reader = SeriesReader::new().filter("T=2".parse().unwrap());
    reads(&reader, file("merged-cells.xlsx"), "1 -1.3 1.9 1.1");
    reads(
        &reader,
        file("formats/levels.ods"),
        "1 0.125 0.3333333333333333 9",
    );
    let merged = edited("merged-cells.xlsx", |xml| {
        xml.replace("<c r=\"C7\"><v>1.1</v></c>", "")
            .replace("</mergeCells>", "<mergeCell ref=\"C6:C7\"/></mergeCells>")
    });
    warns(
        &reads(&reader, merged, "1 -1.3 1.9"),
        "merged-cells",
        "C6:C7",
    );
    let input = reads(
        &SeriesReader::new().sheet("merged"),
        file("formats/sheets.xls"),
        "1 5",
    );
    warns(&input, "merged-cells", "A2:A3");
}

#[test]
fn what_is_hidden_is_named() {
    for name in ["formats/sheets.xls", "formats/passed-over.xlsx"] {
        let input = reads(&SeriesReader::new(), file(name), SERIES);
        warns(&input, "hidden-rows", ": 3;");
        warns(&input, "left-out", "hidden sheet");
    }
}

#[test]
fn repeats_in_an_ods_cost_nothing_or_are_refused() {
    let with_row = |cell: &str| {
        let row = format!(
            r#"<table:table-row table:number-rows-repeated="1000000000"><table:table-cell table:number-columns-repeated="1000000000" {cell}/></table:table-row></table:table>"#
        );
        edited("formats/levels.ods", |xml| {
            xml.replace("</table:table>", &row)
        })
    };
    let reader = SeriesReader::new().filter("T=1".parse().unwrap());
    reads(&reader, with_row(""), "1 5 6 7");
    refused(&reader, with_row(r#"office:value="1""#), "limit");
}

#[test]
fn damage_never_panics() {
    for name in [
        "sheets.xls",
        "records.npy",
        "long-double.npy",
        "columns.npz",
        "levels.ods",
    ] {
        let whole = file(&format!("formats/{name}"));
        assert!(read_with(&SeriesReader::new(), &whole[..whole.len() / 2]).is_err());
        for at in (0..whole.len()).step_by(whole.len() / 150 + 1) {
            for byte in [0, b'9', 0xff] {
                let mut bytes = whole.clone();
                bytes[at] = byte;
                drop(read_with(&SeriesReader::new(), bytes));
            }
        }
    }
}

#[test]
fn json_in_every_orient_of_pandas() {
    let cases = [
        r#"{"n":{"0":2,"1":3},"B":{"0":4,"1":10}}"#,
        r#"{"B":{"2":4,"3":10},"err":{"2":null,"3":0.1}}"#,
        r#"{"0":{"n":2,"B":4},"1":{"n":3,"B":10}}"#,
        r#"{"columns":["n","B"],"index":[0,1],"data":[[2,4],[3,10]]}"#,
        r#"{"columns":["B"],"index":[2,3],"data":[[4],[10]]}"#,
        r#"{"name":"B","index":[2,3],"data":[4,10]}"#,
        r#"{"schema":{"fields":[{"name":"n"}],"pandas_version":"1.4.0"},"data":[{"n":2,"B":4},{"n":3,"B":10}]}"#,
        r#"{"0":{"0":1,"1":4,"2":10}}"#,
        r#"{"0":{"0":1},"1":{"0":4},"2":{"0":10}}"#,
        r#"{"columns":[0],"index":[0,1,2],"data":[[1],[4],[10]]}"#,
        r#"{"name":null,"index":[0,1,2],"data":[1,4,10]}"#,
        r#"[{"0":1},{"0":4},{"0":10}]"#,
        r#"{"0":[1,4,10]}"#,
        r#"{"0":[1,0],"1":[4,0.1],"2":[10,0.1]}"#,
        r#"{"B2":{"value":4,"err":0},"B3":{"value":10,"err":0.1}}"#,
        "{“coefficients”: [1, 4, 10]}",
        "{\n\"# note\": \"NaN \\\" “a”\",\n\"a\": [1, 4, 10], \"top\": -Infinity}",
    ];
    let reader = SeriesReader::new();
    assert_reads(&reader, &cases, "1 4 10");
    reads(&reader, file("keyed-records.json"), "1 4 10 18.3");
    reads(&reader, file("curly-quotes.json"), "1 4 10");
    assert_eq!(
        reads(&reader, file("python-nan.json"), "1 4 10").uncertainties(),
        [None, None, Some(0.1)]
    );
    assert_eq!(
        reads(&reader, cases[1], "1 4 10").uncertainties()[2],
        Some(0.1)
    );
    assert_refuses(&[
        (
            r#"{"0":{"0":1,"1":2},"1":{"0":3,"1":4}}"#,
            "outer and the inner",
        ),
        (r#"{"idx":[0,1],"a":[1,[2,3]]}"#, "[2,3]"),
        (r#"{"a":[1,Infinity,3]}"#, "Infinity"),
    ]);
}

#[test]
fn json_accounts_for_its_numbers() {
    let read = |text| reads(&SeriesReader::new(), text, "1 4 10");
    warns(&read(r#"{"scale":2,"a":[1,4,10]}"#), "left-out", "scale");
    warns(
        &read(r#"{"data":{"a":[1,4,10],"more":{"x":[5]}}}"#),
        "left-out",
        "more",
    );
    assert_eq!(
        read(r#"{"meta":{"year":1964},"version":2,"a":[1,4,10]}"#).warnings(),
        []
    );
}

#[test]
fn code_pages_keep_their_signs() {
    let reader = SeriesReader::new();
    assert_eq!(
        reads(&reader, file("gbk.txt"), "1 4 10 18.3").uncertainties()[3],
        Some(0.2)
    );
    for (encoding, title, term) in [
        (GBK, "维里系数", "－２×10^1"),
        (SHIFT_JIS, "ビリアル係数", "－２×10^1"),
        (BIG5, "維里係數", "－２×10^1"),
        (EUC_KR, "비리얼 계수", "－２×10^1"),
        (WINDOWS_1250, "Łódź", "–2×10^1"),
        (WINDOWS_1251, "Коэффициенты", "–20"),
        (WINDOWS_1252, "Größe", "–2×10^1"),
    ] {
        for (term, value) in [(term, "1 -20 3"), ("2", "1 2 3")] {
            let text = format!("# {title}\nn,a\n0,1\n1,{term}\n2,3±0.5\n");
            let input = reads(&reader, encoding.encode(&text).0, value);
            assert_eq!(input.uncertainties()[2], Some(0.5));
        }
    }
}

#[test]
fn raised_text_is_a_power_in_every_workbook() {
    for name in ["superscript.xlsx", "superscript.ods"] {
        let bytes = file(&format!("formats/{name}"));
        reads(&SeriesReader::new(), bytes, "1 0.25 0.031 0.0028");
    }
    for name in [
        "raised.xlsx",
        "raised-inline.xlsx",
        "raised.xls",
        "raised.ods",
    ] {
        let bytes = file(&format!("formats/{name}"));
        let sheet = |name| SeriesReader::new().sheet(name);
        let series = reads(&sheet("series"), &bytes, "1 0.0028 1000 103 150 0.0028 1.5");
        assert_eq!(series.uncertainties()[4], Some(20.0), "{name}");
        assert_eq!(series.warnings(), [], "{name}");
        let powers = reads(&sheet("powers"), &bytes, "1 3/1024 342.25");
        warns(&powers, "raised-text", "as \"18.5^2\"");
        refused(&sheet("note"), &bytes, "\"18.5^(a)\"");
        refused(&sheet("zeros"), &bytes, "\"0.0₃28\"");
    }
}

#[test]
fn an_exponent_that_was_pasted_onto_the_line_is_never_subtracted() {
    let texts = ["1\n2.8×10-3", "1, 2.8 x 10−3", "n;a\n0;1\n1;2,8·10-3"];
    assert_reads(&SeriesReader::new(), &texts, "1 0.0028");
    assert_refuses(&[
        ("1\n2.8×103", "no longer raised"),
        ("1\n2.8×10+3", "no longer raised"),
        ("1 + 2.8×10-3 x + O(x^2)", "no longer raised"),
    ]);
}

#[test]
fn the_strings_of_json_are_no_printed_series() {
    let notes = ["f = 1 + x^2 + O(x^3)", "u = (s/r)^12 - y", "1 + x + ..."];
    for note in notes {
        let text = format!("{{\n  \"note\": \"{note}\",\n  \"a\": [1, -0.5, 0.1, 3]\n}}");
        reads(&SeriesReader::new(), text, SERIES);
    }
}
