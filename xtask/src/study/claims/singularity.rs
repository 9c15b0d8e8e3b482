//! "It allows for the determination of physically motivated poles."

use resum_compare::Contender;
use resum_datasets::Series;
use resum_eos::HardSpheres;
use resum_report::{Axis, Cell, Plot, Table, Trace, row};
use resum_study::Method;

use super::Verdict;
use crate::Result;
use crate::study::fluids::Fluid;
use crate::study::{Site, names, study};

const METHODS: [Method; 3] = [Method::Factor, Method::Pade, Method::Differential];
/// A position counts as found within this relative error.
const TOLERANCE: f64 = 0.01;
/// The lattice series are cut to this order, which all of them have.
const LATTICE_ORDER: usize = 20;

/// A position and an exponent.
type PowerLaw = (f64, f64);

/// A system whose singularity is known, and where each method puts it.
struct Trial {
    name: &'static str,
    order: usize,
    truth: f64,
    /// For each of [`METHODS`], the position and exponent at each of the last orders.
    found: Vec<Vec<(usize, Option<PowerLaw>)>>,
}

impl Trial {
    fn new(series: Series, order: usize, truth: f64) -> Result<Self> {
        let study = study(series)?.order(order);
        let steps = |method| {
            let steps = study
                .clone()
                .method(method)
                .fit()
                .map(|fit| fit.convergence(&[]));
            let steps = steps.into_iter().flatten();
            steps
                .map(|step| {
                    (
                        step.order,
                        step.outcome.ok().and_then(|values| values.singularity),
                    )
                })
                .collect()
        };
        let (name, found) = (series.info().name(), METHODS.map(steps).to_vec());
        Ok(Self {
            name,
            order,
            truth,
            found,
        })
    }

    fn last(&self, method: usize) -> Option<PowerLaw> {
        self.found[method].last()?.1
    }

    fn error(&self, found: Option<PowerLaw>) -> f64 {
        found.map_or(f64::NAN, |(position, _)| {
            (position / self.truth - 1.0).abs()
        })
    }

    fn is_found(&self) -> bool {
        self.error(self.last(0)) <= TOLERANCE
    }

    fn row(&self) -> Vec<Cell> {
        let position = |method| {
            self.last(method)
                .map_or(Cell::text("none"), |(x_c, _)| Cell::fixed(x_c, 6))
        };
        let mut cells = row![self.name, self.order, Cell::fixed(self.truth, 6)];
        cells.extend((0..METHODS.len()).map(position));
        cells.push(
            self.last(0)
                .map(|(_, exponent)| Cell::fixed(exponent, 3))
                .into(),
        );
        cells
    }
}

pub(super) fn judge(site: &mut Site, fluids: &[Fluid]) -> Result<Verdict> {
    let mut trials = Vec::new();
    for series in resum_datasets::all_series() {
        let info = series.info();
        let hard = info
            .dimension()
            .filter(|_| info.is_fluid() && info.power().is_none());
        let hard = hard.map(HardSpheres::new).transpose()?;
        let closest =
            hard.and_then(|hard| Some(hard.packing_fraction(hard.close_packing_density()?)));
        if let Some(truth) = closest.or(info.accepted_singularity().map(|(position, _)| position)) {
            trials.push(Trial::new(
                series,
                LATTICE_ORDER.min(series.coefficients().len() - 1),
                truth,
            )?);
        }
    }
    let labels = METHODS.map(|method| Contender::Method(method).label());
    let header = ["series", "order", "physical"]
        .into_iter()
        .chain(labels.iter().map(String::as_str));
    let mut table = Table::new(header.chain(["exponent by factor"]))
        .caption("The position of the singularity on the positive axis.");
    let mut plot = Plot::new(
        Axis::integer("order"),
        Axis::log("error of the position, %"),
    );
    for trial in &trials {
        table.push(trial.row());
        let errors = trial.found[0]
            .iter()
            .map(|&(order, found)| (order as f64, 100.0 * trial.error(found)));
        // An exact position has no place on a logarithmic axis.
        if trial.error(trial.last(0)) > 1e-12 {
            plot.push(Trace::joined(trial.name, errors));
        }
    }
    let soft: Vec<&Fluid> = fluids
        .iter()
        .filter(|fluid| fluid.info.power().is_some())
        .collect();
    let invented = |method| {
        soft.iter()
            .filter(|fluid| {
                fluid
                    .outcome
                    .summary(method)
                    .is_some_and(|s| s.singularity.is_some())
            })
            .count()
    };
    let misses = trials
        .iter()
        .filter(|trial| !trial.is_found())
        .map(|trial| trial.name);
    let evidence = format!(
        "It misses for: {}. For hard particles the paper's physical pole is closest packing; a fluid's own series need not know of it, and a position beyond it is a density \
         that no packing reaches. For the lattice series it is the accepted critical point. Soft spheres have no such pole: of the {} soft fluids, \
         the factor approximant reports one for {} and diagonal Padé for {}.\n\n{}\n{}",
        names(misses),
        soft.len(),
        invented(Method::Factor),
        invented(Method::Pade),
        table.markdown(),
        site.figure(
            "claim-singularity",
            &plot,
            "The factor approximant's error in the position, order by order."
        )?,
    );
    Ok(Verdict {
        claim: "finds the physical pole",
        test: "known singularities are placed within 1 %",
        passed: trials.iter().filter(|trial| trial.is_found()).count(),
        tried: trials.len(),
        evidence,
    })
}
