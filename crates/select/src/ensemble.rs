//! Every member, fitted at its last few orders.

use std::sync::OnceLock;

use rayon::prelude::*;
use resum_method::member::{Point, Reading};
use resum_method::recipe::{MethodRef, Recipe};
use resum_method::{Approximant, FailureKind, Settings};
use resum_numeric::{Complex64, Exact, Field, Polar};

use crate::evidence::{Context, Evidence, Step, Track, Trend};
use crate::model::Blend;
use crate::orders::{shaken, useful_order};
use crate::repeats::Repeats;
use crate::roles::{Member, Roles};

/// How many orders of a member are read: of exact terms, and of noisy ones, where a lower order may
/// be the best.
const READ: [usize; 2] = [3, 5];
/// How many more are tried, to find that many with a value.
const SPARE: usize = 2;
/// In a continued series, the order of the members that cost most at high orders.
pub(super) const COSTLY_ORDER: usize = 24;
/// Coefficients further than this from 1, in bits, are beyond doubles and take very long exactly.
const WIDEST_RANGE: f64 = 900.0;

/// Builds outside the lock, since a thread that waits for parallel work may come back for it.
pub fn cached<T>(cell: &OnceLock<T>, build: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let built = build();
        cell.get_or_init(|| built)
    })
}

/// One approximant, fitted when first needed: to the terms, and to the shaken terms.
#[derive(Debug)]
struct Link {
    recipe: Recipe,
    fits: [OnceLock<Option<Box<dyn Approximant>>>; 2],
}

/// One member, from the highest order down.
#[derive(Debug)]
struct Chain {
    member: &'static Member,
    links: Vec<Link>,
    /// How many of them are read.
    read: usize,
}

/// The members' approximants of one reduced series.
#[derive(Debug)]
pub struct Ensemble {
    pub(super) roles: &'static Roles,
    pub(super) series: Vec<Exact>,
    pub(super) settings: Settings,
    shaken: Option<Vec<Exact>>,
    trend: Trend,
    pub(super) repeats: Repeats,
    is_continued: bool,
    /// For points right of the imaginary axis, and for those left of it.
    sides: [Vec<Chain>; 2],
}

/// `top` and the orders below it, but for those that lack only zeros, which would show no change.
fn orders(series: &[Exact], top: usize) -> impl Iterator<Item = usize> {
    let lower = (0..top).rev().filter(|&order| !series[order + 1].is_zero());
    std::iter::once(top).chain(lower)
}

impl Ensemble {
    /// `is_continued` says that an equation has supplied the later terms.
    pub(super) fn new(
        roles: &'static Roles,
        series: Vec<Exact>,
        sigma: &[f64],
        settings: Settings,
        repeats: Repeats,
        is_continued: bool,
    ) -> Self {
        let in_range = |a: &&Exact| a.is_zero() || a.log2_abs().abs() < WIDEST_RANGE;
        let highest = series.iter().take_while(in_range).count().saturating_sub(1);
        let shaken = shaken(&series, sigma);
        let useful = match shaken.as_ref().zip(roles.closed_forms.first()) {
            Some((shaken, &predictor)) => useful_order(predictor, &series[..=highest], shaken),
            None => highest,
        };
        let read = READ[usize::from(shaken.is_some())];
        let chains = |mirrored| {
            let mut chains = Vec::new();
            // A few terms in range out of many say nothing of the rest.
            for member in roles
                .members
                .iter()
                .filter(|_| highest + 1 == series.len() || highest >= COSTLY_ORDER)
            {
                let own = match member.highest {
                    own if is_continued && own < highest => own.min(COSTLY_ORDER),
                    own => own.min(highest),
                };
                let whole = (member.bears_noise && own > useful).then_some((own, READ[0]));
                let told = member.can_be_told(&settings).then_some(true);
                for is_told in told.into_iter().chain([false]) {
                    for (top, read) in whole.into_iter().chain([(own.min(useful), read)]) {
                        let link = |order| Link {
                            recipe: member.recipe(order, mirrored, is_told),
                            fits: Default::default(),
                        };
                        let links = orders(&series, top).map(link).collect();
                        chains.push(Chain {
                            member,
                            links,
                            read,
                        });
                    }
                }
            }
            chains
        };
        let is_informed = settings.exponent_at_infinity.is_some() || settings.singularity.is_some();
        Self {
            roles,
            sides: [false, true].map(chains),
            trend: Trend::new(&series[..=highest], sigma, is_informed, repeats.period),
            repeats,
            is_continued,
            shaken,
            series,
            settings,
        }
    }

    fn side(&self, u: Complex64) -> &[Chain] {
        &self.sides[usize::from(u.re < 0.0)]
    }

    fn fitted<'a>(&self, link: &'a Link) -> Option<&'a dyn Approximant> {
        cached(&link.fits[0], || {
            link.recipe.fit(&self.series, &self.settings).ok()
        })
        .as_deref()
    }

    fn refitted<'a>(&self, link: &'a Link, shaken: &[Exact]) -> Option<&'a dyn Approximant> {
        cached(&link.fits[1], || {
            link.recipe.fit(shaken, &self.settings).ok()
        })
        .as_deref()
    }

    /// The approximants of one method's first member, from the highest order down.
    pub(super) fn of(&self, method: MethodRef) -> impl Iterator<Item = (Recipe, &dyn Approximant)> {
        let chain = self.sides[0]
            .iter()
            .find(|chain| chain.member.method == method);
        let links = (chain.into_iter()).flat_map(|chain| {
            chain
                .links
                .iter()
                .take(chain.read + SPARE + 2 * self.repeats.span)
        });
        links.filter_map(|link| Some((link.recipe, self.fitted(link)?)))
    }

    /// The readings of `chain`, without its `repeats`.
    fn track(
        &self,
        chain: &Chain,
        (repeats, context): (Repeats, &Context),
        read: impl Fn(&dyn Approximant) -> Option<Reading>,
    ) -> Option<Track> {
        let read =
            |fitted: &dyn Approximant| read(fitted).filter(|reading| reading.value.is_finite());
        let step = |link: &Link| {
            let reading = read(self.fitted(link)?)?;
            let noise = self.shaken.as_ref().map_or(0.0, |shaken| {
                let moved = self.refitted(link, shaken).and_then(read);
                moved.map_or(f64::INFINITY, |moved| {
                    (moved.value - reading.value).magnitude()
                })
            });
            Some(Step {
                recipe: link.recipe,
                reading,
                noise,
            })
        };
        let (mut steps, mut tried) = (Vec::new(), 0);
        for link in &chain.links {
            if steps.len() == chain.read || tried == chain.read + SPARE {
                break;
            }
            match (steps.last(), step(link)) {
                (Some(last), Some(step)) if repeats.holds(context, last, &step) => continue,
                (_, step) => steps.extend(step),
            }
            tried += 1;
        }
        repeats.temper(&mut steps);
        (!steps.is_empty()).then_some(Track {
            member: chain.member,
            steps,
        })
    }

    /// What the members say of the value at `u`.
    pub fn evidence(&self, u: Point) -> Evidence {
        self.evidence_without(Repeats::NONE, u)
    }

    fn evidence_without(&self, repeats: Repeats, u: Point) -> Evidence {
        let context = self.trend.at(u.to_c64());
        let track = |chain| self.track(chain, (repeats, &context), |fitted| fitted.read(u).ok());
        let side = self.side(u.to_c64());
        // Only the first reading, which does the fits, is worth the threads.
        let is_fitted = side
            .last()
            .is_none_or(|chain| chain.links[0].fits[0].get().is_some());
        Evidence {
            context,
            tracks: match is_fitted {
                true => side.iter().filter_map(track).collect(),
                false => side.par_iter().with_max_len(1).filter_map(track).collect(),
            },
        }
    }

    pub(super) fn value(&self, u: Point) -> Option<Blend> {
        let evidence = self.evidence(u);
        // An equation is firm evidence that its continued series makes members exact.
        let is_trusted = self.is_continued && self.repeats.period == 1;
        let distinct = !is_trusted && self.repeats.are_in(&evidence);
        let distinct = distinct.then(|| self.evidence_without(self.repeats, u));
        self.repeats.blend(&evidence, distinct.as_ref())
    }

    /// How many of the two methods that locate singularities see a branch point on the way to `u`.
    pub(super) fn blocked(&self, u: Point) -> usize {
        let is_blocked = |method: &&MethodRef| {
            let chain = self
                .side(u.to_c64())
                .iter()
                .find(|chain| chain.member.method == **method);
            let fitted = chain.and_then(|chain| self.fitted(chain.links.first()?));
            fitted.is_some_and(|fitted| matches!(fitted.read(u), Err(FailureKind::BranchPoint)))
        };
        [self.roles.surveyor, self.roles.power_law]
            .iter()
            .filter(is_blocked)
            .count()
    }

    /// What the members say of the coefficients from `first` through `last`.
    pub fn evidence_of_coefficients(&self, first: usize, last: usize) -> Vec<Evidence> {
        self.coefficients_without(Repeats::NONE, first, last)
    }

    fn coefficients_without(&self, repeats: Repeats, first: usize, last: usize) -> Vec<Evidence> {
        // A series and its mirror image take the same side.
        let leading = self.series.iter().skip(1).step_by(2).find(|a| !a.is_zero());
        let side = self.side(leading.map_or(Complex64::ONE, Exact::to_c64));
        let tracks = |chain: &Chain| {
            let expansions = std::cell::RefCell::new(Vec::new());
            let track = |n: usize| {
                let context = self.trend.of_coefficient(n);
                self.track(chain, (repeats, &context), |fitted| {
                    let (key, mut known) =
                        (std::ptr::from_ref(fitted).addr(), expansions.borrow_mut());
                    let place = known
                        .iter()
                        .position(|(other, _)| *other == key)
                        .unwrap_or_else(|| {
                            known.push((key, fitted.read_coefficients(last)));
                            known.len() - 1
                        });
                    *known[place].1.get(n)?
                })
            };
            (first..=last).map(track).collect()
        };
        let predicting = side.par_iter().filter(|chain| chain.member.predicts);
        let mut tracks: Vec<Vec<Option<Track>>> = predicting.map(tracks).collect();
        let evidence = |n: usize| Evidence {
            context: self.trend.of_coefficient(n),
            tracks: tracks
                .iter_mut()
                .filter_map(|own| own[n - first].take())
                .collect(),
        };
        (first..=last).map(evidence).collect()
    }

    /// The blends of the coefficients from `first` through `last`.
    pub(super) fn coefficients(&self, first: usize, last: usize) -> Vec<Option<Blend>> {
        let all = self.evidence_of_coefficients(first, last);
        let distinct = match all.iter().any(|evidence| self.repeats.are_in(evidence)) {
            true => self.coefficients_without(self.repeats, first, last),
            false => Vec::new(),
        };
        let blend = |(k, evidence)| self.repeats.blend(evidence, distinct.get(k));
        all.par_iter().enumerate().map(blend).collect()
    }
}
