//! A value with a 95 % interval, from coefficients that have uncertainties.

use resum::Study;
use resum::input::{SeriesReader, Source};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = "1\n4\n10\n18.3647684\n28.22451(26)\n39.81515(93)\n53.3444(37)\n68.538(18)";
    let input = SeriesReader::new().read(&Source::text("hard spheres", text))?;
    let study = Study::new(input.coefficients()).uncertainties(input.uncertainties());
    let summary = study.fit()?.summary(&["0.4".parse()?], 0)?;

    let estimate = summary.values[0].estimate.clone()?;
    let interval = estimate.interval.ok_or("nothing converges here")?;
    println!(
        "Z(0.4) = {:.6}, between {:.4} and {:.4}",
        estimate.value, interval.low, interval.high
    );
    for warning in &summary.warnings {
        println!("warning: {}", warning.message);
    }

    let (reference, _) = resum::eos::Isotherm::z(&resum::eos::Equation::named("mklm")?, 0.4)
        .ok_or("out of range")?;
    assert!(interval.contains(reference));
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
