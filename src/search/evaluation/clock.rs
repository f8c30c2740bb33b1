//! When a search must end. The clock ends a search, and decides nothing else.

use std::time::{Duration, Instant};

use crate::search::settings::SearchSettings;
use crate::search::{Cancel, StopReason};

const DEFAULT_TIME: Duration = Duration::from_secs(10);
/// However short the time limit, the first layout gets this long.
const GRACE: Duration = Duration::from_millis(200);

pub struct Clock {
    started: Instant,
    /// Spent before the checkpoint that this search resumes.
    earlier: Duration,
    time: Option<Duration>,
    evaluations: Option<u64>,
    cancel: Cancel,
}

impl Clock {
    pub fn start(settings: &SearchSettings, cancel: Cancel) -> Self {
        let time = settings.time.or(settings.evaluations.is_none().then_some(DEFAULT_TIME));
        Self {
            started: Instant::now(),
            earlier: Duration::ZERO,
            time,
            evaluations: settings.evaluations,
            cancel,
        }
    }

    pub fn resumed_after(&self, earlier: Duration) -> Self {
        Self { earlier, cancel: self.cancel.clone(), ..*self }
    }

    pub fn elapsed(&self) -> Duration {
        self.earlier.saturating_add(self.started.elapsed())
    }

    /// Why the search must end now, if it must.
    pub fn alarm(&self) -> Option<StopReason> {
        if self.cancel.is_cancelled() {
            Some(StopReason::Interrupted)
        } else {
            self.time.is_some_and(|time| self.elapsed() >= time).then_some(StopReason::Time)
        }
    }

    /// Whether even a first layout must be cut short.
    pub fn is_overdue(&self) -> bool {
        self.elapsed() > GRACE && self.alarm().is_some()
    }

    /// The share used of the limit that is nearest.
    pub fn share_spent(&self, evaluations: u64) -> f64 {
        let of_time = self.time.map_or(0.0, |time| self.elapsed().div_duration_f64(time));
        let of_evaluations = self.evaluations.map_or(0.0, |limit| evaluations as f64 / limit as f64);
        of_time.max(of_evaluations).min(1.0)
    }
}
