//! The numbers that the paper prints, and the list of its errata.

use resum_numeric::Complex64;

use crate::Result;

/// One printed number.
pub(super) struct Printed {
    pub(super) id: &'static str,
    pub(super) fluid: &'static str,
    pub(super) order: Option<usize>,
    pub(super) quantity: &'static str,
    pub(super) at: Option<f64>,
    pub(super) text: &'static str,
}

/// The rows of a two-column file, without its comments and header.
fn pairs(file: &'static str) -> impl Iterator<Item = (&'static str, &'static str)> {
    let rows = file.lines().filter(|line| !line.starts_with('#')).skip(1);
    rows.map(|line| line.split_once(',').unwrap_or((line, "")))
}

/// Every printed number, in the file's order.
pub(super) fn all() -> Result<Vec<Printed>> {
    let rows = pairs(include_str!("../../data/printed.csv"));
    let parsed = |(id, text)| Printed::parse(id, text).ok_or(format!("{id:?} is not an id").into());
    rows.map(parsed).collect()
}

/// Why the number with this id is wrong, if it is a listed erratum.
pub(super) fn erratum(id: &str) -> Option<&'static str> {
    let mut errata = pairs(include_str!("../../data/errata.csv"));
    errata.find_map(|(listed, reason)| (listed == id && !reason.is_empty()).then_some(reason))
}

impl Printed {
    fn parse(id: &'static str, text: &'static str) -> Option<Self> {
        let (path, at) = match id.split_once('@') {
            Some((path, at)) => (path, Some(at.parse().ok()?)),
            None => (id, None),
        };
        let (fluid, order, quantity) = match path.split('/').collect::<Vec<_>>()[..] {
            [_, fluid, quantity] => (fluid, None, quantity),
            [_, fluid, order, quantity] => {
                let order = order.strip_prefix('k')?.parse().ok()?;
                (fluid, Some(order), quantity)
            }
            _ => return None,
        };
        Some(Self {
            id,
            fluid,
            order,
            quantity,
            at,
            text,
        })
    }
}

/// The A that the paper prints for factor `index`; `None` for a pinned or conjugate one.
pub(super) fn node(all: &[Printed], fluid: &str, order: usize, index: usize) -> Option<Complex64> {
    let part = |suffix: &str| {
        let quantity = format!("A{index}{suffix}");
        let mut rows = all
            .iter()
            .filter(|row| row.fluid == fluid && row.order == Some(order));
        rows.find(|row| row.quantity == quantity)?.text.parse().ok()
    };
    let re = part("").or_else(|| part(".re"))?;
    Some(Complex64::new(re, part(".im").unwrap_or(0.0)))
}
