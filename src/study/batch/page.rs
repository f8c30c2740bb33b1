//! The results of a batch as one HTML file, with no script and nothing to fetch.

use super::plots;
use super::results::Row;
use super::standings::{Standing, Standings};
use crate::report::markup::escape;
use crate::report::palette::colour;
use crate::study::stats::mean;

const STYLE: &str = include_str!("page.css");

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
             <h2>Mean utilisation over time</h2>\n<p>{}</p>\n{}<h2>Mean cost by instance</h2>\n{}",
            plots::gaps(standings),
            legend.join(" "),
            plots::progress(standings),
            by_instance(standings),
        );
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

fn by_instance(standings: &Standings) -> String {
    let costs: Vec<Vec<f64>> = standings.compared().map(|(_, variant)| variant.costs()).collect();
    let mut next_block = 0;
    let lines = standings.blocks.chunk_by(|a, b| a == b).map(|seeds| {
        let blocks = next_block..next_block + seeds.len();
        next_block = blocks.end;
        let means: Vec<f64> = costs.iter().filter_map(|costs| mean(&costs[blocks.clone()])).collect();
        let best = means.iter().copied().fold(f64::INFINITY, f64::min);
        let cell =
            |&cost: &f64| if cost == best { format!("<b>{cost:.2}</b>") } else { format!("{cost:.2}") };
        std::iter::once(escape(&seeds[0].to_string())).chain(means.iter().map(cell)).collect()
    });
    let names = standings.compared().map(|(index, variant)| label(index, variant));
    table(std::iter::once("instance".into()).chain(names).collect(), lines)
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
