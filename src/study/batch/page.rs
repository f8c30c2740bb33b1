//! The results of a batch as one HTML file, with no script and nothing to fetch.

use super::plots;
use super::results::Row;
use super::standings::{Standing, Standings};
use crate::report::markup::escape;
use crate::report::palette::colour;
use crate::study::file::Instance;
use crate::study::runs::Figures;
use crate::study::stats::mean;

const STYLE: &str = include_str!("page.css");
/// A heading, the figure under it, and which of two such is the better.
type Column = (&'static str, fn(&Figures) -> Option<f64>, fn(f64, f64) -> f64);
/// Each gets a table by instance, if the table of variants has it.
const BY_INSTANCE: [Column; 4] = [
    ("mean cost", |figures| Some(figures.cost), f64::min),
    ("containers", |figures| Some(figures.containers as f64), f64::min),
    ("price", |figures| figures.price, f64::min),
    ("value", |figures| figures.value, f64::max),
];
/// The variants that fit a sheet of paper side by side.
const MAX_COLUMNS: usize = 8;

pub(super) fn html(title: &str, rows: &[Row], standings: &Standings) -> String {
    let title = escape(title);
    let finished = rows.iter().filter(|row| row.outcome.is_some()).count();
    let mut page = format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{STYLE}</style>\n<h1>{title}</h1>\n\
         <p>{finished} of {} runs have finished.</p>\n<h2>Variants</h2>\n{}<p>{}</p>\n",
        rows.len(),
        by_variant(standings),
        escape(&standings.legend()),
    );
    if !standings.blocks.is_empty() {
        let legend: Vec<String> =
            standings.compared().map(|(index, variant)| label(index, variant)).collect();
        page += &format!(
            "<h2>Distance from the best</h2>\n\
             <p>On the same instance and seed. A box spans the quartiles, and its whiskers all the runs.</p>\n{}\
             <h2>Mean utilisation over time</h2>\n<p>{}</p>\n{}",
            plots::gaps(standings),
            legend.join(" "),
            plots::progress(standings),
        );
        let headings = standings.headings();
        for column in
            BY_INSTANCE.into_iter().filter(|column| headings.iter().any(|heading| heading == column.0))
        {
            let name = column.0.trim_start_matches("mean ");
            page += &format!("<h2>Mean {name} by instance</h2>\n{}", by_instance(standings, column));
        }
    }
    page + &failures(rows) + "</html>\n"
}

fn label(index: usize, variant: &Standing) -> String {
    format!(
        r#"<span class="key"><i style="background:{}"></i>{}</span>"#,
        colour(index),
        escape(variant.name)
    )
}

/// The cells are markup.
fn table(headings: Vec<String>, lines: impl Iterator<Item = Vec<String>>) -> String {
    let line = |tag: &str, cells: Vec<String>| format!("<tr><{tag}>{}\n", cells.join(&format!("<{tag}>")));
    let body: String = lines.map(|cells| line("td", cells)).collect();
    format!("<div class=\"wide\"><table>\n{}{body}</table></div>\n", line("th", headings))
}

fn by_variant(standings: &Standings) -> String {
    let lines = standings.table().into_iter().enumerate().map(|(index, cells)| {
        let figures = cells[1..].iter().map(|cell| escape(cell));
        std::iter::once(label(index, &standings.variants[index])).chain(figures).collect()
    });
    table(standings.headings(), lines)
}

/// The best of each line is in bold. Many variants take several tables.
fn by_instance(standings: &Standings, (_, figure, better): Column) -> String {
    let variants: Vec<_> = standings.compared().collect();
    let mut next_block = 0;
    let line = |seeds: &[&Instance]| {
        let blocks = next_block..next_block + seeds.len();
        next_block = blocks.end;
        let mean_of = |(_, variant): &(usize, &Standing)| {
            mean(&variant.runs[blocks.clone()].iter().filter_map(|run| figure(run)).collect::<Vec<_>>())
        };
        let means: Vec<_> = variants.iter().map(mean_of).collect();
        let best = means.iter().flatten().copied().reduce(better);
        let cell = |mean: Option<f64>| match mean {
            Some(number) if mean == best => format!("<b>{number:.2}</b>"),
            Some(number) => format!("{number:.2}"),
            None => "-".into(),
        };
        std::iter::once(escape(&seeds[0].to_string())).chain(means.into_iter().map(cell)).collect()
    };
    let lines: Vec<Vec<String>> = standings.blocks.chunk_by(|a, b| a == b).map(line).collect();
    let names = variants.iter().map(|&(index, variant)| label(index, variant));
    let headings: Vec<_> = std::iter::once("instance".into()).chain(names).collect();
    let part = |from: usize| {
        let cut = |cells: &Vec<String>| {
            cells[..1].iter().chain(cells[from..].iter().take(MAX_COLUMNS)).cloned().collect()
        };
        table(cut(&headings), lines.iter().map(cut))
    };
    (1..headings.len()).step_by(MAX_COLUMNS).map(part).collect()
}

fn failures(rows: &[Row]) -> String {
    let item = |row: &Row| {
        let cause = row.outcome.as_ref()?.as_ref().err()?;
        Some(format!(
            "<li>{}\n",
            escape(&format!("{}, {}, seed {}: {cause}", row.instance, row.variant, row.seed))
        ))
    };
    let items: String = rows.iter().filter_map(item).collect();
    if items.is_empty() { items } else { format!("<h2>Failed runs</h2>\n<ul>\n{items}</ul>\n") }
}
