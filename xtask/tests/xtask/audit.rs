//! A short run of `cargo xtask audit`.

use xtask::audit::{Kind, audit};

#[test]
fn nothing_wrong_is_stated_as_certain() {
    let findings = audit(1, 150, Kind::is_certain);
    let faults = Vec::from_iter(findings.faults);
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
    // Stating nothing as certain would pass too.
    let made = |kind| findings.counts[&kind].made;
    assert!(made(Kind::CertainValue) > 100 && made(Kind::CertainTerm) > 100);
    assert!(made(Kind::CertainSingularity) > 10 && made(Kind::Formula) > 300);
    let values = findings.counts[&Kind::Value];
    assert!(10 * values.wrong < values.made, "{values:?}");
}
