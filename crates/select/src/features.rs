//! The inputs of the networks. Each is a smooth function of the members' values, and of order 1.
//!
//! A network gives a correction to a plain first guess, so that it carries over to any accuracy.

use ndarray::Array2;
use resum_numeric::{Complex64, Polar};

use crate::panel::{Candidate, Panel, ROUNDING, Ranking, weights};

/// Named inputs.
type Row = Vec<(&'static str, f64)>;

/// The inputs of one network.
#[derive(Clone, Debug)]
pub struct Features {
    /// The name of each column before those of the members.
    pub names: Vec<&'static str>,
    /// A row for each candidate, or one for the blend.
    pub rows: Array2<f64>,
    /// For each row, the first guess of the base-10 logarithm of the error.
    pub guesses: Vec<f64>,
}

/// The base-10 logarithm, levelling off below 10^`low` and above 10^`high`, and halved.
fn decades(ratio: f64, low: i32, high: i32) -> f64 {
    let ratio = ratio.min(1e100) + 10_f64.powi(low);
    libm::log10(ratio / (1.0 + ratio * 10_f64.powi(-high))) / 2.0
}

/// An error, from −1.5 for the rounding of doubles to 1.5 for one far above the value.
fn accuracy(error: f64) -> f64 {
    (decades(error, -13, 2) + 2.0) / 2.0
}

fn flag(holds: bool) -> f64 {
    holds.into()
}

fn power_of_ten(logarithm: f64) -> f64 {
    libm::exp(logarithm * std::f64::consts::LN_10)
}

impl Features {
    /// `members` name the last columns, and `of_member` fills them for each row.
    fn new(
        rows: Vec<(Row, f64)>,
        members: &[&str],
        of_member: impl Fn(usize, &str) -> f64,
    ) -> Self {
        let names: Vec<_> = rows[0].0.iter().map(|input| input.0).collect();
        let mut table = Array2::zeros((rows.len(), names.len() + members.len()));
        for (index, (row, _)) in rows.iter().enumerate() {
            for (column, input) in row.iter().enumerate() {
                table[[index, column]] = input.1;
            }
            for (place, member) in members.iter().enumerate() {
                table[[index, names.len() + place]] = of_member(index, member);
            }
        }
        Self {
            names,
            rows: table,
            guesses: rows.iter().map(|row| row.1).collect(),
        }
    }
}

impl Panel {
    fn context_row(&self) -> Row {
        let context = &self.context;
        vec![
            ("order", libm::log(context.order.clamp(2.0, 48.0) / 12.0)),
            ("reach", decades(context.reach, -2, 5)),
            ("near-radius", (1.0 + context.reach.powi(4)).recip()),
            ("orders-ahead", libm::log(1.0 + context.ahead.min(30.0))),
            ("growth", context.growth),
            ("alignment", context.alignment),
            ("roughness", libm::log(context.roughness + 0.05) / 2.0),
            ("near-zero", decades(context.floor / self.unit, -2, 0) + 1.0),
            (
                "relative-noise",
                decades(context.relative_noise, -14, 0) / 3.5 + 2.0,
            ),
            ("informed", context.is_informed),
        ]
    }

    fn own_row(&self, own: &Candidate, context: &Row) -> Row {
        let relative =
            |length: Option<f64>| length.map_or(0.0, |length| decades(length / own.unrest, -2, 2));
        let size = libm::hypot(own.value.magnitude(), self.context.floor) / self.unit;
        let mut row = Vec::with_capacity(48);
        row.extend([
            ("unrest", accuracy(own.unrest)),
            ("size", decades(size, -3, 3)),
            ("change", relative(own.changes[0])),
            ("two-changes", relative(own.changes[1])),
            ("has-two-changes", flag(own.changes[1].is_some())),
            ("earlier-change", relative(own.earlier_change)),
            ("next-change", relative(own.changes[2])),
            ("is-highest", flag(own.changes[2].is_none())),
            (
                "scatter",
                own.scatter
                    .map_or(0.0, |scatter| decades(scatter / own.unrest, -3, 2)),
            ),
            ("has-scatter", flag(own.scatter.is_some())),
            ("noise", decades(own.noise / own.unrest, -2, 2) + 1.0),
            (
                "summed-noise",
                decades(self.context.summed_noise / self.unit / own.unrest, -2, 3) + 1.0,
            ),
            (
                "last-term",
                decades(self.context.last_term / self.unit / own.unrest, -2, 8) / 2.0,
            ),
            (
                "orders-unused",
                libm::log(1.0 + (self.context.order - own.recipe.order as f64).clamp(0.0, 24.0)),
            ),
            ("orders-skipped", libm::log(own.stride.clamp(1, 4) as f64)),
            ("is-odd", flag(own.recipe.order % 2 == 1)),
            ("is-told", flag(!own.recipe.view.blind)),
        ]);
        row.extend(context);
        row
    }

    /// Each candidate by itself.
    pub fn own_features(&self, members: &[&str]) -> Features {
        let context = self.context_row();
        let row = |own: &Candidate| (self.own_row(own, &context), libm::log10(own.unrest));
        Features::new(
            self.candidates.iter().map(row).collect(),
            members,
            |index, member| flag(self.candidates[index].member.name == member),
        )
    }

    /// Each candidate beside the others, whose errors have been estimated once.
    pub fn peer_features(&self, members: &[&str], log_errors: &[f64]) -> Features {
        let (all, context, distances) = (&self.candidates, self.context_row(), self.distances());
        let errors: Vec<_> = log_errors
            .iter()
            .map(|&error| power_of_ten(error) + ROUNDING)
            .collect();
        let (broad, sharp) = (weights(log_errors, 1.0), weights(log_errors, 2.0));
        let centre = self.mean(&sharp);
        let least = libm::pow(errors.iter().map(|error| error.powi(-2)).sum::<f64>(), -0.5);
        let mut kinds: Vec<_> = all.iter().map(|own| own.member.kind).collect();
        kinds.sort_unstable();
        kinds.dedup();
        let kind: Vec<_> = all
            .iter()
            .map(|own| kinds.binary_search(&own.member.kind).unwrap_or(0))
            .collect();
        let row = |(i, own): (usize, &Candidate)| {
            // Sums over the candidates of other kinds, and over the other members of its own kind.
            let (mut nearness, mut vouching, mut kin) = (0.0, 0.0, 0.0);
            let (mut remoteness, mut say) = (0.0, 1e-200);
            let mut by_kind = vec![[0.0, 1e-200]; kinds.len()];
            for (j, other) in all.iter().enumerate() {
                let (square, error) = (distances[[i, j]].powi(2), errors[j]);
                let near = (square + 0.003 * (error * errors[i]).min(error * error)).recip();
                if kind[j] != kind[i] {
                    nearness += near;
                    vouching += (square + error * error).recip();
                    remoteness -= broad[j] * libm::log(near) / 2.0;
                    say += broad[j];
                    by_kind[kind[j]][0] +=
                        broad[j] * square / (square + 9.0 * error * error + errors[i].powi(2));
                    by_kind[kind[j]][1] += broad[j];
                } else if other.member.name != own.member.name
                    || other.recipe.view != own.recipe.view
                {
                    kin += near;
                }
            }
            let remoteness = if say > 1e-199 {
                libm::exp(remoteness / say)
            } else {
                errors[i]
            };
            let from_centre = self.distance(own.value, centre);
            let guess = errors[i].sqrt() * libm::hypot(from_centre, errors[i] / 3.0).sqrt();
            let relative = |length: f64| decades(length / guess, -3, 3);
            let dissent: f64 = by_kind.iter().map(|[against, all]| against / all).sum();
            let mut row = self.own_row(own, &context);
            row.extend([
                ("guess", accuracy(guess)),
                ("own-error", relative(errors[i])),
                ("own-unrest", relative(own.unrest)),
                ("least-error", relative(least)),
                ("from-centre", decades(from_centre / guess, -1, 3)),
                ("nearest-other-kind", relative(libm::pow(nearness, -0.5))),
                ("vouched-by-other-kind", relative(libm::pow(vouching, -0.5))),
                ("mean-of-other-kinds", relative(remoteness)),
                ("nearest-own-kind", relative(libm::pow(kin, -0.5))),
                ("dissenting-kinds", dissent / 2.0),
            ]);
            (row, libm::log10(guess))
        };
        Features::new(
            all.iter().enumerate().map(row).collect(),
            members,
            |index, member| flag(all[index].member.name == member),
        )
    }

    /// The blend `value` of candidates that are ranked so.
    pub fn blend_features(
        &self,
        members: &[&str],
        ranking: &Ranking,
        value: Complex64,
    ) -> Features {
        let (
            all,
            Ranking {
                shares,
                typical: log_errors,
                high,
            },
        ) = (&self.candidates, ranking);
        let mean = |weights: &[f64], of: &dyn Fn(usize) -> f64| -> f64 {
            weights
                .iter()
                .enumerate()
                .map(|(i, weight)| weight * of(i))
                .sum()
        };
        let away: Vec<_> = all
            .iter()
            .map(|own| self.distance(own.value, value))
            .collect();
        let [expected, feared] =
            [log_errors, high].map(|errors| power_of_ten(mean(shares, &|i| errors[i])));
        let guess = feared + mean(shares, &|i| away[i]) + ROUNDING;
        let relative = |length: f64| decades(length / guess, -3, 4);
        let typical = |weights: &[f64], of: &dyn Fn(usize) -> f64| {
            mean(weights, &|i| decades(of(i) / guess, -1, 4))
        };
        let kin_shares = self.kin_shares(shares);
        let outside = |bound: &dyn Fn(usize) -> f64| {
            let sum: f64 = (0..all.len())
                .map(|i| (1.0 - kin_shares[i]).powi(2) / bound(i).powi(2))
                .sum();
            relative(libm::pow(sum, -0.5))
        };
        let [wide, broad] = [0.4, 1.0].map(|power| weights(log_errors, power));
        let restless: Vec<_> = all.iter().map(|own| libm::log10(own.unrest)).collect();
        let steady = weights(&restless, 1.5);
        // A feature that only the last terms show makes good members move faster, and all one way.
        let speeding_up = |i: usize| {
            let both = all[i].changes[0].zip(all[i].earlier_change);
            both.map_or(0.0, |(last, earlier)| {
                2.0 * decades(last / (earlier + ROUNDING), -1, 1)
            })
        };
        let offset = |i: usize| (all[i].value - value) / self.unit;
        let pull: Complex64 = (0..all.len())
            .map(|i| wide[i] * offset(i) / libm::hypot(offset(i).magnitude(), guess / 3.0))
            .filter(|pull| pull.is_finite())
            .sum();
        let mut row = vec![
            ("guess", accuracy(guess)),
            ("expected-error", relative(expected)),
            ("feared-error", relative(feared)),
            (
                "least-feared-error",
                relative(power_of_ten(mean(&weights(high, 3.0), &|i| high[i]))),
            ),
            ("broad-spread", relative(mean(&broad, &|i| away[i]))),
            ("broad-distance", typical(&broad, &|i| away[i])),
            ("wide-distance", typical(&wide, &|i| away[i])),
            ("distance-of-steadiest", typical(&steady, &|i| away[i])),
            (
                "unrest-of-steadiest",
                mean(&steady, &|i| relative(all[i].unrest)),
            ),
            ("unrest", mean(shares, &|i| relative(all[i].unrest))),
            (
                "change",
                typical(shares, &|i| all[i].changes[0].unwrap_or(0.0)),
            ),
            (
                "scatter",
                typical(shares, &|i| all[i].scatter.unwrap_or(all[i].unrest)),
            ),
            ("noise", typical(shares, &|i| all[i].noise)),
            (
                "summed-noise",
                relative(self.context.summed_noise / self.unit),
            ),
            (
                "last-term",
                decades(self.context.last_term / self.unit / guess, -2, 8) / 2.0,
            ),
            (
                "nearest-other-kind",
                outside(&|i| libm::hypot(away[i], guess / 3.0)),
            ),
            (
                "vouched-by-other-kind",
                outside(&|i| libm::hypot(away[i], power_of_ten(log_errors[i]))),
            ),
            (
                "broad-change",
                typical(&broad, &|i| all[i].changes[0].unwrap_or(0.0)),
            ),
            ("speeding-up", mean(&broad, &speeding_up)),
            ("one-sided", 2.0 * pull.norm_sqr()),
            ("one-kind", mean(shares, &|i| kin_shares[i])),
            ("one-candidate", mean(shares, &|i| shares[i])),
            ("told", mean(shares, &|i| flag(!all[i].recipe.view.blind))),
        ];
        row.extend(self.context_row());
        // Some members see trouble that the others miss, so each one's dissent is an input.
        let dissent = |_, member: &str| {
            let own = |i: usize| broad[i] * flag(all[i].member.name == member);
            let weights: Vec<_> = (0..all.len()).map(own).collect();
            typical(&weights, &|i| away[i]) / (weights.iter().sum::<f64>() + 1e-200)
        };
        Features::new(vec![(row, libm::log10(guess))], members, dissent)
    }
}
