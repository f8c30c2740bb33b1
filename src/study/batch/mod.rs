//! Runs cargo × variants × seeds, and compares the variants.

mod file;
mod page;
mod plots;
mod results;
mod shard;
mod standings;

use std::path::Path;

use self::results::Row;
pub use self::shard::Shard;
use self::standings::Standings;
use super::file::{Base, Instance, Keys, StudyFile, Warnings};
use super::runs::{SlurmSettings, Store, Trial};
use super::{Runner, StudyError};
use crate::formats::text::printable;
use crate::formats::write_or_keep;

const CSV: &str = "results.csv";
const PAGE: &str = "results.html";

/// The study file of `boxsweep batch`, read and verified.
///
/// ```
/// use boxsweep::study::{Batch, Runner, Shard};
///
/// let folder = tempfile::tempdir()?;
/// let study = folder.path().join("study.toml");
/// std::fs::write(folder.path().join("cubes.txt"), "1\n1\n9 4 4\n1\n1 2 1 2 1 2 1 8\n")?;
/// std::fs::write(&study, "cargo = ['*.txt']\nseeds = '1-3'\nsettings.search.evaluations = 10")?;
///
/// let report = Batch::read(&study)?.run(folder.path().join("out"), Shard::default(), &Runner::new())?;
/// assert_eq!((report.finished, report.runs), (3, 3));
/// println!("{}", report.table);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Batch {
    file: StudyFile,
    base: Base,
    instances: Vec<Instance>,
    variants: Vec<Variant>,
    seeds: Vec<u64>,
    slurm: SlurmSettings,
}

#[derive(Debug)]
struct Variant {
    name: String,
    keys: Keys,
}

/// Where a batch stands, over all its shards.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BatchReport {
    /// The runs of the whole study.
    pub runs: usize,
    /// Those that have a row in `results.csv`, failed ones included.
    pub finished: usize,
    /// The runs of this shard that had been made before.
    pub reused: usize,
    /// Why runs of this shard failed, a printable line for each cause.
    pub failures: Vec<String>,
    /// The tasks that Slurm lost, a line each. Their runs are made when the batch is resumed.
    pub lost: Vec<String>,
    /// The variants side by side, for a terminal.
    pub table: String,
}

/// A row, and the run that fills it unless its job was refused.
type Entry<'a> = (Row<'a>, Option<Trial>);

impl Batch {
    /// Reads a study file. Paths in it are relative to that file.
    ///
    /// # Errors
    /// A key is unknown, a value is wrong, or a pattern matches no file.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, StudyError> {
        file::read(path.as_ref())
    }

    /// Makes the runs of `shard` that `folder` does not hold yet, and then writes `results.csv` and
    /// `results.html` there for all that has finished. Other shards may use the folder meanwhile.
    ///
    /// # Errors
    /// No run at all can be made, the folder cannot be written, Slurm refuses the jobs, or the batch
    /// is cancelled. A run that fails is no error, but part of the report.
    pub fn run(
        &self,
        folder: impl AsRef<Path>,
        shard: Shard,
        runner: &Runner,
    ) -> Result<BatchReport, StudyError> {
        let folder = folder.as_ref();
        let entries = self.plan(runner)?;
        let trials: Vec<&Trial> = shard.part_of(&entries).filter_map(|(_, trial)| trial.as_ref()).collect();
        let mut workload = runner.open(folder, &shard.to_string(), &self.slurm, trials.len())?;
        for name in [CSV, PAGE] {
            self.file.check_output(&folder.join(name), &self.base, &self.instances)?;
        }
        let lost = workload.complete(&trials);
        let rows = self.publish(folder, &entries, &workload.store);
        let (lost, rows) = (lost?, rows?);
        let describe = |row: &Row| {
            let cause = row.outcome.as_ref()?.as_ref().err()?;
            Some(printable(&format!("{}: {}", row.instance, cause.replace('\n', " "))))
        };
        let mut failures: Vec<String> = shard.part_of(&rows).filter_map(describe).collect();
        failures.sort();
        failures.dedup();
        Ok(BatchReport {
            runs: rows.len(),
            finished: rows.iter().filter(|row| row.outcome.is_some()).count(),
            reused: workload.reused,
            failures,
            lost,
            table: Standings::new(&rows, self.variants.len()).to_string(),
        })
    }

    /// By instance, then seed, then variant.
    fn plan(&self, runner: &Runner) -> Result<Vec<Entry<'_>>, StudyError> {
        for (number, variant) in (1..).zip(&self.variants) {
            self.file.check_decoder(
                &format!("variant.{number}"),
                &variant.keys,
                &self.base,
                &runner.decoder,
            )?;
        }
        let (mut entries, mut warnings, mut refusal) = (Vec::new(), Warnings::default(), None);
        for instance in &self.instances {
            runner.go_on()?;
            let prepare = |variant: &Variant| {
                let task = self.base.task(instance, &variant.keys)?;
                warnings.log(instance, &task);
                self.base.recipe(instance, &variant.keys, &task, &runner.decoder).map_err(StudyError::Plan)
            };
            let recipes: Vec<Result<_, StudyError>> = self.variants.iter().map(prepare).collect();
            for &seed in &self.seeds {
                for (variant, recipe) in self.variants.iter().zip(&recipes) {
                    let outcome = recipe.as_ref().err().map(|error| Err(error.to_string()));
                    let trial = recipe.as_ref().ok().map(|recipe| Trial::new(recipe.clone(), seed));
                    entries.push((Row { instance, variant: &variant.name, seed, outcome }, trial));
                }
            }
            refusal = refusal.or(recipes.into_iter().find_map(Result::err));
        }
        refusal.filter(|_| entries.iter().all(|(_, trial)| trial.is_none())).map_or(Ok(entries), Err)
    }

    /// Writes the two files, and again until the store has nothing newer. So whichever shard writes
    /// last, its files miss no run of a shard that has ended.
    fn publish<'a>(
        &self,
        folder: &Path,
        entries: &[Entry<'a>],
        store: &Store,
    ) -> Result<Vec<Row<'a>>, StudyError> {
        let mut rows: Vec<Row> = entries.iter().map(|(row, _)| row.clone()).collect();
        let gather = |rows: &mut [Row]| {
            let mut is_newer = false;
            for (row, (_, trial)) in rows.iter_mut().zip(entries) {
                if let (Some(trial), None | Some(Err(_))) = (trial, &row.outcome) {
                    let outcome = store.get(&trial.key);
                    is_newer |= outcome != row.outcome;
                    row.outcome = outcome;
                }
            }
            is_newer
        };
        let write = |name: &str, content: Vec<u8>| {
            let path = folder.join(name);
            write_or_keep(&path, content).map_err(StudyError::writing(&path))
        };
        let title = self.file.path.file_name().unwrap_or_default().to_string_lossy();
        gather(&mut rows);
        loop {
            let page =
                write(PAGE, page::html(&title, &rows, &Standings::new(&rows, self.variants.len())).into());
            write(CSV, results::csv(&rows)).and(page)?;
            if !gather(&mut rows) {
                return Ok(rows);
            }
        }
    }
}
