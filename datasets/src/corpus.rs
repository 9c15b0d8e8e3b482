//! Series with known sums, for measuring summation methods. `corpus/generate.py` writes the file.

const PROBLEMS: &str = include_str!("../corpus/problems.txt");

/// The part of the corpus that a [`Problem`] belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// The twelve series of the headline figures. They may be used in tuning.
    Benchmark,
    /// Series that rules and constants may be tuned on.
    Tuning,
    /// Series kept out of all tuning. A hash of the name decides which these are.
    HeldOut,
}

/// A series with independently computed sums.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Problem(&'static str);

/// Every problem of the corpus, the benchmark first.
pub fn corpus() -> impl Iterator<Item = Problem> {
    PROBLEMS.split("\n\n").map(Problem)
}

impl Problem {
    /// Its name, such as `euler`.
    pub fn name(&self) -> &'static str {
        self.field("name")
    }

    /// What makes it hard, such as `divergent` or `confluent`. The kinds are model-labelled.
    pub fn kind(&self) -> &'static str {
        self.field("kind")
    }

    /// Whether it may be used in tuning.
    pub fn part(&self) -> Part {
        match self.field("part") {
            "benchmark" => Part::Benchmark,
            "tuning" => Part::Tuning,
            _ => Part::HeldOut,
        }
    }

    /// The function, in plain text.
    pub fn formula(&self) -> &'static str {
        self.field("formula")
    }

    /// The coefficients a_0 to a_20, as fractions or as decimals of 40 digits.
    pub fn coefficients(&self) -> Vec<&'static str> {
        self.field("coefficients").split(' ').collect()
    }

    /// Pairs of a point, as an exact decimal, and the value of the function there.
    pub fn sums(&self) -> Vec<(&'static str, f64)> {
        let pair = |line: &'static str| {
            let (x, value) = line.split_once(' ')?;
            Some((x, value.parse().ok()?))
        };
        self.fields("sum").filter_map(pair).collect()
    }

    fn field(&self, key: &'static str) -> &'static str {
        self.fields(key).next().unwrap_or_default()
    }

    fn fields(&self, key: &'static str) -> impl Iterator<Item = &'static str> + use<> {
        let lines = self.0.lines();
        lines.filter_map(move |line| line.strip_prefix(key)?.strip_prefix(": "))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_problem_is_read_whole() {
        assert_eq!(corpus().count(), PROBLEMS.matches("name: ").count());
        for problem in corpus() {
            assert_eq!(problem.coefficients().len(), 21, "{}", problem.name());
            assert_eq!(problem.sums().len(), 2, "{}", problem.name());
            assert!(!problem.kind().is_empty() && !problem.formula().is_empty());
        }
        let benchmark = corpus().filter(|problem| problem.part() == Part::Benchmark);
        assert_eq!(benchmark.count(), 12);
    }
}
