//! The variants side by side.
//!
//! A block is an instance and a seed. Only blocks that every variant has finished count, so that no
//! variant looks good for having run the easier instances.

use std::fmt;

use super::results::Row;
use crate::report::markup::printable;
use crate::study::file::Instance;
use crate::study::runs::Figures;
use crate::study::stats::{SIGNIFICANCE, holm, mean, show_p, signed_rank_test, standard_deviation};

/// A heading, and the figure whose mean stands under it.
type Mean = (&'static str, fn(&Figures) -> Option<f64>);

const MEANS: [Mean; 3] = [
    ("containers", |figures| Some(figures.containers as f64)),
    ("price", |figures| figures.price),
    ("value", |figures| figures.value),
];

/// How one variant did.
pub(super) struct Standing<'a> {
    pub name: &'a str,
    finished: usize,
    failed: usize,
    /// One for each block that counts; none if the variant has no result at all.
    pub runs: Vec<&'a Figures>,
}

impl Standing<'_> {
    pub fn costs(&self) -> Vec<f64> {
        self.each(|figures| figures.cost)
    }

    fn each(&self, figure: impl Fn(&Figures) -> f64) -> Vec<f64> {
        self.runs.iter().map(|figures| figure(figures)).collect()
    }
}

pub(super) struct Standings<'a> {
    pub variants: Vec<Standing<'a>>,
    /// The instance of each block that counts.
    pub blocks: Vec<&'a Instance>,
}

impl<'a> Standings<'a> {
    /// `rows` come block by block, each with its `variants` in the same order.
    pub fn new(rows: &'a [Row<'a>], variants: usize) -> Self {
        let figures = |row: &'a Row| row.outcome.as_ref()?.as_ref().ok();
        let column = |variant: usize| rows.iter().skip(variant).step_by(variants);
        // A variant that always fails must not empty the table for the others.
        let present: Vec<usize> =
            (0..variants).filter(|&v| column(v).any(|row| figures(row).is_some())).collect();
        let is_whole =
            |block: &&'a [Row]| !present.is_empty() && present.iter().all(|&v| figures(&block[v]).is_some());
        let blocks: Vec<&[Row]> = rows.chunks(variants).filter(is_whole).collect();
        let standing = |variant: usize| Standing {
            name: rows[variant].variant,
            finished: column(variant).filter(|row| row.outcome.is_some()).count(),
            failed: column(variant).filter(|row| matches!(row.outcome, Some(Err(_)))).count(),
            runs: blocks.iter().filter_map(|block| figures(&block[variant])).collect(),
        };
        Self {
            variants: (0..variants).map(standing).collect(),
            blocks: blocks.iter().map(|block| block[0].instance).collect(),
        }
    }

    /// The variants that have runs to compare, each with its place in the study.
    pub fn compared(&self) -> impl Iterator<Item = (usize, &Standing<'a>)> {
        self.variants.iter().enumerate().filter(|(_, variant)| !variant.runs.is_empty())
    }

    /// The least cost on each block.
    pub fn best_costs(&self) -> Vec<f64> {
        let costs_on = |block: usize| self.compared().map(move |(_, variant)| variant.runs[block].cost);
        (0..self.blocks.len()).map(|block| costs_on(block).fold(f64::INFINITY, f64::min)).collect()
    }

    /// Those that say something of these runs.
    fn means(&self) -> Vec<Mean> {
        let runs = || self.variants.iter().flat_map(|variant| &variant.runs);
        let is_telling = |&(heading, figure): &Mean| match heading {
            "containers" => runs().any(|run| run.containers > 1),
            _ => runs().any(|run| figure(run).is_some()),
        };
        MEANS.into_iter().filter(is_telling).collect()
    }

    pub fn headings(&self) -> Vec<String> {
        let means = self.means().into_iter().map(|(heading, _)| heading);
        let rest = ["utilisation", "mean cost", "std dev", "best", "wins", "seconds", "against the leader"];
        ["variant", "runs", "failed"].into_iter().chain(means).chain(rest).map(String::from).collect()
    }

    /// A line for each variant, under the [`headings`](Self::headings).
    pub fn table(&self) -> Vec<Vec<String>> {
        let (best_costs, means) = (self.best_costs(), self.means());
        let show =
            |number: Option<f64>, unit| number.map_or("-".into(), |number| format!("{number:.2}{unit}"));
        let line = |(variant, verdict): (&Standing, String)| {
            let costs = variant.costs();
            let mut cells =
                vec![printable(variant.name), variant.finished.to_string(), variant.failed.to_string()];
            for (_, figure) in &means {
                let figures: Vec<f64> = variant.runs.iter().filter_map(|run| figure(run)).collect();
                cells.push(show(mean(&figures), ""));
            }
            cells.extend([
                show(mean(&variant.each(|figures| 100.0 * figures.utilisation)), "%"),
                show(mean(&costs), ""),
                show(standard_deviation(&costs), ""),
                show(costs.iter().copied().reduce(f64::min), ""),
                costs.iter().zip(&best_costs).filter(|(cost, best)| cost == best).count().to_string(),
                show(mean(&variant.each(|figures| figures.seconds)), ""),
                verdict,
            ]);
            cells
        };
        self.variants.iter().zip(self.verdicts()).map(line).collect()
    }

    /// How the table is to be read.
    pub fn legend(&self) -> String {
        format!(
            "Cost is the percentage of space wasted, or of value left over, over the {} pair(s) of instance and seed that all variants finished.\n\
             A tie is a win for each. p is from Wilcoxon's signed-rank test, with Holm's correction.",
            self.blocks.len()
        )
    }

    /// Each variant against the one with the least mean cost. That one is picked after the fact, so
    /// the correction is for all pairs of variants.
    fn verdicts(&self) -> Vec<String> {
        let mut verdicts = vec!["-".to_string(); self.variants.len()];
        let costs: Vec<Vec<f64>> = self.variants.iter().map(Standing::costs).collect();
        let compared: Vec<usize> = self.compared().map(|(index, _)| index).collect();
        let total = |variant: usize| costs[variant].iter().sum::<f64>();
        let Some(leader) = compared.iter().copied().min_by(|&a, &b| total(a).total_cmp(&total(b))) else {
            return verdicts;
        };
        verdicts[leader] = "leader".into();
        let pairs =
            compared.iter().flat_map(|&a| compared.iter().filter(move |&&b| a < b).map(move |&b| (a, b)));
        let pairs: Vec<_> = pairs.map(|(a, b)| if b == leader { (b, a) } else { (a, b) }).collect();
        let tests: Vec<_> = pairs.iter().map(|&(a, b)| signed_rank_test(&costs[a], &costs[b])).collect();
        let p_values = holm(&tests.iter().map(|test| test.p_value).collect::<Vec<_>>());
        for (pair, &(_, other)) in pairs.iter().enumerate().filter(|(_, pair)| pair.0 == leader) {
            let words = match (p_values[pair] < SIGNIFICANCE, tests[pair].first_is_lower) {
                (false, _) => "not significant",
                (true, true) => "worse",
                (true, false) => "better by ranks",
            };
            verdicts[other] = format!("{words} ({})", show_p(p_values[pair]));
        }
        verdicts
    }
}

impl fmt::Display for Standings<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines = [vec![self.headings()], self.table()].concat();
        let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0);
        for line in &lines {
            let [name, numbers @ .., verdict] = line.as_slice() else { continue };
            write!(f, "{name:<0$}", width(0))?;
            for (column, number) in (1..).zip(numbers) {
                write!(f, "  {number:>0$}", width(column))?;
            }
            writeln!(f, "  {verdict}")?;
        }
        write!(f, "\n{}", self.legend())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::StopReason;

    const FAILED: f64 = -1.0;
    const PENDING: f64 = -2.0;

    fn table<const N: usize>(blocks: &[[f64; N]]) -> Vec<String> {
        let instance = Instance { name: "load".into(), path: "load".into(), number: None };
        let outcome = |cost: f64| match cost {
            PENDING => None,
            FAILED => Some(Err("broken".into())),
            _ => Some(Ok(Figures {
                cost,
                utilisation: 1.0 - cost / 100.0,
                containers: 1,
                depth: "1".into(),
                height: None,
                price: None,
                value: None,
                unplaced: 0,
                evaluations: 1,
                seconds: 0.5,
                stop: StopReason::Complete,
                history: Vec::new(),
            })),
        };
        let row = |(&cost, variant)| Row { instance: &instance, variant, seed: 1, outcome: outcome(cost) };
        let rows: Vec<Row> =
            blocks.iter().flat_map(|block| block.iter().zip(["a", "b", "c"])).map(row).collect();
        Standings::new(&rows, N).table().iter().map(|line| line.join("|")).collect()
    }

    #[test]
    fn variants_are_tested_against_the_leader_with_a_correction_for_all_pairs() {
        // Eight wins in eight have p = 2 / 256, and three pairs make that 0.023.
        let mut blocks = [[12.0, 10.0, 10.0]; 8];
        blocks[0] = [20.0, 18.0, 19.0];
        assert_eq!(
            table(&blocks),
            [
                "a|8|0|87.00%|13.00|2.83|12.00|0|0.50|worse (p = 0.023)",
                "b|8|0|89.00%|11.00|2.83|10.00|8|0.50|leader",
                "c|8|0|88.88%|11.12|3.18|10.00|7|0.50|not significant (p = 1.000)",
            ]
        );
    }

    #[test]
    fn a_variant_gains_nothing_by_missing_a_hard_instance() {
        assert_eq!(
            table(&[[5.0, 6.0, FAILED], [50.0, PENDING, FAILED], [40.0, FAILED, FAILED]]),
            [
                "a|3|0|95.00%|5.00|-|5.00|1|0.50|leader",
                "b|2|1|94.00%|6.00|-|6.00|0|0.50|not significant (p = 1.000)",
                "c|3|3|-|-|-|-|0|-|-",
            ]
        );
    }
}
