//! Hard spheres in four to eight dimensions, for which no reference is built in.

use rand::SeedableRng;
use rand_distr::{Distribution, StandardNormal};
use rand_xoshiro::Xoshiro256PlusPlus;
use rayon::prelude::*;
use resum_compare::Contender;
use resum_numeric::{Polar, Rank, quantile};
use resum_report::{Axis, Cell, Plot, Table, Trace, number, row};
use resum_study::{Complex64, Exact, Method, SingularPoint, Study};

use super::fluids::Fluid;
use super::methods::{left_out, predictors};
use super::{Site, names, percent_cell, plus_minus};
use crate::Result;

const DRAWS: u64 = 200;
const PREDICTED: usize = 2;

/// The singularity nearest the origin; of a pair, the upper one. One that is marked spurious counts
/// only if there is no other.
fn nearest(points: &[SingularPoint]) -> Option<&SingularPoint> {
    let upper = points.iter().filter(|point| point.position.im >= 0.0);
    upper.min_by(|a, b| {
        let by_distance = a.position.magnitude().total_cmp(&b.position.magnitude());
        a.spurious.cmp(&b.spurious).then(by_distance)
    })
}

fn position_cell(point: Option<&SingularPoint>) -> Cell {
    let text = |z: Complex64| match number::significant(z.re, 3) {
        real if z.im == 0.0 => real,
        real => format!("{real} ± {}i", number::significant(z.im, 3)),
    };
    let mark = |point: &SingularPoint| if point.spurious { "†" } else { "" };
    point
        .map(|point| Cell::numeral(text(point.position) + mark(point)))
        .into()
}

struct Hypersphere<'a> {
    dimension: usize,
    fluid: &'a Fluid,
    /// The factor approximant's nearest singularity in each draw of the coefficients that has one.
    drawn: Vec<Complex64>,
}

impl<'a> Hypersphere<'a> {
    /// The distance from the origin that holds this share of the draws; NaN if there are none.
    fn distance(&self, share: f64) -> f64 {
        let mut distances: Vec<f64> = self.drawn.iter().map(|z| z.magnitude()).collect();
        quantile(&mut distances, share, Rank::Nearest).unwrap_or(f64::NAN)
    }

    fn new(fluid: &'a Fluid) -> Option<Self> {
        let dimension = fluid.info.dimension().filter(|&d| d > 3)? as usize;
        let draw = |seed| {
            let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
            let terms = fluid.study.coefficients().iter().zip(fluid.study.sigmas());
            let noisy = terms.map(|(a, sigma)| {
                let normal: f64 = StandardNormal.sample(&mut random);
                a + Exact::from_f64(sigma.unwrap_or(0.0) * normal).unwrap_or_default()
            });
            let fit = Study::new(&Vec::from_iter(noisy))
                .method(Method::Factor)
                .fit()
                .ok()?;
            let points = fit.singularities();
            let genuine = nearest(&points).filter(|point| !point.spurious)?;
            Some(genuine.position)
        };
        let drawn = (0..DRAWS).into_par_iter().filter_map(draw).collect();
        Some(Self {
            dimension,
            fluid,
            drawn,
        })
    }

    fn nearest(&self, method: Method, order: usize) -> Option<&SingularPoint> {
        nearest(
            &self
                .fluid
                .outcome
                .score(Contender::Method(method), order)?
                .singularities,
        )
    }

    fn negative_share(&self) -> f64 {
        self.drawn
            .iter()
            .filter(|position| position.re < 0.0)
            .count() as f64
            / DRAWS as f64
    }

    fn singularity_row(&self) -> Vec<Cell> {
        let order = self.fluid.outcome.order();
        let distance = |share| number::significant(self.distance(share), 2);
        let mut cells = row![self.dimension];
        cells.extend(
            [order - 2, order - 1, order]
                .map(|order| position_cell(self.nearest(Method::Factor, order))),
        );
        cells.extend(
            [Method::Pade, Method::Differential]
                .map(|method| position_cell(self.nearest(method, order))),
        );
        cells.extend(row![
            format!("{} to {}", distance(0.025), distance(0.975)),
            Cell::fixed(100.0 * self.negative_share(), 0)
        ]);
        cells
    }

    /// Adds its predictions, and says whether auto's first is further from zero than its error.
    fn predict(&self, table: &mut Table) -> Result<bool> {
        let fit = self.fluid.study.clone().samples(DRAWS as usize).fit()?;
        let summary = |method| fit.with_method(method)?.summary(&[], PREDICTED);
        let (auto, factor) = (
            summary(Method::Auto)?.predicted,
            summary(Method::Factor)?.predicted,
        );
        let second_virial = self.fluid.study.coefficients()[1].to_f64();
        for (auto, factor) in auto.iter().zip(&factor) {
            let scale = second_virial.powi(-(auto.n as i32));
            let cells = [auto, factor].map(|p| {
                Cell::from(
                    p.estimate
                        .as_ref()
                        .ok()
                        .map(|e| Cell::numeral(plus_minus(e, scale))),
                )
            });
            table.push(row![self.dimension, auto.n + 1].into_iter().chain(cells));
        }
        let interval = auto
            .first()
            .and_then(|first| first.estimate.as_ref().ok()?.interval);
        Ok(interval.is_some_and(|interval| !interval.contains(0.0)))
    }

    fn withheld_row(&self) -> Vec<Cell> {
        let order = self.fluid.outcome.order();
        let last = self.fluid.study.coefficients()[order].to_f64();
        let doubt = self.fluid.study.sigmas()[order].map(|sigma| sigma / last.abs());
        let error = |method: Method| {
            self.fluid
                .outcome
                .score(Contender::Method(method), order - 1)?
                .forecast?
                .error
        };
        let errors = predictors().map(|method| percent_cell(error(method)));
        row![self.dimension, percent_cell(doubt)]
            .into_iter()
            .chain(errors)
            .collect()
    }

    fn distances(&self) -> Trace {
        let distance = |order| {
            self.nearest(Method::Factor, order)
                .filter(|point| !point.spurious)
                .map_or(f64::NAN, |point| point.position.magnitude())
        };
        let orders = 2..=self.fluid.outcome.order();
        Trace::joined(
            format!("d = {}", self.dimension),
            orders.map(|order| (order as f64, distance(order))),
        )
    }
}

/// Writes the page, and returns its finding.
pub(super) fn write(site: &mut Site, fluids: &[Fluid]) -> Result<String> {
    let all: Vec<Hypersphere> = fluids.iter().filter_map(Hypersphere::new).collect();
    let order = all
        .first()
        .ok_or("no hyperspheres are built in")?
        .fluid
        .outcome
        .order();
    let mut header = vec!["d".to_owned()];
    header.extend([order - 2, order - 1, order].map(|order| format!("factor, order {order}")));
    header.extend(
        [
            "diagonal Padé",
            "differential",
            "distance in 95 % of draws",
            "draws with Re x < 0, %",
        ]
        .map(String::from),
    );
    let mut singularities =
        Table::new(header).caption("The nearest singularity, as a packing fraction.");
    let mut predictions = Table::new(["d", "n", "auto", "factor"])
        .caption("The predicted ratio of the virial coefficient of order n to B₂ to the power n − 1, with its 95 % half-width.");
    let header = ["d", "its own σ"]
        .into_iter()
        .chain(predictors().map(|method| method.name()));
    let mut withheld = Table::new(header).caption(
        "The error in percent of the last known coefficient, predicted from those before it.",
    );
    let mut plot = Plot::new(
        Axis::integer("order"),
        Axis::log("distance of the nearest singularity"),
    );
    let mut signed = Vec::new();
    for sphere in &all {
        singularities.push(sphere.singularity_row());
        withheld.push(sphere.withheld_row());
        plot.push(sphere.distances());
        if sphere.predict(&mut predictions)? {
            signed.push(sphere.dimension.to_string());
        }
    }
    let negative = all.iter().filter(|sphere| sphere.negative_share() >= 0.9);
    let distance = |sphere: &Hypersphere| {
        let median = sphere.distance(0.5);
        format!(
            "{} (d = {})",
            number::significant(median, 2),
            sphere.dimension
        )
    };
    let finding = format!(
        "The factor approximant's nearest singularity lies at a packing fraction of modulus {}, as medians over draws of the \
         coefficients. The dimensions in which its real part is negative in at least nine draws of ten: {}. \
         Those in which the interval of auto settles the sign of the next coefficient: {}.",
        names(all.iter().map(distance)),
        names(negative.map(|sphere| sphere.dimension.to_string())),
        names(signed),
    );
    let page = format!(
        include_str!("hyperspheres.md"),
        finding = finding,
        order = order,
        draws = DRAWS,
        left_out = left_out(),
        singularities = singularities.markdown(),
        figure = site.figure(
            "hyperspheres",
            &plot,
            "The factor approximant's nearest singularity, order by order."
        )?,
        predictions = predictions.markdown(),
        withheld = withheld.markdown(),
    );
    site.add("hyperspheres.md", page);
    Ok(finding)
}
