//! The main loop: run a round, report, save, and stop when a limit or a bound is reached.

use std::io;
use std::time::Duration;

use super::arena::{Arena, Ledger};
use super::candidate::{Score, room_used};
use super::checkpoint::Snapshot;
use super::context::Context;
use super::strategy::Strategy;
use super::worker::Halt;
use super::{Checkpoint, Milestone, Observer, Progress, Run, SolveError, StopReason};
use crate::decode::Step;
use crate::model::{Objective, Size};

const TICK: Duration = Duration::from_millis(100);
const SAVE_EVERY: Duration = Duration::from_secs(2);
const MOST_MILESTONES: usize = 512;

pub type Save<'a> = Box<dyn FnMut(&Checkpoint) -> io::Result<()> + Send + 'a>;

/// Who hears from the search.
#[derive(Default)]
pub struct Listeners<'a> {
    pub observer: Option<&'a mut dyn Observer>,
    pub save: Option<Save<'a>>,
}

/// Searches on from `snapshot`, and returns the best steps.
pub fn drive(
    context: &Context<'_>,
    snapshot: Snapshot,
    listeners: &mut Listeners<'_>,
) -> Result<(Vec<Step>, Run), SolveError> {
    let Snapshot { ledger, mut strategy, mut history, .. } = snapshot;
    let (clock, mut reported) = (context.clock, ledger.best.score);
    let mut arena = Arena::new(context, ledger);
    let (mut next_tick, mut next_save) = (Duration::ZERO, Duration::ZERO);
    let stop = loop {
        if let Some(reason) = reason_to_stop(context, &arena.ledger, &strategy) {
            break reason;
        }
        match strategy.advance(&mut arena) {
            Ok(()) => {}
            Err(Halt::Stop(reason)) => break reason,
            Err(Halt::Error(error)) => return Err(error),
        }
        if std::mem::replace(&mut reported, arena.ledger.best.score) != reported {
            record(context, &arena.ledger, &mut history, listeners);
        }
        if let (Some(observer), Some(&best), true) =
            (&mut listeners.observer, history.last(), clock.elapsed() >= next_tick)
        {
            observer.tick(&progress(context, &arena.ledger, best));
            next_tick = clock.elapsed() + TICK;
        }
        if clock.elapsed() >= next_save {
            save(context, &arena.ledger, &strategy, &history, listeners)?;
            next_save = clock.elapsed() + SAVE_EVERY;
        }
    };
    save(context, &arena.ledger, &strategy, &history, listeners)?;

    let ledger = arena.unfinished.unwrap_or(arena.ledger);
    if ledger.best.score != reported {
        record(context, &ledger, &mut history, listeners);
    }
    let is_optimal = stop != StopReason::Interrupted && context.goal.is_met_by(ledger.best.score);
    let (seed, seconds) = (context.settings.search.seed, clock.elapsed().as_secs_f64());
    let stop = if is_optimal { StopReason::Optimal } else { stop };
    Ok((ledger.best.steps, Run { seed, evaluations: ledger.evaluations, seconds, stop, history }))
}

fn reason_to_stop(context: &Context<'_>, ledger: &Ledger, strategy: &Strategy) -> Option<StopReason> {
    if ledger.best.score == Score::WORST {
        None
    } else if context.goal.is_met_by(ledger.best.score) {
        Some(StopReason::Optimal)
    } else if matches!(strategy, Strategy::Done) {
        Some(StopReason::Complete)
    } else if context.clock.evaluations_left(ledger.evaluations) == 0 {
        Some(StopReason::Evaluations)
    } else {
        context.clock.alarm()
    }
}

/// Adds the ledger's best layout to the history.
fn record(
    context: &Context<'_>,
    ledger: &Ledger,
    history: &mut Vec<Milestone>,
    listeners: &mut Listeners<'_>,
) {
    let Context { original, instance, blocks, clock, .. } = *context;
    let used = room_used(blocks, &ledger.best.steps);
    let (containers, depth) = (used.last as usize + 1, used.depth * instance.unit);
    let room = original.container().room();
    let room = if original.objective() == Objective::Depth { Size { depth, ..room } } else { room };
    let placed =
        (instance.problem.cargo_volume() - ledger.best.score.unplaced) * (instance.unit as u128).pow(3);
    let utilisation = placed as f64 / (room.volume().max(1) as f64 * containers as f64);
    let best = Milestone {
        seconds: clock.elapsed().as_secs_f64(),
        evaluations: ledger.evaluations,
        containers,
        depth,
        utilisation,
    };
    if history.len() >= MOST_MILESTONES {
        *history = history.iter().step_by(2).copied().collect();
    }
    history.push(best);
    log::debug!("{:.3} s, {} evaluations: {:.2}% full", best.seconds, best.evaluations, 100.0 * utilisation);
    if let Some(observer) = &mut listeners.observer {
        observer.improved(&progress(context, ledger, best));
    }
}

fn progress(context: &Context<'_>, ledger: &Ledger, best: Milestone) -> Progress {
    let (seconds, spent) =
        (context.clock.elapsed().as_secs_f64(), context.clock.share_spent(ledger.evaluations));
    Progress { seconds, evaluations: ledger.evaluations, spent, best }
}

fn save(
    context: &Context<'_>,
    ledger: &Ledger,
    strategy: &Strategy,
    history: &[Milestone],
    listeners: &mut Listeners<'_>,
) -> Result<(), SolveError> {
    let Some(save) = &mut listeners.save else { return Ok(()) };
    let checkpoint = Checkpoint::new(context, ledger, strategy, history).map_err(io::Error::from);
    checkpoint.and_then(|checkpoint| save(&checkpoint)).map_err(SolveError::Save)
}
