//! The keys of a batch's study file.

use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::{Batch, Variant};
use crate::study::StudyError;
use crate::study::file::{Base, Cargo, Keys, NumberList, StudyFile};
use crate::study::runs::SlurmSettings;

const MOST_RUNS: usize = 1_000_000;
/// Every pair of variants is tested.
const MOST_VARIANTS: usize = 500;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Tables {
    #[serde(rename = "format")]
    _format: IgnoredAny,
    job: Option<PathBuf>,
    cargo: Vec<Cargo>,
    seeds: Option<NumberList>,
    settings: toml::Table,
    variant: Vec<toml::Table>,
    slurm: SlurmSettings,
}

pub(super) fn read(path: &Path) -> Result<Batch, StudyError> {
    let (file, tables) = StudyFile::read::<Tables>(path)?;
    let base = file.base(tables.job.as_deref(), tables.settings)?;
    let variants = variants(&file, tables.variant, &base)?;
    let instances = file.instances("cargo", &tables.cargo)?;
    file.check_jobs(&base, &instances)?;
    let seeds = tables.seeds.map_or(vec![1], |NumberList(seeds)| seeds.as_slice().to_vec());
    let runs = instances.len().saturating_mul(variants.len()).saturating_mul(seeds.len());
    if runs > MOST_RUNS {
        return Err(
            file.error("seeds", format!("{runs} runs are past the limit of {MOST_RUNS}; split the study"))
        );
    }
    Ok(Batch { file, base, instances, variants, seeds, slurm: tables.slurm })
}

fn variants(file: &StudyFile, tables: Vec<toml::Table>, base: &Base) -> Result<Vec<Variant>, StudyError> {
    if tables.len() > MOST_VARIANTS {
        return Err(
            file.error("variant", format!("a batch takes {MOST_VARIANTS} variants at most; try `tune`"))
        );
    }
    let mut variants: Vec<Variant> = Vec::new();
    for (number, mut table) in (1..).zip(tables) {
        let place = format!("variant.{number}");
        let refuse = |message| file.error(&format!("{place}.name"), message);
        let name = match table.remove("name") {
            Some(toml::Value::String(name)) if !name.trim().is_empty() => name,
            _ => return Err(refuse("a variant needs a `name` in quotes")),
        };
        if variants.iter().any(|earlier| earlier.name == name) {
            return Err(refuse("another variant has this name; rename one"));
        }
        variants.push(Variant { name, keys: file.keys(&place, table, base)? });
    }
    if variants.is_empty() {
        variants.push(Variant { name: "default".into(), keys: Keys::new() });
    }
    Ok(variants)
}
