//! `resum compare`: every method at every order, as a report in a directory.

mod reference;

use std::fs;
use std::path::{Path, PathBuf};

use resum::analysis::LoadedSeries;
use resum::compare::{Comparison, Listing, Outcome};
use resum::input::parse_range;
use resum::report::FileSet;
use resum::schema;

use crate::args::{Format, KnownArgs, SamplingArgs, SeriesArgs};
use crate::failure::Failure;
use crate::host::{Host, Reply};
use crate::options::MethodOptions;
use crate::output::Page;
use crate::progress::Progress;
use crate::series::{self, set};
use reference::{ReadingArgs, file_name};

const EXAMPLES: &str = "\
Examples:
  resum compare hard-spheres --reference mklm --out spheres
  resum compare virial.csv --where T=2 --reference md.csv --range 0:0.8 --out t2
  resum compare hard-disks --reference md.csv --x-column rho --density --out disks
  resum compare 1,1,2,5,14,42,132 --out catalan      no reference: methods against each other

Open DIR/index.html for the report.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The directory for index.html, scores.csv, the figures and the LaTeX tables
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Replace files in DIR that are not part of a resum report
    #[arg(long)]
    force: bool,
    /// A file of values, or a built-in equation or table (see `resum datasets`)
    #[arg(long, value_name = "FILE|NAME")]
    reference: Option<PathBuf>,
    /// Score from A to B, in the variable of the series [default: as far as the reference goes]
    #[arg(long, value_name = "A:B", value_parser = parse_range)]
    range: Option<(f64, f64)>,
    /// The highest order [default: all, up to 30]
    #[arg(long, value_name = "K")]
    order: Option<usize>,
    /// What to print: the finding as text or JSON, or the scores as CSV
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    series: SeriesArgs,
    #[command(flatten)]
    reading: ReadingArgs,
    #[command(flatten)]
    known: KnownArgs,
    #[command(flatten)]
    tuning: MethodOptions<false>,
    #[command(flatten)]
    sampling: SamplingArgs,
}

pub(crate) fn run(args: &Args, host: &Host) -> Result<Reply, Failure> {
    if args.out.exists() && !args.out.is_dir() {
        return Err(Failure::bad_input(format!(
            "--out needs a directory, and {} is a file",
            args.out.display()
        )));
    }
    let series = args.series.load(host)?;
    let mut comparison = args.comparison(&series);
    comparison = host
        .methods
        .iter()
        .copied()
        .fold(comparison, Comparison::custom);
    comparison = set(comparison, host.reference.clone(), Comparison::reference);
    if let ([limit], None, None) = (&series.points(&[])[..], args.range, &args.reference) {
        comparison = comparison.range(0.0, limit.to_f64());
    }
    if let Some(path) = &args.reference {
        comparison = args
            .reading
            .add_reference(comparison, path, &args.series, &series)?;
    }
    let progress = Progress::start("comparing", host);
    let outcome = comparison.progress(progress.counter()).run();
    let outcome =
        outcome.map_err(|error| Failure::bad_input(format!("{}: {error}", series.name())))?;
    let files = outcome.files().map_err(Failure::bad_input)?;
    drop(progress);
    args.spare_inputs(&files)?;
    if let Some(path) = resum::compare::foreign_file(&files, &args.out).filter(|_| !args.force) {
        return Err(Failure::bad_input(format!(
            "{} is not part of a resum report, and would be replaced: choose another --out, or add --force",
            path.display()
        )));
    }
    crate::interrupt::held(host, || files.write(&args.out))?;

    let mut warnings = series.warnings().clone();
    for warning in outcome.warnings() {
        warnings.add(warning.code, warning.message);
    }
    let result = match args.format {
        Format::Text => text(&outcome, &series, &args.out),
        Format::Json => schema::to_json(&schema::Comparison::new(&outcome, &files, &warnings)),
        Format::Csv => outcome.scores_table().csv(),
    };
    Ok(Reply::new(result, &warnings))
}

impl Args {
    fn comparison(&self, series: &LoadedSeries) -> Comparison {
        let study = series.study();
        let mut comparison =
            Comparison::new(self.sampling.tell(self.known.tell(self.tuning.tell(study))));
        comparison = match series.info() {
            Some(info) => comparison.data_set(info),
            None => comparison
                .title(self.title(series))
                .symbols("x", series.function())
                .note(format!("Series: {}.", series.description().join("; "))),
        };
        for warning in series.warnings().iter() {
            comparison = comparison.warning(warning.code, &warning.message);
        }
        comparison = set(comparison, self.known_text(), Comparison::note);
        comparison = set(comparison, self.order, Comparison::order);
        comparison = set(comparison, self.sampling.samples, Comparison::samples);
        set(comparison, self.range, |comparison, (from, to)| {
            comparison.range(from, to)
        })
    }

    /// The file without its folders, which mean nothing to whoever is sent the report.
    fn title(&self, series: &LoadedSeries) -> String {
        let filters = self
            .series
            .filters
            .iter()
            .map(|filter| format!(", {filter}"));
        file_name(Path::new(series.name())) + &filters.collect::<String>()
    }

    fn known_text(&self) -> Option<String> {
        let KnownArgs {
            exponent_at_infinity,
            terms_at_infinity,
            step_at_infinity,
            singularity,
        } = &self.known;
        let facts = [
            ("exponent at infinity", exponent_at_infinity),
            ("step at infinity", step_at_infinity),
            ("singularity at", singularity),
        ];
        let given = facts
            .iter()
            .filter_map(|(name, value)| Some(format!("{name} {}", value.as_ref()?)));
        let options = self
            .tuning
            .given()
            .map(|(_, option, value)| format!("{} {value}", option.noun));
        let terms = (!terms_at_infinity.is_empty())
            .then(|| format!("{} terms at infinity", terms_at_infinity.len()));
        let given: Vec<String> = given.chain(terms).chain(options).collect();
        (!given.is_empty()).then(|| format!("Given to every method: {}.", given.join(", ")))
    }

    /// Refuses to write over a file that was read.
    fn spare_inputs(&self, files: &FileSet) -> Result<(), Failure> {
        let inputs = self.reference.iter().chain([&self.series.series]);
        let inputs: Vec<PathBuf> = inputs
            .filter_map(|path| fs::canonicalize(path).ok())
            .collect();
        let is_input =
            |path: &PathBuf| fs::canonicalize(path).is_ok_and(|path| inputs.contains(&path));
        match files
            .iter()
            .map(|(name, _)| self.out.join(name))
            .find(is_input)
        {
            Some(path) => Err(Failure::bad_input(format!(
                "the report would replace its own input {}: choose another --out",
                path.display()
            ))),
            None => Ok(()),
        }
    }
}

fn text(outcome: &Outcome, series: &LoadedSeries, out: &Path) -> String {
    let mut page = Page::default();
    series::describe(&mut page, series);
    page.heading("Comparison");
    // The sources and the reading of the series are above already.
    let is_new = |note: &&String| !note.starts_with("Series: ") && !note.starts_with("Source of ");
    outcome
        .notes()
        .iter()
        .filter(is_new)
        .for_each(|note| page.line(note));
    page.heading("Finding");
    outcome
        .finding()
        .iter()
        .for_each(|sentence| page.line(sentence));
    page.heading("Ranking");
    page.table(&outcome.table(Listing::Ranking));
    page.heading(&format!("Report: {}", out.join("index.html").display()));
    page.finish()
}
