//! Every run of a batch with its outcome so far, and the file `results.csv`.

use crate::report::markup::inert;
use crate::study::file::Instance;
use crate::study::runs::Outcome;

const COLUMNS: &str = "cargo,instance,variant,seed,status,cost,utilisation,containers,depth,unplaced,\
                       evaluations,seconds,stop,error,height,price,value";

/// One run.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Row<'a> {
    pub instance: &'a Instance,
    pub variant: &'a str,
    pub seed: u64,
    /// `None` until it has finished.
    pub outcome: Option<Outcome>,
}

/// The finished runs, one a line.
pub(super) fn csv(rows: &[Row]) -> Vec<u8> {
    let mut writer = csv::Writer::from_writer(format!("{COLUMNS}\n").into_bytes());
    for row in rows {
        let number = row.instance.number.map_or(String::new(), |number| number.to_string());
        let mut fields = vec![inert(&row.instance.name), number, inert(row.variant), row.seed.to_string()];
        match &row.outcome {
            None => continue,
            Some(Ok(figures)) => fields.extend([
                "ok".into(),
                format!("{:.6}", figures.cost),
                format!("{:.6}", figures.utilisation),
                figures.containers.to_string(),
                figures.depth.clone(),
                figures.unplaced.to_string(),
                figures.evaluations.to_string(),
                format!("{:.3}", figures.seconds),
                format!("{:?}", figures.stop).to_lowercase(),
                String::new(),
                figures.height.clone().unwrap_or_default(),
                figures.price.map_or(String::new(), |price| price.to_string()),
                figures.value.map_or(String::new(), |value| value.to_string()),
            ]),
            Some(Err(cause)) => {
                fields.push("failed".into());
                let rest = COLUMNS.split(',').skip(fields.len());
                fields
                    .extend(rest.map(|column| if column == "error" { inert(cause) } else { String::new() }));
            }
        }
        writer.write_record(fields).expect("rows of one length go into memory");
    }
    writer.into_inner().expect("memory takes every write")
}
