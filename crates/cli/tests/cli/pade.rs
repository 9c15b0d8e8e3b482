use serde_json::json;

use crate::{assert_close, cosine, euler, exponential, json, list, number, run, warning};

#[test]
fn exact_numerators_and_denominators() {
    for (series, entry, numerator, denominator) in [
        ("1,1,0,0,0", "2/2", json!(["1", "1"]), json!(["1"])),
        ("1,1,1,1,1,1", "3/2", json!(["1"]), json!(["1", "-1"])),
        (
            &cosine(11),
            "2/4",
            json!(["1", "0", "-61/150"]),
            json!(["1", "0", "7/75", "0", "1/200"]),
        ),
        (
            "1,-1/4,1/36,0",
            "1/2",
            json!(["1", "-1/20"]),
            json!(["1", "1/5", "1/45"]),
        ),
        (
            "0,1,0,-1/6,0,1/120,0,-1/5040",
            "3/4",
            json!(["0", "1", "0", "-31/294"]),
            json!(["1", "0", "3/49", "0", "11/5880"]),
        ),
        ("3,1", "0/0", json!(["3"]), json!(["1"])),
        ("1,1", "0/1", json!(["1"]), json!(["1", "-1"])),
    ] {
        let result = json(&format!("pade {series} --entry {entry}"));
        let degrees = [&numerator, &denominator].map(|terms| terms.as_array().unwrap().len() - 1);
        assert_eq!(result["degrees"], json!(degrees));
        assert_eq!(
            result["exact"],
            json!({"numerator": numerator, "denominator": denominator})
        );
        assert_close(&result["denominator"][0], 1.0, 0.0);
    }
}

#[test]
fn entries_that_do_not_exist() {
    run("pade 1,0,1 --entry 1/1").refuses(1, "[0/2]");
    run(&format!("pade {} --entry 3/3", cosine(7))).refuses(1, "x^6");
    run("pade 1,1 --entry 1/1").refuses(2, "3 terms");
}

#[test]
fn values() {
    let rescaled = list(6, |n| format!("1e{}/{}", 6 * n, crate::factorial(n)));
    for (series, entry, x, expected) in [
        (exponential(6), "3/2", "1", 106.0 / 39.0),
        (exponential(6), "2/3", "1", 87.0 / 32.0),
        (rescaled, "3/2", "1e-6", 106.0 / 39.0),
        (euler(21), "10/10", "1", 0.596_378_883_801_044),
        (euler(41), "20/20", "1", 0.596_347_558_036_2),
    ] {
        assert_close(
            &json(&format!("pade {series} --entry {entry} --at {x}"))["values"][0]["value"],
            expected,
            1e-15,
        );
    }
    let complex = json("pade 1,i --entry 0/1 --at 1/2");
    assert_close(&complex["values"][0]["value"], 0.8, 0.0);
    assert_close(&complex["values"][0]["imag"], 0.4, 0.0);
}

#[test]
fn poles_and_zeros() {
    // (1 + x)/(1 − x) = −1 − 2/(x − 1).
    let result = json("pade 1,2,2 --entry 1/1 --at -3,1");
    assert_close(&result["poles"][0]["re"], 1.0, 0.0);
    assert_close(&result["poles"][0]["residue"]["re"], -2.0, 0.0);
    assert_close(&result["zeros"][0]["re"], -1.0, 0.0);
    assert_close(&result["values"][0]["value"], -0.5, 0.0);
    assert!(result["values"][1]["value"].is_null() && warning(&result, "no-value").is_some());
}

#[test]
fn the_whole_table() {
    let result = json("pade 1,0,1 --at 1/2");
    let entries = result["entries"].as_array().unwrap();
    let summary: Vec<_> = entries
        .iter()
        .map(|entry| {
            format!(
                "{}/{} {}",
                entry["l"],
                entry["m"],
                entry["status"].as_str().unwrap()
            )
        })
        .collect();
    assert_eq!(
        summary,
        [
            "0/0 exists",
            "1/0 reduces",
            "0/1 reduces",
            "2/0 exists",
            "1/1 does-not-exist",
            "0/2 exists"
        ]
    );
    assert_eq!(number(&entries[5]["values"][0]["value"]), 4.0 / 3.0);
    assert!(run("pade 1,0,1").text().contains("does not exist"));
    assert!(
        run("pade 1,0,1 --at 1/2 --format csv")
            .text()
            .contains("2,0,exists,2,0,0,0.5,1.25\n")
    );
}
