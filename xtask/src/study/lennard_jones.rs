//! What sums of our own coefficients, and the corrected form, achieve on Lennard-Jones.

use resum_fluid::{Request, ThermalFluid};
use resum_report::{Axis, Cell, Plot, Table, Trace, number, row};
use resum_study::{Exact, Fit, Method, Study};
use resum_virial::{Coefficient, Potential, Virial};

use super::{Site, extremes, percent_cell};
use crate::Result;

/// T, ρ and P, from Thol et al. (2016).
const PUBLISHED: [f64; 3] = [1.320, 0.312, 0.130];
const TEMPERATURES: [f64; 5] = [1.2, 1.275, 1.35, 1.45, 1.6];
const SAMPLES: u64 = 1 << 19;
const DENSEST_CRITICAL: f64 = 0.5;
const DENSITIES: [f64; 4] = [0.2, 0.4, 0.6, 0.8];

/// One method on B_2 to B_`highest`.
struct Sum<'a> {
    method: Method,
    highest: usize,
    coefficients: &'a [Coefficient],
}

impl Sum<'_> {
    fn label(&self) -> String {
        format!("{}, to B{}", self.method, number::subscript(self.highest))
    }

    /// By the polynomial in 1/T through all the temperatures.
    fn coefficient(&self, n: usize, temperature: f64) -> f64 {
        let term = |b: &Coefficient| {
            let others = TEMPERATURES.iter().filter(|&&t| t != b.temperature);
            let ratio =
                |t: &f64| (temperature.recip() - t.recip()) / (b.temperature.recip() - t.recip());
            b.value * others.map(ratio).product::<f64>()
        };
        self.coefficients
            .iter()
            .filter(|b| b.n == n)
            .map(term)
            .sum()
    }

    fn isotherm(&self, temperature: f64) -> Option<Fit> {
        let later = (2..=self.highest).map(|n| self.coefficient(n, temperature));
        let terms: Option<Vec<Exact>> = [1.0]
            .into_iter()
            .chain(later)
            .map(Exact::from_f64)
            .collect();
        Study::new(&terms?).method(self.method).fit().ok()
    }

    /// The first minimum of d(ρZ)/dρ, with the density and the pressure there.
    fn softest(&self, temperature: f64) -> Option<[f64; 3]> {
        let fit = self.isotherm(temperature)?;
        let mut before = [f64::INFINITY; 3];
        for rho in (1..=1000).map(|k| DENSEST_CRITICAL * f64::from(k) / 1000.0) {
            let z = fit.value(rho).ok()?;
            let slope = z + rho * fit.slope(rho).ok()?;
            if slope > before[0] {
                break;
            }
            before = [slope, rho, rho * temperature * z];
        }
        Some(before)
    }

    fn critical(&self) -> Option<[f64; 3]> {
        let [mut cold, .., mut hot] = TEMPERATURES;
        for _ in 0..16 {
            let middle = 0.5 * (cold + hot);
            match self.softest(middle) {
                Some([slope, ..]) if slope > 0.0 => hot = middle,
                _ => cold = middle,
            }
        }
        let [slope, rho, pressure] = self.softest(hot)?;
        (slope.abs() < 1e-3 && rho < DENSEST_CRITICAL).then_some([hot, rho, pressure])
    }
}

fn critical_row(label: &str, point: Option<[f64; 3]>) -> Vec<Cell> {
    let values = (0..3).map(|k| point.map_or(Cell::text("none"), |point| Cell::fixed(point[k], 3)));
    let errors = (0..3).map(|k| {
        point
            .map(|point| Cell::fixed(100.0 * (point[k] / PUBLISHED[k] - 1.0), 1))
            .into()
    });
    row![label]
        .into_iter()
        .chain(values)
        .chain(errors)
        .collect()
}

/// Writes the page, and returns its finding.
pub(super) fn write(site: &mut Site) -> Result<String> {
    let potential: Potential = "lennard-jones".parse()?;
    let [coldest, .., hottest] = TEMPERATURES;
    let request = Virial::new(&potential).temperatures(&TEMPERATURES);
    let coefficients = &request.samples(SAMPLES).run()?.coefficients;
    let sums = [Method::Taylor, Method::Pade, Method::Factor].map(|method| {
        [4, 5].map(|highest| Sum {
            method,
            highest,
            coefficients,
        })
    });

    let grid = Vec::from_iter((0..=40).map(|k| f64::from(k) / 50.0));
    let request = Request::new()
        .temperatures(&[hottest])
        .densities(&grid)
        .critical(true);
    let corrected = ThermalFluid::from_potential(&potential)?.properties(&request)?;
    let curve = Vec::from_iter(corrected.states.iter().filter_map(|s| s.density.zip(s.z)));
    let point = corrected
        .critical
        .ok_or("the corrected form has no critical point")?;

    let mut critical = Table::new(["method", "T", "ρ", "P", "error of T, %", "of ρ", "of P"]);
    let header = DENSITIES.map(|rho| format!("ρ = {rho}"));
    let mut dense = Table::new(["method".to_owned()].into_iter().chain(header)).caption(format!(
        "The distance of Z from the corrected form at T = {hottest}, in percent."
    ));
    let mut plot = Plot::new(Axis::linear("ρσ³"), Axis::linear("Z").range(0.0, 3.5));
    let (mut temperatures, mut misses) = (Vec::new(), Vec::new());
    for sum in sums.as_flattened() {
        let (found, fit) = (sum.critical(), sum.isotherm(hottest));
        critical.push(critical_row(&sum.label(), found));
        temperatures.extend(found.map(|point| point[0]));
        let z = |rho: f64| fit.as_ref()?.value(rho).ok();
        let distances =
            DENSITIES.map(|rho| Some((z(rho)? / curve.iter().find(|p| p.0 == rho)?.1 - 1.0).abs()));
        dense.push(
            row![sum.label()]
                .into_iter()
                .chain(distances.map(percent_cell)),
        );
        misses.extend(distances[DENSITIES.len() - 1]);
        if sum.highest == 5 {
            plot.push(Trace::line(
                sum.label(),
                grid.iter().map(|&rho| (rho, z(rho).unwrap_or(f64::NAN))),
            ));
        }
    }
    critical.push(critical_row(
        "corrected form, to B₄",
        Some([point.temperature, point.density, point.pressure]),
    ));
    critical.push(
        row!["published"]
            .into_iter()
            .chain(PUBLISHED.map(|value| Cell::fixed(value, 3))),
    );
    plot.push(Trace::line("corrected form", curve).reference());

    let (count, (lowest, highest)) = (temperatures.len(), extremes(temperatures));
    let finding = format!(
        "Of {} sums of the coefficients alone, {count} have a critical point, at T = {lowest:.2} to {highest:.2}. \
         The corrected form of `resum fluid`, whose constants were chosen on this fluid, gives {:.2}, and the published value is {:.2}. At T = {hottest} and ρ = {}, the closest sum is {:.0} % from the corrected form.",
        sums.as_flattened().len(),
        point.temperature,
        PUBLISHED[0],
        DENSITIES[DENSITIES.len() - 1],
        100.0 * extremes(misses).0,
    );
    let page = format!(
        include_str!("lennard_jones.md"),
        finding = finding,
        coldest = coldest,
        hottest = hottest,
        densest = DENSEST_CRITICAL,
        critical = critical.markdown(),
        dense = dense.markdown(),
        figure = site.figure(
            "lennard-jones",
            &plot,
            &format!("The isotherm T = {hottest}.")
        )?,
    );
    site.add("lennard-jones.md", page);
    Ok(finding)
}
