//! The fitted model: from the members' readings to one value and its truncation error.
//!
//! `cargo xtask fit` writes `model.txt`; `docs/uncertainty.md` explains it.

use std::fmt;
use std::sync::LazyLock;

use resum_method::recipe::Recipe;
use resum_numeric::{Complex64, Polar};

use crate::evidence::Evidence;
use crate::features::Features;
use crate::limits::Limits;
use crate::network::Network;
use crate::panel::{Panel, ROUNDING, Ranking, weights};

const HEADER: &str = "resum selector, format 1";
/// Weights fall with this power of the estimated error.
pub const SHARPNESS: f64 = 3.0;
/// A member that was told something must promise this many more digits to take over, so that knowing
/// more seldom trades a good answer for a worse one.
const HANDICAP: f64 = 0.4;
/// A value is lone if no other kind of method comes within this many half-widths.
pub const LONE: f64 = 10.0;
/// What starts the name of an input that stands for a member.
pub const MEMBER: &str = "member:";

/// Networks that each correct a guess of the logarithm of an error.
#[derive(Clone, Debug, PartialEq)]
pub struct Model {
    /// Of each candidate, from its own readings.
    pub own: Network,
    /// Of each candidate again, beside the others: the columns of a [`Ranking`].
    pub peers: Network,
    /// Of the blend: the half-width that truncation gives, and that of the whole error, noise included.
    pub width: Network,
}

/// A number of the reduced series.
#[derive(Clone, Debug)]
pub struct Blend {
    /// Its value.
    pub value: Complex64,
    /// The half-width of its 95 % truncation interval, if that can be judged.
    pub width: Option<f64>,
    /// The half-width of its whole error, as the model expects it without any samples.
    pub bound: Option<f64>,
    /// Whether every other kind of method lies far outside that interval.
    pub is_lone: bool,
    /// The next change of the approximants behind the value, if their changes fall geometrically.
    pub drift: f64,
    /// Whether the value rests on approximants that match the last terms without being fitted to them.
    pub is_repeated: bool,
    /// The approximants behind the value, with their weights, the heaviest first.
    pub parts: Vec<(Recipe, f64)>,
}

impl Network {
    /// The members that it knows, in the order of its inputs.
    pub fn members(&self) -> Vec<&str> {
        self.inputs
            .iter()
            .filter_map(|name| name.strip_prefix(MEMBER))
            .collect()
    }

    /// For each output and each row, the base-10 logarithm of an error.
    pub fn log_errors<const OUTPUTS: usize>(&self, features: &Features) -> [Vec<f64>; OUTPUTS] {
        let output = self.output(features.rows.view());
        std::array::from_fn(|column| {
            let corrections = output.column(column).into_iter().zip(&features.guesses);
            corrections
                .map(|(correction, guess)| guess + correction)
                .collect()
        })
    }
}

impl Ranking {
    /// That of the candidates of `panel` by the first two networks of a model.
    pub fn new(own: &Network, peers: &Network, panel: &Panel) -> Self {
        let members = own.members();
        let [first] = own.log_errors(&panel.own_features(&members));
        let [mut scores, typical, high] = peers.log_errors(&panel.peer_features(&members, &first));
        for (score, candidate) in scores.iter_mut().zip(&panel.candidates) {
            *score += HANDICAP * f64::from(!candidate.recipe.view.blind);
        }
        Self {
            shares: weights(&scores, SHARPNESS),
            typical,
            high,
        }
    }
}

/// The value of the only orders there are, with no error.
fn unjudged(evidence: &Evidence) -> Option<Blend> {
    let steps = evidence
        .tracks
        .iter()
        .rev()
        .filter_map(|track| track.steps.first());
    let step = steps.max_by_key(|step| step.recipe.order)?;
    let variant = step.reading.representative.unwrap_or(step.recipe.variant);
    Some(Blend {
        value: step.reading.value,
        width: None,
        bound: None,
        is_lone: false,
        drift: 0.0,
        is_repeated: false,
        parts: vec![(
            Recipe {
                variant,
                ..step.recipe
            },
            1.0,
        )],
    })
}

impl Model {
    /// The one that resum was built with. A test holds that it can be read.
    pub fn built_in() -> Option<&'static Self> {
        static MODEL: LazyLock<Option<Model>> =
            LazyLock::new(|| Model::parse(include_str!("../model.txt")));
        MODEL.as_ref()
    }

    /// Reads what `Display` writes.
    pub fn parse(text: &str) -> Option<Self> {
        let mut sections = text.strip_prefix(HEADER)?.split('[').skip(1);
        let mut next =
            |name: &str| Network::parse(sections.next()?.strip_prefix(name)?.strip_prefix(']')?);
        Some(Self {
            own: next("own")?,
            peers: next("peers")?,
            width: next("width")?,
        })
    }

    /// The best estimate of a number; `None` if no member has one.
    pub fn blend(&self, evidence: &Evidence) -> Option<Blend> {
        let Some(panel) = Panel::new(evidence) else {
            return unjudged(evidence);
        };
        let ranking = Ranking::new(&self.own, &self.peers, &panel);
        let value = panel.mean(&ranking.shares);
        let widths =
            self.width
                .log_errors(&panel.blend_features(&self.width.members(), &ranking, value));
        let widths = Limits::new(&panel, &ranking.shares, value)
            .apply(widths.map(|width| libm::pow(10.0, width[0])));
        let [width, bound] =
            widths.map(|width| panel.unit * width + 2.0 * ROUNDING * value.magnitude());
        let is_lone =
            panel.unit * panel.nearest_other_kind(&ranking.shares, value) > LONE * width.max(bound);
        let [width, bound] =
            [width, bound].map(|width| Some(width).filter(|width| width.is_finite()));
        let parts = panel.parts(&ranking.shares);
        value.is_finite().then_some(Blend {
            value,
            width,
            bound,
            is_lone,
            drift: panel.drift(&ranking.shares),
            is_repeated: false,
            parts,
        })
    }
}

impl fmt::Display for Model {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text =
            format!("{HEADER}\nWritten by `cargo xtask fit`; docs/uncertainty.md explains it.\n");
        for (name, network) in [
            ("own", &self.own),
            ("peers", &self.peers),
            ("width", &self.width),
        ] {
            text += &format!("\n[{name}]\n");
            network.write(&mut text);
        }
        formatter.write_str(&text)
    }
}
