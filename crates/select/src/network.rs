//! A small smooth network, and its form as text.

use std::fmt::Write;

use ndarray::{Array2, ArrayView2, Axis};

/// Dense layers. The last row of each holds its constants.
#[derive(Clone, Debug, PartialEq)]
pub struct Network {
    /// The name of each input.
    pub inputs: Vec<String>,
    /// A row for each input of the layer, and a column for each of its outputs.
    pub layers: Vec<Array2<f64>>,
}

/// A smooth max(0, x).
pub fn ramp(x: f64) -> f64 {
    (x + (x * x + 1.0).sqrt()) / 2.0
}

impl Network {
    /// The output of each layer, with a row for each row of `inputs`.
    pub fn activations(&self, inputs: ArrayView2<f64>) -> Vec<Array2<f64>> {
        let mut outputs: Vec<Array2<f64>> = Vec::new();
        for (depth, layer) in self.layers.iter().enumerate() {
            let before = outputs.last().map_or(inputs.view(), |last| last.view());
            let (factors, constants) = layer.view().split_at(Axis(0), layer.nrows() - 1);
            let mut output = before.dot(&factors) + constants;
            if depth + 1 < self.layers.len() {
                output.mapv_inplace(ramp);
            }
            outputs.push(output);
        }
        outputs
    }

    /// The output of the last layer.
    pub fn output(&self, inputs: ArrayView2<f64>) -> Array2<f64> {
        self.activations(inputs).pop().unwrap_or_default()
    }

    /// A line for each row: its name, then its weights. A line `constant` ends each layer.
    pub(crate) fn write(&self, text: &mut String) {
        for (depth, layer) in self.layers.iter().enumerate() {
            for (index, row) in layer.rows().into_iter().enumerate() {
                let name = match index + 1 == layer.nrows() {
                    true => "constant".to_owned(),
                    false if depth == 0 => self.inputs[index].clone(),
                    false => format!("unit-{}", index + 1),
                };
                let weights: Vec<_> = row.iter().map(|weight| format!("{weight:7.3}")).collect();
                let _ = writeln!(text, "{name:24}{}", weights.join(" "));
            }
        }
    }

    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (mut inputs, mut layers) = (Vec::new(), Vec::<Array2<f64>>::new());
        let (mut weights, mut rows) = (Vec::new(), 0);
        for line in text.lines().filter(|line| !line.is_empty()) {
            let mut words = line.split_whitespace();
            let name = words.next()?;
            for word in words {
                weights.push(word.parse().ok()?);
            }
            rows += 1;
            if name == "constant" {
                layers
                    .last()
                    .is_none_or(|before| before.ncols() + 1 == rows)
                    .then_some(())?;
                let shape = (std::mem::take(&mut rows), weights.len());
                let weights = std::mem::take(&mut weights);
                layers.push(Array2::from_shape_vec((shape.0, shape.1 / shape.0), weights).ok()?);
            } else if layers.is_empty() {
                inputs.push(name.to_owned());
            }
        }
        (rows == 0 && !layers.is_empty()).then_some(Self { inputs, layers })
    }
}
