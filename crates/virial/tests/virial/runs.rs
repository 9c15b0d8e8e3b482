use std::ops::ControlFlow;

use resum_virial::{Record, VirialError};

use crate::*;

fn spheres() -> Virial {
    named("hard-sphere").order(6).samples(1 << 19)
}

#[test]
fn threads_do_not_change_a_seeded_run() {
    for request in [
        spheres(),
        named("inverse-power:12").order(6).samples(1 << 15),
    ] {
        let on = |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
            pool.build().unwrap().install(|| found(request.clone()))
        };
        assert_eq!(on(1), on(3));
        assert_ne!(on(1), found(request.seed(2)));
    }
}

#[test]
fn saved_runs_are_continued_and_merged() {
    let [first, second] = [1, 2].map(|seed| spheres().seed(seed).run().unwrap());
    let stored = Record::from_json(&first.record.to_json()).unwrap();
    let alone = spheres().samples(0).resume(stored);
    assert_eq!(found(alone.clone()), first.coefficients);

    let one = first.coefficients[4];
    let merged = found(alone.clone().resume(second.record))[4];
    let continued = found(alone.clone().samples(1 << 19))[4];
    for both in [merged, continued] {
        assert_eq!(both.samples, 2 * one.samples);
        assert!(both.uncertainty < one.uncertainty && both.value != one.value);
    }
    let twice = alone.resume(first.record).run().unwrap();
    assert_eq!(twice.coefficients, first.coefficients);
    assert!(
        twice
            .warnings
            .iter()
            .any(|caution| caution.code == "repeated-samples")
    );
}

#[test]
fn a_foreign_or_damaged_run_is_refused() {
    let record = spheres().run().unwrap().record;
    let text = record.to_json();
    for bad in [
        &text[..text.len() / 2],
        "1,2,3",
        &text.replace("\"version\":1", "\"version\":2"),
    ] {
        assert!(matches!(
            Record::from_json(bad),
            Err(VirialError::Record(_))
        ));
    }
    let outcome = named("square-well:1.5").resume(record).run();
    assert!(matches!(outcome, Err(VirialError::Record(_))));
}

#[test]
fn a_hopeless_budget_is_named_early_and_a_stopped_run_keeps_its_results() {
    let request = named("lennard-jones").order(8).seconds(600.0);
    let reached = request.run_with(|reached| match reached.warnings.is_empty() {
        true => ControlFlow::Continue(()),
        false => ControlFlow::Break(()),
    });
    let reached = reached.unwrap();
    let codes = Vec::from_iter(reached.warnings.iter().map(|caution| caution.code));
    assert_eq!(codes[..2], ["budget-too-small", "interrupted"]);
    assert_eq!(reached.progress, 0.0);
    assert_close(reached.coefficients[0].value, -5.315745120, 1e-8);
}
