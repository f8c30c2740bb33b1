//! The main loop: run a round, report, save, and stop when a limit or a bound is reached.

use std::io;
use std::time::Duration;

use super::checkpoint::{Identity, Past};
use super::reporter::Reporter;
use super::{Checkpoint, Observer};
use crate::arrange::improve;
use crate::check::check_unsettled;
use crate::model::{Layout, Objective, Size};
use crate::search::evaluation::{Clock, Context, Halt, Rounds};
use crate::search::instance::Packing;
use crate::search::policy::TopSearch;
use crate::search::settings::Method;
use crate::search::{Milestone, Run, Solution, SolveError, StopReason};
use crate::settle::settle;

const SAVE_EVERY: Duration = Duration::from_secs(2);

pub type Save<'a> = Box<dyn FnMut(&Checkpoint) -> io::Result<()> + Send + 'a>;

pub struct Driver<'a, 'o> {
    pub context: Context<'a>,
    pub clock: &'a Clock,
    pub observer: Option<&'o mut dyn Observer>,
    pub save: Option<(Save<'o>, Identity)>,
}

impl Driver<'_, '_> {
    /// Searches on from `past`.
    pub fn drive(mut self, search: &mut dyn TopSearch, past: Past) -> Result<Solution, SolveError> {
        let (context, clock, settings) = (self.context, self.clock, &self.context.settings.search);
        let mut reported = search.best_stamp().filter(|_| !past.history.is_empty());
        let reporter = &Reporter::new(clock, self.observer.take(), past.history);
        let (seed, limit) = (settings.seed, settings.evaluations.unwrap_or(u64::MAX));
        let mut rounds =
            Rounds { clock, pulse: &|| reporter.pulse(), seed, limit, spent: past.spent, abandoned: 0 };
        let mut report = |search: &dyn TopSearch, evaluations: u64| {
            let is_new = std::mem::replace(&mut reported, search.best_stamp()) != reported;
            let Some(best) = is_new.then(|| search.best()).flatten() else { return Ok(()) };
            verify(context, &best)?;
            reporter.record(milestone(context, &best, clock, evaluations), &|| finish(context, &best));
            Ok::<(), SolveError>(())
        };

        let mut next_save = Duration::ZERO;
        report(search, rounds.spent.evaluations)?;
        let stop = loop {
            let is_spent = (rounds.spent.evaluations >= limit).then_some(StopReason::Evaluations);
            if let Some(reason) = search.best_stamp().and(search.end().or(is_spent).or(clock.alarm())) {
                break reason;
            }
            match search.advance(&mut rounds) {
                Ok(()) => {}
                Err(Halt::Stop(reason)) => break reason,
                Err(Halt::Error(error)) => return Err(error),
            }
            report(search, rounds.spent.evaluations)?;
            reporter.round_ended(rounds.spent.evaluations);
            if clock.elapsed() >= next_save {
                self.save(search, &rounds, reporter)?;
                next_save = clock.elapsed() + SAVE_EVERY;
            }
        };
        self.save(search, &rounds, reporter)?;
        let evaluations = rounds.spent.evaluations + rounds.abandoned;
        report(search, evaluations)?;

        let is_optimal = stop != StopReason::Interrupted && search.end() == Some(StopReason::Optimal);
        let (stop, seconds) =
            (if is_optimal { StopReason::Optimal } else { stop }, clock.elapsed().as_secs_f64());
        let run = Run {
            seed,
            evaluations,
            seconds,
            stop,
            history: reporter.history(),
            hurried: search.is_hurried(),
        };
        Ok(Solution {
            layout: finish(context, &search.best().unwrap_or_default()),
            lower_bound: search.lower_bound(),
            run,
        })
    }

    fn save(
        &mut self,
        search: &dyn TopSearch,
        rounds: &Rounds<'_>,
        reporter: &Reporter<'_, '_>,
    ) -> Result<(), SolveError> {
        let Some((save, identity)) = &mut self.save else { return Ok(()) };
        let past = Past {
            seconds: self.clock.elapsed().as_secs_f64(),
            spent: rounds.spent,
            history: reporter.history(),
        };
        let checkpoint =
            Checkpoint::new(*identity, self.context.reduction, search, past).map_err(io::Error::from);
        checkpoint.and_then(|checkpoint| save(&checkpoint)).map_err(SolveError::Save)
    }
}

/// A decoder from outside the crate is not taken on trust. A full check costs more than a decode,
/// so only a layout that has become the best gets one.
fn verify(context: Context<'_>, best: &[Packing]) -> Result<(), SolveError> {
    if context.plugins.decoder.is_none() {
        return Ok(());
    }
    // The boxes that have a rule may all be set aside, so the reduced problem is the judge.
    let (reduction, layout) = (context.reduction, Packing::layout(&context.reduction.problem, best));
    check_unsettled(&reduction.problem, &layout).map_err(|faults| {
        let by_name = check_unsettled(context.original, &reduction.restore(context.original, layout));
        SolveError::InvalidLayout(by_name.err().unwrap_or(faults))
    })
}

/// The layout that the user gets.
fn finish(context: Context<'_>, best: &[Packing]) -> Layout {
    let (problem, plugins) = (&context.reduction.problem, context.plugins);
    let mut layout = Packing::layout(problem, best);
    // Where the user has said how boxes are to be placed, they stay so.
    if context.settings.search.method != Method::Construct
        && plugins.decoder.is_none()
        && !plugins.judges_boxes()
    {
        improve(problem, &mut layout);
    }
    settle(problem, &mut layout);
    context.reduction.restore(context.original, layout)
}

fn milestone(context: Context<'_>, best: &[Packing], clock: &Clock, evaluations: u64) -> Milestone {
    let (original, unit) = (context.original, context.reduction.unit);
    let outline = Packing::outline(&context.reduction.problem, best);
    let (containers, depth) = (outline.containers(), outline.depth() * unit);
    let room = |container: usize| {
        let room = original.container_types()[outline.type_of(container)].room();
        match original.objective() {
            Objective::Depth => Size { depth, ..room },
            Objective::Height => Size { height: outline.height() * unit, ..room },
            _ => room,
        }
    };
    let space: f64 = (0..containers).map(|container| room(container).volume() as f64).sum();
    let utilisation = outline.volume() as f64 * (unit as f64 * unit as f64 * unit as f64) / space.max(1.0);
    Milestone { seconds: clock.elapsed().as_secs_f64(), evaluations, containers, depth, utilisation }
}
