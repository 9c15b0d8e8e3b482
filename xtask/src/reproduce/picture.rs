//! Compares two PNG files by what they show, so that neither the encoder nor a
//! coordinate rounded the other way counts as a change.

use png::{Decoder, DecodingError, Transformations};

/// How far a colour channel may stray, out of 255.
const SHADE_TOLERANCE: u8 = 8;

/// Antialiasing can leave a few odd pixels where a vertex moves; a changed digit leaves more.
const STRAY_PIXELS: usize = 8;

struct Picture {
    width: usize,
    height: usize,
    colours: Vec<[u8; 3]>,
}

pub(super) fn difference(found: &[u8], expected: &[u8]) -> Option<String> {
    let (found, expected) = match (Picture::decode(found), Picture::decode(expected)) {
        (Ok(found), Ok(expected)) => (found, expected),
        (Err(error), _) | (_, Err(error)) => return Some(format!("not a PNG image ({error})")),
    };
    let [has, needs] = [&found, &expected].map(|p| format!("{}×{}", p.width, p.height));
    if has != needs {
        return Some(format!("it is {has} pixels, not {needs}"));
    }
    let strays = found.strays_from(&expected) + expected.strays_from(&found);
    (strays > STRAY_PIXELS).then(|| format!("it shows another picture ({strays} pixels differ)"))
}

impl Picture {
    fn decode(bytes: &[u8]) -> Result<Self, DecodingError> {
        let mut decoder = Decoder::new(bytes);
        decoder.set_transformations(Transformations::normalize_to_color8());
        let mut reader = decoder.read_info()?;
        let mut buffer = vec![0; reader.output_buffer_size()];
        let frame = reader.next_frame(&mut buffer)?;
        let colour = |pixel: &[u8]| match *pixel {
            [red, green, blue, ..] => [red, green, blue],
            _ => [pixel[0]; 3],
        };
        let pixels = buffer.chunks_exact(frame.color_type.samples());
        Ok(Self {
            width: frame.width as usize,
            height: frame.height as usize,
            colours: pixels.map(colour).collect(),
        })
    }

    /// Counts the pixels whose colour `other` does not reach within one pixel of the same place.
    fn strays_from(&self, other: &Self) -> usize {
        let pairs = self.colours.iter().zip(&other.colours).enumerate();
        pairs
            .filter(|&(at, (ours, theirs))| ours != theirs && !other.spans(at, *ours))
            .count()
    }

    fn spans(&self, at: usize, colour: [u8; 3]) -> bool {
        let near = |centre: usize, size: usize| centre.saturating_sub(1)..size.min(centre + 2);
        let around = near(at / self.width, self.height).flat_map(|y| {
            near(at % self.width, self.width).map(move |x| self.colours[y * self.width + x])
        });
        colour.iter().enumerate().all(|(channel, &shade)| {
            let shades = || around.clone().map(|colour| colour[channel]);
            shades().any(|s| s <= shade.saturating_add(SHADE_TOLERANCE))
                && shades().any(|s| s >= shade.saturating_sub(SHADE_TOLERANCE))
        })
    }
}
