use resum_report::{Cell, Table, escape, number, row};

fn holding(text: &str) -> Table {
    let mut table = Table::new([text]).caption(text);
    table.push([text]);
    table
}

#[test]
fn significant_digits_round_and_keep_zeros() {
    let cases = [
        (12.072_19, 4, "12.07"),
        (9.999_6, 4, "10.00"),
        (-0.000_123_45, 2, "-0.00012"),
        (1.26e-7, 2, "1.3e-7"),
        (456.0, 2, "460"),
        (123_456.0, 3, "1.23e5"),
        (-0.0, 3, "0"),
        (f64::INFINITY, 3, "inf"),
    ];
    for (x, digits, text) in cases {
        assert_eq!(number::significant(x, digits), text);
    }
    assert_eq!(number::fixed(-0.000_4, 2), "0.00");
    assert_eq!(number::fixed(2.5e200, 2), "2.50e200");
}

#[test]
fn doubles_round_trip() {
    for x in [0.1 + 0.2, -1e-300, f64::MAX, 5e-324, 1e16, 153.0] {
        assert_eq!(number::round_trip(x).parse(), Ok(x));
    }
}

#[test]
fn uncertainties_show_two_digits() {
    assert_eq!(number::with_error(153.104, 6.21), "153.1(6.2)");
    assert_eq!(number::with_error(1531.4, 62.1), "1531(62)");
    assert_eq!(number::with_error(1.0, 0.099_9), "1.00(10)");
    assert_eq!(number::with_error(1.234e-9, 4.5e-10), "1.23(45)e-9");
    assert_eq!(number::with_error(4.0, 0.0), "4");
}

#[test]
fn every_format_shows_the_same_table() {
    let mut table = Table::new(["entry", "χ²"]);
    table.push(row!["[4/6]", Cell::significant(-1.5e-7, 2).strong()]);
    table.push(row!["a, b", f64::NAN]);
    assert_eq!(
        table.text(),
        "entry       χ²\n-----  -------\n[4/6]  -1.5e-7\na, b\n"
    );
    assert_eq!(table.csv(), "entry,χ²\n[4/6],-1.5e-7\n\"a, b\",\n");
    assert_eq!(
        table.markdown(),
        "| entry | χ² |\n|---|--:|\n| [4/6] | **-1.5e-7** |\n| a, b |  |\n"
    );
    assert!(
        table
            .latex()
            .contains(r"{[}4/6] & $\mathbf{-1.5\times 10^{-7}}$ \\")
    );
    assert!(table.html().contains("<td class=\"n\"><b>-1.5e-7</b></td>"));
}

#[test]
fn ragged_rows_lose_nothing() {
    let mut table = Table::new(["a"]);
    table.push(["1"]);
    table.push(["2", "3"]);
    assert_eq!(table.csv(), "a,\n1,\n2,3\n");
}

#[test]
fn markup_stays_text() {
    assert!(!holding("<script>").html().contains("<script>"));
    assert!(!holding(r"\input{x}").latex().contains(r"\input"));
    assert_eq!(
        escape::latex("a_1 & 50% ^^5c"),
        r"a\_1 \& 50\% \textasciicircum{}\textasciicircum{}5c"
    );
    assert_eq!(escape::latex("Z₁₀ ≤ ρΩ"), r"Z$_{10}$ $\le$ $\rho\Omega$");
    assert_eq!(
        escape::markdown("![a](b) | <i> _x_ a_n"),
        r"![a]\(b) \| \<i\> \_x\_ a_n"
    );
    assert_eq!(escape::terminal("a\u{1b}[2J\nb\u{202e}"), "a�[2J b�");
}

#[test]
fn formulas_are_defused_and_numbers_are_not() {
    for formula in ["=1+1", "+SUM(A1)", "-A1", "@x", "\t=1"] {
        assert!(
            holding(formula)
                .csv()
                .lines()
                .all(|line| line.starts_with('\''))
        );
    }
    let mut table = Table::new(["x", "y", "z"]);
    table.push(row![-1.5, Cell::numeral("-3/8"), Cell::numeral("-1+A1")]);
    assert_eq!(table.csv(), "x,y,z\n-1.5,-3/8,'-1+A1\n");
}
