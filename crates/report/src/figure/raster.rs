//! A scene as a PNG image. Plotters leaves edges jagged, so it is drawn at twice the size and
//! averaged down.

use plotters::coord::Shift;
use plotters::prelude::*;

use super::geometry::{Point, dashes};
use super::output::{FigureError, drawing_error};
use super::scene::{Align, Label, Pen, Scene, pixel, pixels};
use super::text;

/// 300 dots per inch.
const PIXELS_PER_METRE: u32 = 11_811;

type Area<'a> = DrawingArea<BitMapBackend<'a>, Shift>;

pub(super) fn render(scene: &Scene) -> Result<Vec<u8>, FigureError> {
    let (width, height) = scene.size();
    let mut canvas = vec![0; 3 * width as usize * height as usize];
    {
        let area = BitMapBackend::with_buffer(&mut canvas, (width, height)).into_drawing_area();
        let line = |points: &[Point], pen: Pen| {
            let dashes = dashes(points, pen.dash);
            dashes.iter().try_for_each(|dash| stroke(&area, dash, pen))
        };
        scene.draw(&area, line, |label| write(&area, label))?;
    }
    encode(&halved(&canvas, width as usize), width / 2, height / 2).map_err(drawing_error)
}

/// A thick line with round joints. Plotters' own has spikes where segments are short.
fn stroke(area: &Area, points: &[Point], pen: Pen) -> Result<(), FigureError> {
    let half = f64::from(pen.width - 1) / 2.0;
    for (index, pair) in points.windows(2).enumerate() {
        let ((x0, y0), (x1, y1)) = (pair[0], pair[1]);
        let length = libm::hypot(x1 - x0, y1 - y0).max(f64::MIN_POSITIVE);
        let (dx, dy) = ((y1 - y0) / length * half, (x0 - x1) / length * half);
        let corners = [
            (x0 + dx, y0 + dy),
            (x1 + dx, y1 + dy),
            (x1 - dx, y1 - dy),
            (x0 - dx, y0 - dy),
        ];
        area.draw(&Polygon::new(pixels(&corners), pen.colour))
            .map_err(drawing_error)?;
        if index > 0 {
            area.draw(&Circle::new(pixel(pair[0]), half, pen.colour.filled()))
                .map_err(drawing_error)?;
        }
    }
    Ok(())
}

/// Plotters drops each glyph's side bearing, which spaces letters unevenly, so they are set here.
fn write(area: &Area, label: &Label) -> Result<(), FigureError> {
    let width = text::width(&label.text, label.size) as i32;
    let (x, y) = pixel(label.at);
    let baseline = (0.28 * label.size) as i32;
    for (along, down, coverage) in text::ink(&label.text, label.size) {
        let at = match label.align {
            Align::Left => (x + along, y + baseline + down),
            Align::Centre => (x + along - width / 2, y + baseline + down),
            Align::Right => (x + along - width, y + baseline + down),
            Align::Upright => (x + baseline + down, y - along + width / 2),
        };
        area.draw_pixel(at, &label.colour.mix(coverage))
            .map_err(drawing_error)?;
    }
    Ok(())
}

fn halved(canvas: &[u8], width: usize) -> Vec<u8> {
    let mut image = Vec::with_capacity(canvas.len() / 4);
    for rows in canvas.chunks_exact(6 * width) {
        let (upper, lower) = rows.split_at(3 * width);
        for (above, below) in upper.chunks_exact(6).zip(lower.chunks_exact(6)) {
            image.extend((0..3).map(|channel| {
                let four = [above, below].map(|row| [row[channel], row[channel + 3]]);
                let sum: u16 = four.into_iter().flatten().map(u16::from).sum();
                ((sum + 2) / 4) as u8
            }));
        }
    }
    image
}

fn encode(image: &[u8], width: u32, height: u32) -> Result<Vec<u8>, png::EncodingError> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_compression(png::Compression::Default);
    encoder.set_filter(png::FilterType::NoFilter);
    encoder.set_pixel_dims(Some(png::PixelDimensions {
        xppu: PIXELS_PER_METRE,
        yppu: PIXELS_PER_METRE,
        unit: png::Unit::Meter,
    }));
    let mut writer = encoder.write_header()?;
    writer.write_image_data(image)?;
    writer.finish()?;
    Ok(bytes)
}
