use std::collections::HashSet;
use std::path::Path;

use resum_report::{Axis, Figure, HeatMap, ImageFormat, Plot, Trace};

const FIRST_COLOUR: &str = "#0072B2";

fn plot(trace: Trace) -> Plot {
    Plot::new(Axis::linear("x"), Axis::linear("y")).with(trace)
}

/// The points of each line of the first style.
fn pieces(plot: &Plot) -> Vec<Vec<(i32, i32)>> {
    let svg = plot.svg().unwrap();
    let lines = svg
        .lines()
        .filter(|l| l.starts_with("<polyline") && l.contains(FIRST_COLOUR));
    let point = |text: &str| {
        text.split_once(',')
            .map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap()))
    };
    let points = |line: &str| {
        line.split("points=\"")
            .nth(1)
            .unwrap()
            .split(' ')
            .filter_map(point)
            .collect()
    };
    lines.map(points).collect()
}

#[test]
fn lines_are_open_at_poles_and_gaps_only() {
    let count = |f: fn(f64) -> f64| pieces(&plot(Trace::sampled("", 0.0, 1.0, f))).len();
    assert_eq!(count(|x| (20.0 * x).sin()), 1);
    assert_eq!(count(|x| 1.0 / (x - 0.4321)), 2);
    assert_eq!(count(|x| 500.0 + 1.0 / (x - 0.4321)), 2);
    assert_eq!(count(|x| 1.0 / (x - 0.5)), 2);
    assert_eq!(count(|x| ((x - 0.3) * (x - 0.6)).sqrt()), 2);
    assert_eq!(
        pieces(&plot(
            Trace::sampled("", 0.0, 1.0, |x| x).breaks_at([0.333])
        ))
        .len(),
        2
    );
}

#[test]
fn lines_are_clipped_to_the_frame() {
    let axis = |label| Axis::linear(label).range(0.0, 1.0);
    let through = |points: [(f64, f64); 2]| {
        pieces(&Plot::new(axis("x"), axis("y")).with(Trace::line("", points)))
    };
    assert_eq!(
        through([(-5.0, -5.0), (7.0, 7.0)]),
        through([(0.0, 0.0), (1.0, 1.0)])
    );
    assert!(through([(2.0, 0.0), (3.0, 1.0)]).is_empty());
}

#[test]
fn curves_differ_in_dash_and_stay_small() {
    let mut figure = Plot::new(Axis::linear("x"), Axis::linear("y"));
    for k in 1..=12 {
        figure.push(Trace::sampled(format!("order {k}"), 0.0, 1.0, |x| {
            x.powi(k)
        }));
    }
    let svg = figure.svg().unwrap();
    let dashes = svg
        .split("stroke-dasharray=\"")
        .skip(1)
        .map(|rest| rest.split('"').next());
    assert_eq!(dashes.collect::<HashSet<_>>().len(), 12);
    assert!(svg.len() < 15_000, "{} bytes", svg.len());
    assert_eq!(svg, figure.svg().unwrap());
}

#[test]
fn styles_differ_as_lines_and_as_markers() {
    let ends = [(0.0, 0.0), (1.0, 1.0)];
    for trace in [Trace::line("", ends), Trace::points("", ends)] {
        let svg = |style| plot(trace.clone().style(style)).svg().unwrap();
        let in_grey = |style| {
            let svg = svg(style);
            let parts = svg.split('#').skip(1);
            parts.map(|part| &part[6..]).collect::<String>()
        };
        assert_eq!((0..196).map(svg).collect::<HashSet<_>>().len(), 196);
        assert_eq!((0..14).map(in_grey).collect::<HashSet<_>>().len(), 14);
        assert!(svg(usize::MAX).ends_with("</svg>\n"));
    }
}

fn many_methods(count: usize, name: &str) -> Plot {
    let traces = (0..count).map(|k| Trace::joined(format!("{name} {k}"), [(k as f64, 1.0)]));
    traces.fold(Plot::new(Axis::linear("x"), Axis::log("y")), Plot::with)
}

#[test]
fn the_legend_names_every_trace_or_counts_it() {
    let svg = many_methods(202, "method").svg().unwrap();
    assert!((0..144).all(|k| svg.contains(&format!(">method {k}<"))));
    assert!(svg.contains(">and 6 more<"));
}

#[test]
fn a_long_legend_stays_inside_the_image() {
    for (count, words) in [(12, 1), (15, 4), (13, 50), (150, 1)] {
        let bytes = many_methods(count, &"Padé ".repeat(words)).png().unwrap();
        let mut reader = png::Decoder::new(bytes.as_slice()).read_info().unwrap();
        let mut image = vec![0; reader.output_buffer_size()];
        let line = reader.next_frame(&mut image).unwrap().line_size;
        let white = |bytes: &[u8]| bytes.iter().all(|&byte| byte == 255);
        let mut rows = image.chunks(line);
        assert!(rows.all(|row| white(&row[..15]) && white(&row[line - 15..])));
        assert!(white(&image[image.len() - 5 * line..]), "{count}");
    }
}

#[test]
fn any_data_can_be_drawn() {
    let (nan, inf) = (f64::NAN, f64::INFINITY);
    let awkward = [
        0.0,
        1.0,
        1.0 + 1e-15,
        1.0 + 1e-10,
        -1.0,
        5e-324,
        1e-299,
        1e299,
        f64::MAX,
        f64::MIN,
        inf,
        -inf,
        nan,
    ];
    for (a, b) in awkward.iter().flat_map(|&a| awkward.map(|b| (a, b))) {
        for axis in [
            Axis::linear("x"),
            Axis::integer("x"),
            Axis::log("x"),
            Axis::log("x").range(a, b),
        ] {
            let mut map = HeatMap::new("L", "M", axis.clone());
            map.set(0, 0, Some(a));
            map.set(usize::MAX, 1, Some(b));
            let figures: [&dyn Figure; 3] = [
                &Plot::new(axis.clone(), axis)
                    .with(Trace::line("line", [(a, a), (b, b), (a, b)]))
                    .with(Trace::band("band", [(a, a, b), (b, b, a)]))
                    .with(Trace::error_bars("bars", [(a, b, a, b)]))
                    .with(Trace::vertical("rule", a))
                    .with(Trace::points("none", [])),
                &Plot::complex_plane("x").with(Trace::points("", [(a, b)])),
                &map,
            ];
            for svg in figures.map(|figure| figure.svg().unwrap()) {
                assert!(
                    svg.len() < 30_000 && !svg.contains("NaN") && !svg.contains("214748"),
                    "{a} {b}"
                );
            }
        }
    }
}

#[test]
fn labels_stay_text() {
    let label = format!("<polyline/>&\u{0}{}", "long ".repeat(10_000));
    let figure = Plot::new(Axis::linear(&label), Axis::log(&label))
        .title(&label)
        .with(Trace::line(&label, []));
    let svg = figure.svg().unwrap();
    assert!(svg.contains("&lt;polyline/&gt;&amp;�") && svg.contains('…'));
    assert!(!svg.contains("<polyline/>") && !svg.contains('\0'));
}

#[test]
fn a_png_shows_the_curve() {
    let bytes = plot(Trace::sampled("", 0.0, 1.0, |x| x * x)).png().unwrap();
    let mut reader = png::Decoder::new(bytes.as_slice()).read_info().unwrap();
    let mut image = vec![0; reader.output_buffer_size()];
    assert_eq!(reader.next_frame(&mut image).unwrap().width, 1500);
    assert!(
        image
            .chunks(3)
            .filter(|pixel| pixel == &[0, 114, 178])
            .count()
            > 2000
    );
}

#[test]
fn the_extension_names_the_format() {
    assert_eq!(
        ImageFormat::from_path(Path::new("a.PNG")),
        Ok(ImageFormat::Png)
    );
    assert!(ImageFormat::from_path(Path::new("a.pdf")).is_err());
}
