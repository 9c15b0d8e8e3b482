//! Series as algebra systems print them.

use resum_input::{SeriesReader, is_typed_series};
use resum_numeric::Exact;
use resum_series::Variable;

use crate::{assert_reads, assert_refuses, exacts, read_with};

#[test]
fn one_series_in_many_dialects() {
    let texts = [
        "1 - 1/2*x + 1/3*x^2 + O(x^4)",
        "? log(1+x)/x + O(x^4)\n%3 = 1 - 1/2*x + 1/3*x^2 + O(x^4)",
        ">>> f.series(x, 0, 4)\n1 - x/2 + x**2/3 + O(x**4)",
        "1 + (-1/2)*t + 1/3*t^2 + Order(t^4)",
        "s := series(1-1/2*g+1/3*g^2+O(g^4),g,4);",
        "(%o1)/T/ 1-x/2+x^2/3+0*x^3+...",
        "(* a\ncomment *)\nOut[2]= 1 - \\[Rho]/2 + \\[Rho]^2/3 + O[\\[Rho]]^4",
        "Out[2]//InputForm=\nSeriesData[x, 0, {1, -1/2,\n 1/3}, 0, 4, 1]",
        r"$f(\lambda) = 1 - \frac{\lambda}{2} + \frac{\lambda^{2}}{3} + \mathcal{O}\left(\lambda^{4}\right)$.",
        "\\begin{align}\nf(x) &= 1 - \\frac{1}{2} \\, x \\nonumber \\\\\n&\\quad + \\tfrac{1}{3} x^2 + {\\cal O}(x^4) \\,. % done\n\\end{align}",
        "# comment\nA title\n1 - ρ/2 +\n ρ²/3\n + O(ρ⁴)",
        "x_1^2/3 + 1 - x_1 + 1/2 x_1 + O(x_1^4)",
        "1 - e/2 + e^2/3 + 0e^3",
        "(6 - 3eps + 2eps^2 + O(eps^4))/6",
        "d = 3\n1 - 5.0 e-1 x + x^2/3 + O(x^4)",
        "\x1b[0;35m1 - 1/2*x + 1/3*x^2 + O(x^4)\x1b[0m",
        r"1 - \frac12 x + \frac1{3} x^2 + O(x^4)",
        "1 - x(1/2 - x/3 + O(x^3))",
    ];
    assert_reads(&SeriesReader::new(), &texts, "1 -1/2 1/3 0");
    let ended_early = [
        "1 - x/2 + x²/3 + …",
        "1 - x/2 + x^2/3 + ... + O(x^9)",
        "1-0.5x+x^2/3",
    ];
    assert_reads(&SeriesReader::new(), &ended_early, "1 -1/2 1/3");
}

#[test]
fn logarithms_without_brackets() {
    let [typeset, plain] = [
        r"1 + \ln 2 x + \frac{1}{2} \ln^2 2 \, x^2 + \ln 2 \ln 3 x^3 + O(x^4)",
        "1 + log(2)*x + log(2)^2/2*x^2 + log(2)*log(3)*x^3 + O(x^4)",
    ]
    .map(|text| read_with(&SeriesReader::new(), text).unwrap());
    assert_eq!(typeset.coefficients(), plain.coefficients());
}

#[test]
fn files() {
    let plain = SeriesReader::new();
    let cube_root = "1 1/3 -1/9 5/81 -10/243 22/729 -154/6561";
    assert_reads(
        &plain,
        &[include_str!("../files/printed-polynomial.txt")],
        cube_root,
    );
    assert_reads(
        &plain,
        &[include_str!("../files/mathematica.m")],
        "0 1 -1/4 1/9 -1/16 1/25 -1/36",
    );
}

#[test]
fn other_variables() {
    let one = Exact::one;
    let scaled = |t: Variable, scale: &str| t.with_scale(scale.parse().unwrap()).unwrap();
    let halves = |variable: Variable| {
        variable
            .with_powers(Exact::zero(), Exact::ratio(1, 2).unwrap())
            .unwrap()
    };
    for (variable, texts) in [
        (
            Variable::about(one()),
            &[
                "-1 + 2*x + 3*(x - 1)**2 + O((x - 1)**3, (x, 1))",
                "1 + 2 (-1 + x) + 3 (-1 + x)^2 + O[-1 + x]^3",
                "1 + (2x-2) + 3/4 (2x-2)^2 + O((x-1)^3) + 0 (x-1)^2",
                "1 + (2x-2) + 3/4 (2x-2)^2 + ...",
                "SeriesData[x, 1, {1, 2, 3}, 0, 3, 1]",
            ][..],
        ),
        (
            Variable::below(one()),
            &[
                "1 + 2(1-x) + 3(1-x)^2",
                "1 + 2(1-x) + 3(1-x)^2 + O((x-1)^3)",
                "1 + 2(1-x) + O((1-x)^3) + 3/4 (2-2x)^2 + 0 (1-x)^2",
            ],
        ),
        (
            scaled(Variable::about(one()), "-2"),
            &["1 + 2(2-2x) + 3(2-2x)^2 + ..."],
        ),
        (
            Variable::inverse(),
            &[
                "3/x**2 + 2/x + 1 + O(x**(-3), (x, oo))",
                "1 + 2/x + 3/x^2 + O[1/x]^3",
                "1 + 2/x + 3/x^2 + O(1/x^3)",
                "1 + 2x^-1 + 3x⁻²",
                r"\frac{3}{x^{2}} + \frac{2}{x} + 1 + O\left(\frac{1}{x^{3}}; x\rightarrow \infty\right)",
                "SeriesData[x, Infinity, {1, 2, 3}, 0, 3, 1]",
            ],
        ),
        (
            halves(Variable::default()),
            &[
                "1 + 2*sqrt(x) + 3*x + O(x^(3/2))",
                "SeriesData[x, 0, {1, 2, 3}, 0, 3, 2]",
            ],
        ),
        (
            halves(Variable::below(one())),
            &["1 + 2*sqrt(1-x) + 3*(1-x) + O((1-x)^(3/2))"],
        ),
    ] {
        for text in texts {
            let input = read_with(&SeriesReader::new().any_variable(), text).expect(text);
            assert_eq!(
                (input.variable(), input.coefficients()),
                (&variable, &exacts("1 2 3")[..]),
                "{text}"
            );
        }
    }
}

#[test]
fn powers_are_multiplied_out_for_a_reader_that_names_its_variable() {
    assert_reads(
        &SeriesReader::new().about(Variable::about(Exact::one())),
        &["1 - 2(1-x) + 3(1-x)^2", "1 + (2x-2) + 3/4 (2x-2)^2 + ..."],
        "1 2 3",
    );
    let in_x = ["1 + 4(x/2) + 12(x/2)^2", "1 - 2(-x) + 3(-x)^2 + O(x^3)"];
    assert_reads(&SeriesReader::new(), &in_x, "1 2 3");
}

#[test]
fn coefficients_keep_their_uncertainty_and_rounding() {
    let input = read_with(&SeriesReader::new(), "1 + 18.365(4) x + (3 ± 0.5) x^2/2").unwrap();
    assert_eq!(input.uncertainties(), [None, Some(0.004), Some(0.25)]);
    let series = "1.000000 - 0.333333*x + 0.142857*x^2 - 0.012346*x^3 + 0.000017*x^4";
    let list = "1.000000, -0.333333, 0.142857, -0.012346, 0.000017";
    let [series, list] = [series, list].map(|text| read_with(&SeriesReader::new(), text).unwrap());
    assert!(list.rounding()[4] > 0.0);
    assert_eq!(series.rounding(), list.rounding());
}

#[test]
fn refusals() {
    let deep = format!("1 + {}x{} + O(x^2)", "(".repeat(5000), ")".repeat(5000));
    let costly = format!("{} + O(x^900)", ["(1+x)"; 800].join("*"));
    assert_refuses(&[
        ("1 + a*x + O(x^2)", "two variables"),
        ("1 + x*log(x) + O(x^2)", "log"),
        ("1 + (x-1)^2 + (x-2)^3", "mixed centres"),
        ("1 + x^2 + O((x-1)^3)", "mixed centres"),
        ("x/(1-x)", "function"),
        ("1/(1-x) + O(x^3)", "function"),
        ("sqrt(1+x)", "function"),
        ("exp(x)", "function"),
        ("1 + x^2 + O(x^2)", "beyond the O term"),
        ("1 + x + O(x^2)\n1 - x + O(x^2)", "second series"),
        ("f = 1 + x, g = 1 - x", "second series"),
        (
            "         2\n        x     / 3\\\n1 + x + -- + O\\x /\n        2",
            "two dimensions",
        ),
        ("1 - (x-1)^-1 + (x-1)^-2 + ...", "1/(x - x0)"),
        ("1 - 1/(x+2) + 1/(x+2)^2 + O(1/(x+2)^3)", "1/(x - x0)"),
        ("x^2 + x/2 - 1/8 + ...", "fall towards the dots"),
        (r"1 + \ln 2x + O(x^2)", "brackets"),
        (r"1 + x \ln 2 x + O(x^3)", "brackets"),
        (r"1 + \ln 2 \pi x + O(x^2)", "brackets"),
        ("1 + x + ... + x^9", "middle"),
        ("1 + 1/2x + O(x^2)", "two readings"),
        ("1+2e-3e^2+O(e^3)", "ambiguous"),
        ("1 + x + x^2 +", "cut short"),
        ("1 + x^99999999999", "limit"),
        (&deep, "nesting"),
        (&costly, "limit"),
    ]);
}

#[test]
fn a_series_as_a_title_leaves_the_table_alone() {
    assert_reads(
        &SeriesReader::new(),
        &["f(x) = 1 - x + O(x^3)\nn,a\n0,1\n1,-1\n2,0"],
        "1 -1 0",
    );
}

#[test]
fn typed_series_and_names() {
    for typed in [
        "1 - x/2",
        "x - x^2/2 + O(x^3)",
        "-x+x^2",
        "x+1",
        "x - x*x",
        "SeriesData[x, 0, {1}, 0, 1, 1]",
        "mpf('1'), mpf('2')",
        "exp(x)",
        "1,2",
    ] {
        assert!(is_typed_series(typed), "{typed}");
    }
    for name in [
        "hard-sphere",
        "data/x.csv",
        "my-file",
        "x-y",
        "a+b.txt",
        "my file",
        "2d.m.csv",
        "run (2)",
        "series.m",
    ] {
        assert!(!is_typed_series(name), "{name}");
    }
}

proptest::proptest! {
    #[test]
    fn scraps_of_formulas_never_panic(picks in proptest::collection::vec(0_usize..1000, 1..14)) {
        let scraps: Vec<_> = r"1|2.5|0|x|e|ρ|²|⁻|+|+|-|*|/|^|(|)|[|]|{|}|,|;|=| |!|%|\|\\|\[|\frac|\left|&|_|'|.|...|`|±|√|log|sqrt|O(x^2)|O[|Pi|(*|SeriesData[x,|mpf(|(%o1)|In[|? "
            .split('|').chain(["\n"]).collect();
        let text: String = picks.iter().map(|pick| scraps[pick % scraps.len()]).collect();
        for text in [format!("1 + x + {text} + O(x^9)"), text] {
            if let Ok(input) = read_with(&SeriesReader::new().any_variable(), &text) {
                proptest::prop_assert!(!input.coefficients().is_empty());
            }
        }
    }
}
