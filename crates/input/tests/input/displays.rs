//! Numbers that mean something else in the program or the table they come from.

use resum_input::{ReferenceReader, SeriesReader, Source};

use crate::{assert_reads, assert_refuses, read_with};

fn codes(text: &str) -> Vec<&'static str> {
    let input = read_with(&SeriesReader::new(), text).expect(text);
    input.warnings().iter().map(|c| c.code).collect()
}

#[test]
fn matlab_fortran_and_r() {
    let cases = [
        ">> a\n\na =\n\n   1.0e+03 *\n\n    0.0010    0.0040    0.0040    1.2340\n",
        "a =\n\n   1.0e+03 *\n\n    0.0010\n    0.0040\n    0.0040\n    1.2340\n",
        "ans =\n 1.0e+03 *\n Columns 1 through 3\n 0.0010 0.0040 0.0040\n Column 4\n 1.2340",
        "a =\n\n Columns 1 through 2\n\n 1 4\n\n Columns 3 through 4\n\n 4 1234\n",
        "c = [1 4 ...\n  4 1234];\n",
        "      DATA A /1.0D0, 2*4.0D0, 1234.0D0/",
        "\"n\" \"a\"\n\"1\" 0 1\n\"2\" 1 4\n\"3\" 2 4\n\"4\" 3 1234",
    ];
    assert_reads(&SeriesReader::new(), &cases, "1 4 4 1234");
    assert_refuses(&[
        (
            "ans =\nColumns 1 through 2\n0 1\n1 4\nColumn 3\n2\n10",
            "transpose",
        ),
        ("a =\n 1.0e+05 *\n 0.0000 0.0004 1.2343", "format long e"),
        ("((1.0,0.01),(0.5,0.02),(0.25,0.03))", "index"),
        ("> a\n[1] 1 2\n[3] 4\n> b\n[1] 7 8\n[3] 9", "one whole list"),
        ("[1] 1 2 3\n[7] 4 5 6", "one whole list"),
        (
            "Columns 1 through 2\n1 2\nColumns 1 through 2\n3 4",
            "one whole list",
        ),
        ("data a /99999999999*1.0/", "terms"),
        (
            "1.0,1.0,1.0\n0.5,0.25,0.125\n0.25,0.5,0.7",
            "--column 1, --column 2",
        ),
    ]);
}

#[test]
fn a_common_factor_scales_the_rounding() {
    let text = "a =\n 1.0e+05 *\n 0.0001 0.0004 0.0137 0.2871 1.2343";
    let input = read_with(&SeriesReader::new(), text).unwrap();
    let rounding = input.rounding();
    assert!(
        rounding.iter().all(|r| (r - 5.0).abs() < 1e-9),
        "{rounding:?}"
    );
}

#[test]
fn complex_pairs() {
    let cases = [
        " (1.0,0.0)\n (0.5,0.25)\n (0.25,-0.125)",
        "(1,0) (0.5,0.25) (0.25,-0.125)",
        " 0  (  1.000    ,  0.000    )\n 1  ( 0.500    , 0.250    )\n 2  ( 0.25D0 ,-0.125D0 )",
        "c =\n\n   1.0000 + 0.0000i   0.5000 + 0.2500i   0.2500 - 0.1250i\n",
    ];
    assert_reads(&SeriesReader::new(), &cases, "1 0.5+0.25i 0.25-0.125i");
    assert_reads(
        &SeriesReader::new(),
        &["[(0,1.0),(1,0.5),(2,0.25)]"],
        "1 0.5 0.25",
    );
}

#[test]
fn corrections_are_not_totals() {
    let cases = [
        "method,correction\nHF,-76\nMP2,-0.2\nMP3,-0.007",
        "SCF -76\nMP2 -0.2\nMP3 -0.007",
        "SCF -76\nMP2 -76.2\nMP3 -76.207",
    ];
    assert_reads(&SeriesReader::new(), &cases, "-76 -0.2 -0.007");
    assert_refuses(&[("MP2 -0.2\nMP3 -0.007\nMP4 -0.005", "--missing zero")]);
}

#[test]
fn second_readings_bring_a_warning() {
    for (text, code) in [
        ("HF -76\nMP2 -0.2\nMP3 -0.207", "falling-sums"),
        ("HF,MP2,MP3\n-76,-0.2,-0.007", "falling-sums"),
        ("n,a (x10^-3)\n0,1\n1,5", "scaled-column"),
        ("n,log a_n\n0,1\n1,5", "scaled-column"),
        ("n,a\n,x10^-3\n0,1\n1,5", "left-out"),
        ("n,sign,a\n0,+,1\n1,-,5", "left-out"),
        ("n,a,exp\n0,1.2,-3\n1,4.1,-3", "left-out"),
        ("a =\n\n 1.0e+03 *\n\n 0.0010\n 1.2340", "common-factor"),
        ("n,a_n/n!\n0,1\n1,5", "scaled-column"),
        ("0\n1.0\n2.0\n5.0\n14.0", "column-numbers"),
        (
            "n,E,dE\n0,1.0,0.01\n1,0.5,0.01\n2,0.26,0.02",
            "unnamed-column",
        ),
        (
            r#"[{"n":0,"a":1,"x":{"im":3}},{"n":1,"a":2,"x":{"im":4}}]"#,
            "left-out",
        ),
        (r#"[{"n":0,"a":1,"x":3},{"n":1,"a":2,"x":7}]"#, "left-out"),
    ] {
        assert_eq!(codes(text), [code], "{text}");
    }
    for text in [
        "[0, 1, 2, 5]",
        "[0, 0.5, 0.25]",
        "{0, 0.5, 0.25}",
        "0 1 2 5",
    ] {
        assert!(codes(text).is_empty(), "{text}");
    }
    assert_refuses(&[("n,E,dE\n0,1.0,1.0\n1,1.5,0.5\n2,1.75,0.25", "--column")]);
    let source = Source::text("r", "x,Z,err (10^-3)\n0.1,1.5,2\n0.2,2.4,3");
    let table = ReferenceReader::new().read(&source).unwrap();
    assert_eq!(table.warnings()[0].code, "scaled-column");
}

#[test]
fn a_wide_table_is_rounded_like_a_long_one() {
    let rounding = |text| {
        read_with(&SeriesReader::new(), text)
            .unwrap()
            .rounding()
            .to_vec()
    };
    let wide = rounding("T,B2,B3,B4,B5\n1.0,-5.3161,1.8853,0.2717,0.1130");
    assert_eq!(
        wide,
        rounding("n,B\n2,-5.3161\n3,1.8853\n4,0.2717\n5,0.1130")
    );
    assert!(wide[1] > 0.0);
}

#[test]
fn a_third_column_that_is_no_error_bar() {
    for (text, warnings) in [
        ("0 0.1 1.2\n1 0.2 1.5", 1),
        ("0.1 1.2 1.21\n0.2 1.5 1.52", 1),
        ("0,1,2\n0.1,1.2,0.01\n0.2,1.5,0.02", 1),
        ("0.1 1.2 0.01\n0.2 0.0 0.02", 0),
    ] {
        let table = ReferenceReader::new().read(&Source::text("r", text));
        assert_eq!(table.unwrap().warnings().len(), warnings, "{text}");
    }
}

#[test]
fn a_list_of_exact_numbers_may_start_with_zero() {
    for text in ["0\n1\n2\n5\n14", "0\n1\n-1/2\n1/3", "0\n1\n0\n-1"] {
        let input = read_with(&SeriesReader::new(), text).unwrap();
        assert_eq!(
            input.coefficients(),
            crate::exacts(&text.replace('\n', " "))
        );
        assert_eq!(input.warnings(), [], "{text}");
    }
}

#[test]
fn warnings_keep_their_earlier_names() {
    let input = read_with(&SeriesReader::new(), "0\n1.0\n2.0").unwrap();
    let warnings: &[resum_input::Caution] = input.cautions();
    assert_eq!(warnings[0].code, "column-numbers");
}

#[test]
fn a_first_zero_is_doubted_only_if_the_column_would_spell_it_otherwise() {
    let codes = |text| {
        let input = read_with(&SeriesReader::new(), text).unwrap();
        assert_eq!(input.coefficients()[0], resum_numeric::Exact::zero());
        Vec::from_iter(input.warnings().iter().map(|warning| warning.code))
    };
    for text in [
        "0\n0.5\n-0.125\n0.0625",
        "0\n1.0\n-0.5\n0.3333333333333333",
        "0\n1.00000000000000\n-0.500000000000000",
        "0\n1.5e-3\n2.5e-4",
        "0.0\n1.0\n2.0",
    ] {
        assert!(codes(text).is_empty(), "{text}");
    }
    assert_eq!(codes("0\n1.0\n0.0\n-0.5"), ["column-numbers"]);
}
