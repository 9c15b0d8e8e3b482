//! What a data file says about itself, in its `# key: value` lines.

use std::f64::consts::PI;

/// The name, source and physical setting of a data set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Info {
    name: &'static str,
    text: &'static str,
}

impl Info {
    pub(crate) const fn new(name: &'static str, text: &'static str) -> Self {
        Self { name, text }
    }

    /// The name that finds it, such as `hard-spheres`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The whole file: the metadata as comments, then CSV.
    pub fn text(&self) -> &'static str {
        self.text
    }

    /// What it is, in a line.
    pub fn title(&self) -> &'static str {
        self.field("title").unwrap_or(self.name)
    }

    /// Its sources.
    pub fn citations(&self) -> Vec<&'static str> {
        self.fields("citation").collect()
    }

    /// Whether any figure was taken from a quotation of the source, not from the source.
    pub fn is_second_hand(&self) -> bool {
        self.field("second-hand") == Some("yes")
    }

    /// Remarks on the data.
    pub fn notes(&self) -> Vec<&'static str> {
        self.fields("note").collect()
    }

    /// The symbol of the function, such as `Z`.
    pub fn function(&self) -> &'static str {
        self.field("function").unwrap_or("f")
    }

    /// The symbol of the variable, such as `x`.
    pub fn variable(&self) -> &'static str {
        self.field("variable").unwrap_or("x")
    }

    /// What the variable measures, such as `packing fraction`.
    pub fn unit(&self) -> Option<&'static str> {
        self.field("unit")
    }

    /// The unit in real symbols, for a figure.
    #[doc(hidden)]
    pub fn axis(&self) -> Option<&'static str> {
        self.field("axis").or(self.unit())
    }

    /// Whether the function is the compressibility factor of a fluid.
    pub fn is_fluid(&self) -> bool {
        self.function() == "Z"
    }

    /// The dimension of space, for a fluid.
    pub fn dimension(&self) -> Option<u32> {
        self.field("dimension")?.parse().ok()
    }

    /// The power p of a soft-sphere potential ε(σ/r)^p.
    pub fn power(&self) -> Option<u32> {
        self.field("power")?.parse().ok()
    }

    /// The value of the variable at which the fluid freezes.
    pub fn freezing(&self) -> Option<f64> {
        self.number("freezing")
    }

    /// The value of the variable from which the coefficients are known not to see the physics,
    /// and why. No error bar from the coefficients holds there.
    pub fn unseen_from(&self) -> Option<(f64, &'static str)> {
        Some((self.number("unseen-from")?, self.field("unseen")?))
    }

    /// For a series, the range of interest; for an equation, where it is valid.
    pub fn range(&self) -> Option<(f64, f64)> {
        self.interval("range").or_else(|| {
            let (low, high) = self.interval("density-range")?;
            let volume = self.particle_volume()?;
            Some((low * volume, high * volume))
        })
    }

    /// The names of the equations and tables that a series can be compared with, the best first.
    pub fn references(&self) -> Vec<&'static str> {
        let lists = self.fields("references");
        lists.flat_map(|list| list.split(", ")).collect()
    }

    /// The accepted position and exponent of the physical singularity: for scoring an estimate,
    /// never for making one.
    pub fn accepted_singularity(&self) -> Option<(f64, f64)> {
        let position = self.number("accepted-singularity")?;
        Some((position, self.number("accepted-exponent")?))
    }

    /// The volume of a particle of unit diameter, which turns a density into a packing fraction.
    pub(crate) fn particle_volume(&self) -> Option<f64> {
        match self.dimension()? {
            1 => Some(1.0),
            2 => Some(PI / 4.0),
            3 => Some(PI / 6.0),
            _ => None,
        }
    }

    pub(crate) fn field(&self, key: &'static str) -> Option<&'static str> {
        self.fields(key).next()
    }

    /// The header row, then the rows of data.
    pub(crate) fn rows(&self) -> impl Iterator<Item = Vec<&'static str>> + use<> {
        let lines = self.text.lines().filter(|line| !line.starts_with('#'));
        lines.map(|line| line.split(',').collect())
    }

    fn fields(&self, key: &'static str) -> impl Iterator<Item = &'static str> + use<> {
        let lines = self.text.lines();
        lines.filter_map(move |line| {
            line.strip_prefix("# ")?
                .strip_prefix(key)?
                .strip_prefix(": ")
        })
    }

    fn number(&self, key: &'static str) -> Option<f64> {
        self.field(key)?.parse().ok()
    }

    fn interval(&self, key: &'static str) -> Option<(f64, f64)> {
        let (low, high) = self.field(key)?.split_once(':')?;
        Some((low.parse().ok()?, high.parse().ok()?))
    }
}
