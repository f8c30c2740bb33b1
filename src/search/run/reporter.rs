//! Keeps a run's history, and tells the observer.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::{Observer, Progress};
use crate::model::Layout;
use crate::search::Milestone;
use crate::search::evaluation::Clock;

const TICK: Duration = Duration::from_millis(100);
const MOST_MILESTONES: usize = 512;

pub struct Reporter<'a, 'o> {
    clock: &'a Clock,
    observer: Option<Mutex<Watch<'o>>>,
    history: Mutex<Vec<Milestone>>,
    /// Those of the round under way included.
    evaluations: AtomicU64,
    /// In microseconds of the clock.
    next_tick: AtomicU64,
}

type Watch<'o> = &'o mut dyn Observer;

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'a, 'o> Reporter<'a, 'o> {
    pub fn new(clock: &'a Clock, observer: Option<Watch<'o>>, history: Vec<Milestone>) -> Self {
        let (evaluations, next_tick) = Default::default();
        Self {
            clock,
            observer: observer.map(Mutex::new),
            history: Mutex::new(history),
            evaluations,
            next_tick,
        }
    }

    pub fn history(&self) -> Vec<Milestone> {
        lock(&self.history).clone()
    }

    /// Adds a new best layout to the history.
    pub fn record(&self, best: Milestone, layout: &dyn Fn() -> Layout) {
        let mut history = lock(&self.history);
        if history.len() >= MOST_MILESTONES {
            *history = history.iter().step_by(2).copied().collect();
        }
        history.push(best);
        log::debug!(
            "{:.3} s, {} evaluations: {:.2}% full",
            best.seconds,
            best.evaluations,
            100.0 * best.utilisation
        );
        if let Some(observer) = &self.observer {
            let (mut observer, progress) = (lock(observer), self.progress(best.evaluations, best));
            observer.improved(&progress);
            observer.new_best(&progress, layout);
        }
    }

    /// Sets the count of evaluations right, between two rounds.
    pub fn round_ended(&self, evaluations: u64) {
        self.evaluations.store(evaluations, Ordering::Relaxed);
        self.tick(evaluations);
    }

    /// Any worker calls this before an evaluation, so that long rounds do not starve the observer.
    pub fn pulse(&self) {
        if self.observer.is_some() {
            self.tick(self.evaluations.fetch_add(1, Ordering::Relaxed));
        }
    }

    fn tick(&self, evaluations: u64) {
        let is_due = || self.clock.elapsed().as_micros() as u64 >= self.next_tick.load(Ordering::Relaxed);
        if let Some(observer) = self.observer.as_ref().filter(|_| is_due())
            && let Ok(mut observer) = observer.try_lock()
            && let Some(&best) = lock(&self.history).last().filter(|_| is_due())
        {
            observer.tick(&self.progress(evaluations, best));
            self.next_tick.store((self.clock.elapsed() + TICK).as_micros() as u64, Ordering::Relaxed);
        }
    }

    fn progress(&self, evaluations: u64, best: Milestone) -> Progress {
        let (seconds, spent) = (self.clock.elapsed().as_secs_f64(), self.clock.share_spent(evaluations));
        Progress { seconds, evaluations, spent, best }
    }
}
