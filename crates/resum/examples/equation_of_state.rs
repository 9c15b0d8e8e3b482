//! Thermodynamic properties from the factor approximant of a built-in virial series.

use resum::eos::{Equation, Isotherm, Thermodynamics};
use resum::{Digits, Exact, Factor};

struct Fluid {
    z: Factor,
    first_singularity: Option<f64>,
}

impl Isotherm for Fluid {
    fn z(&self, x: f64) -> Option<(f64, f64)> {
        self.z.value_and_slope_f64(x).ok().map(Into::into)
    }

    fn singularity(&self) -> Option<f64> {
        self.first_singularity
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let series = resum::datasets::series("hard-spheres").ok_or("no such series")?;
    let terms: Vec<Exact> = series
        .coefficients()
        .into_iter()
        .map(str::parse)
        .collect::<Result<_, _>>()?;
    let z = Factor::new(&terms)?;
    let first_singularity = z
        .nearest_singularity(Digits::DOUBLE)?
        .and_then(|point| point.x_c.to_f64());
    let (fluid, reference) = (
        Fluid {
            z,
            first_singularity,
        },
        Equation::named("mklm")?,
    );

    for x in [0.1, 0.2, 0.3, 0.4] {
        let ours = Thermodynamics::new(&fluid)?.state(x)?.chemical_potential?;
        let theirs = Thermodynamics::new(&reference)?
            .state(x)?
            .chemical_potential?;
        println!(
            "x = {x}: residual chemical potential {ours:.4} kT, against {theirs:.4} from mKLM"
        );
        assert!((ours / theirs - 1.0).abs() < 1e-3);
    }
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
