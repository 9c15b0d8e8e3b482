//! The error that sampling reaches in a given time, and the gain from vector registers.

use resum_bench::Result;
use resum_virial::{Virial, only_order, repeat_graph_sum};

use crate::measure::{best_time, duration, figure, on_threads};

const SECONDS: f64 = 10.0;
/// The potential, its temperature, and the errors of B_5 to B_8 that are not to be exceeded. Those
/// are design targets for this time on one core, which a first implementation reached.
const TARGETS: [(&str, f64, [Target; 4]); 3] = {
    use Target::{Absolute, Percent};
    [
        (
            "hard-sphere",
            1.0,
            [Percent(0.11), Percent(0.39), Percent(1.9), Percent(12.0)],
        ),
        (
            "inverse-power:12",
            1.0,
            [Percent(0.36), Percent(2.6), Absolute(0.09), Absolute(0.5)],
        ),
        (
            "lennard-jones",
            2.0,
            [
                Absolute(0.13),
                Absolute(1.7),
                Absolute(21.0),
                Absolute(300.0),
            ],
        ),
    ]
};

#[derive(Clone, Copy)]
enum Target {
    Percent(f64),
    Absolute(f64),
}

/// Prints both tables.
pub(crate) fn tables() -> Result<()> {
    println!("\n### Virial coefficients\n");
    println!("| Error after {SECONDS} s, and its share of the target | B_5 | B_6 | B_7 | B_8 |");
    println!("|---|--:|--:|--:|--:|");
    for (name, temperature, targets) in TARGETS {
        let request = Virial::new(&name.parse()?)
            .temperatures(&[temperature])
            .seconds(SECONDS);
        print!("| {name}, T = {temperature} |");
        for (n, target) in (5..).zip(targets) {
            let found = on_threads(1, || Ok(only_order(request.clone(), n).run()?))?;
            let b = found
                .coefficients
                .last()
                .ok_or("no coefficient was reached")?;
            let (error, unit, target) = match target {
                Target::Percent(target) => (100.0 * b.uncertainty / b.value.abs(), " %", target),
                Target::Absolute(target) => (b.uncertainty, "", target),
            };
            let decimals = (1.0 - libm::log10(error).floor()).max(0.0) as usize;
            print!(" {error:.decimals$}{unit} ({}) |", figure(error / target));
        }
        println!();
    }
    println!("\n| Points in the graph sum | Scalar | Vector | Gain |\n|--:|--:|--:|--:|");
    for points in [6, 8, 10] {
        let time = |is_vector| best_time(1, || Ok(repeat_graph_sum(points, 256, is_vector)));
        let [scalar, vector] = [time(false)?.0, time(true)?.0].map(|time| time / 256.0);
        println!(
            "| {points} | {} | {} | {}× |",
            duration(scalar),
            duration(vector),
            figure(scalar / vector)
        );
    }
    Ok(())
}
