//! The whole way for hard spheres and r^−12: potential, coefficients, sum and simulation.

use resum_eos::Equation;
use resum_report::{Axis, Cell, Plot, Table, Trace, number, row};
use resum_study::{Estimate, Exact, Study};
use resum_virial::Virial;

use super::{Site, plus_minus, series, study};
use crate::Result;

struct Case {
    title: &'static str,
    potential: &'static str,
    data_set: &'static str,
    order: usize,
    samples: u64,
    /// The data set's variable is the density times this.
    volume: f64,
    variable: &'static str,
    reference: &'static str,
}

const CASES: [Case; 2] = [
    Case {
        title: "Hard spheres",
        potential: "hard-sphere",
        data_set: "hard-spheres",
        order: 7,
        samples: 1 << 24,
        volume: std::f64::consts::FRAC_PI_6,
        variable: "packing fraction",
        reference: "mklm",
    },
    Case {
        title: "Soft spheres, r⁻¹²",
        potential: "inverse-power:12",
        data_set: "soft-spheres-12",
        order: 6,
        samples: 1 << 21,
        volume: 1.0,
        variable: "reduced density ρσ³(ε/kT)^(1/4)",
        reference: "soft-spheres-12-mc",
    },
];

impl Case {
    /// Simulated values, or those of an equation that was fitted to simulations.
    fn simulation(&self) -> Result<Vec<(f64, f64)>> {
        if let Some(table) = resum_datasets::table(self.reference) {
            return Ok(table.points().iter().map(|p| (p.x, p.value)).collect());
        }
        let equation = Equation::named(self.reference)?;
        let point = |x| Some((x, equation.value(x)?));
        Ok([0.3, 0.4, 0.45, 0.4887]
            .into_iter()
            .filter_map(point)
            .collect())
    }

    /// Our series, its table, and its largest distance from the published one in standard deviations.
    fn coefficients(&self, published: &Study) -> Result<(Study, Table, f64)> {
        let request = Virial::new(&self.potential.parse()?).order(self.order);
        let mut table = Table::new(["n", "ours", "published", "method"]).caption(
            "The coefficient of x to the power n − 1, with one standard deviation in its last digits.",
        );
        let (mut terms, mut sigmas, mut furthest) = (vec![Exact::from(1)], vec![None], 0.0_f64);
        for b in request.samples(self.samples).run()?.coefficients {
            let scale = self.volume.powi(1 - b.n as i32);
            // Finer errors of a quadrature are rounding noise, which differs among machines.
            let (value, sigma) = (b.value * scale, (b.uncertainty * scale).max(1e-7));
            let theirs = published.coefficients()[b.n - 1].to_f64();
            if let Some(doubt) = published.sigmas()[b.n - 1] {
                furthest = furthest.max((value - theirs).abs() / libm::hypot(sigma, doubt));
            }
            let ours = Cell::numeral(number::with_error(value, sigma));
            table.push(row![b.n, ours, theirs, b.technique.name()]);
            terms.push(format!("{value:.8}").parse()?);
            sigmas.push(Some(format!("{sigma:.1e}").parse()?));
        }
        Ok((Study::new(&terms).uncertainties(&sigmas), table, furthest))
    }

    /// Its part of the page, and its finding.
    fn section(&self, site: &mut Site) -> Result<(String, String)> {
        let published = study(series(self.data_set)?)?;
        let (ours, coefficients, furthest) = self.coefficients(&published)?;
        let simulation = self.simulation()?;
        let xs = Vec::from_iter(
            simulation
                .iter()
                .filter_map(|point| Exact::from_f64(point.0)),
        );
        let sums = |study: &Study| -> Result<Vec<Estimate>> {
            let values = study.fit()?.values(&xs)?.into_iter();
            values.map(|value| Ok(value.estimate?)).collect()
        };
        let (own, theirs) = (sums(&ours)?, sums(&published)?);
        let mut table = Table::new([
            "x",
            "from our coefficients",
            "from all the published ones",
            self.reference,
        ])
        .caption("Z with its 95 % half-width, beside simulation or an equation fitted to it.");
        let (mut worst, mut widest) = (0.0_f64, 0.0_f64);
        for (((x, z), own), theirs) in simulation.iter().zip(&own).zip(&theirs) {
            let [ours, theirs] = [own, theirs].map(|sum| Cell::numeral(plus_minus(sum, 1.0)));
            table.push(row![*x, ours, theirs, Cell::significant(*z, 5)]);
            worst = worst.max((own.value.to_c64().re / z - 1.0).abs());
            widest = widest.max(own.interval.ok_or("a sum has no interval")?.half_width() / z);
        }
        let (fit, end) = (ours.fit()?, simulation[simulation.len() - 1].0);
        let curve = (0..=40).map(|k| end * f64::from(k) / 40.0);
        let mut plot = Plot::new(Axis::linear(self.variable), Axis::linear("Z"));
        plot.push(Trace::line(
            "from the potential",
            curve.map(|x| (x, fit.value(x).unwrap_or(f64::NAN))),
        ));
        plot.push(Trace::points(self.reference, simulation).reference());
        let figure = site.figure(
            &format!("potential-{}", self.data_set),
            &plot,
            "The sum of our own coefficients.",
        )?;
        let text = format!(
            "## {}\n\n`resum virial {} --order {} --samples {}` gives the B_n, which are scaled here to x, the {}.\n\n{}\n{}\n{figure}\n",
            self.title,
            self.potential,
            self.order,
            self.samples,
            self.variable,
            coefficients.markdown(),
            table.markdown(),
        );
        let finding = format!(
            "{}: our coefficients up to B{} are within {furthest:.1} standard deviations of the published ones, \
             and their sum is within {} % of simulation up to x = {end}, though its interval promises only {} %.",
            self.title,
            number::subscript(self.order),
            number::significant(100.0 * worst, 2),
            number::significant(100.0 * widest, 2),
        );
        Ok((text, finding))
    }
}

/// Writes the page, and returns its finding.
pub(super) fn write(site: &mut Site) -> Result<String> {
    let parts = CASES.iter().map(|case| case.section(site));
    let (sections, findings): (Vec<_>, Vec<_>) = parts.collect::<Result<_>>()?;
    let finding = findings.join(" ");
    let page = format!(
        include_str!("potentials.md"),
        finding = finding,
        sections = sections.join("\n")
    );
    site.add("potentials.md", page);
    Ok(finding)
}
