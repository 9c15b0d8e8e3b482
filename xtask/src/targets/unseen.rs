//! `auto` on the series from physics, with every kind of input.

use resum_study::Method;

use super::board::Board;
use super::cases::{Case, score};
use super::input::Input;
use super::known::{PHYSICS_ORDERS, from_physics};
use crate::Result;

/// The cases of the series from physics. They are not in the training data, though their relatives are.
#[derive(Debug)]
pub struct Unseen {
    /// Every method on the exact coefficients.
    pub board: Board,
    others: Vec<(Input, Vec<Case>)>,
}

impl Unseen {
    /// Sums them all.
    ///
    /// # Errors
    /// If the series cannot be read.
    pub fn measure() -> Result<Self> {
        let series = from_physics()?;
        let cases = |input| score(&series, &PHYSICS_ORDERS, input);
        let others = Input::ALL
            .into_iter()
            .filter(|&input| input != Input::Exact);
        Ok(Self {
            board: Board::new(cases(Input::Exact)?),
            others: others
                .map(|input| Ok((input, cases(input)?)))
                .collect::<Result<_>>()?,
        })
    }

    /// Those of `auto` with one kind of input.
    pub fn cases(&self, input: Input) -> &[Case] {
        let found = self.others.iter().find(|(known, _)| *known == input);
        found.map_or(self.board.cases(Method::Auto), |(_, cases)| cases)
    }
}
