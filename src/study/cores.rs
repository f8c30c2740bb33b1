//! Shares the processor's cores among independent runs.

use std::collections::BTreeMap;
use std::num::NonZero;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// `cores`, or for 0 all that the process may use.
pub(super) fn or_all(cores: usize) -> usize {
    if cores > 0 { cores } else { thread::available_parallelism().map_or(1, NonZero::get) }
}

/// Calls `work` on each item, as many at a time as `cores` allows when an item keeps
/// `threads(item)` of them busy. No item is started after the first error.
pub(super) fn share<T: Sync, E: Send>(
    cores: usize,
    items: &[T],
    threads: impl Fn(&T) -> usize,
    work: impl Fn(&T) -> Result<(), E> + Sync,
) -> Result<(), E> {
    let mut by_threads: BTreeMap<usize, Vec<&T>> = BTreeMap::new();
    for item in items {
        by_threads.entry(threads(item).max(1)).or_default().push(item);
    }
    by_threads.into_iter().try_for_each(|(threads, items)| {
        let (next, outcome) = (AtomicUsize::new(0), Mutex::new(Ok(())));
        let worker = || {
            while let Some(item) = items.get(next.fetch_add(1, Ordering::Relaxed)) {
                if let Err(error) = work(item) {
                    next.store(items.len(), Ordering::Relaxed);
                    *outcome.lock().expect("nothing panics under this lock") = Err(error);
                }
            }
        };
        thread::scope(|scope| {
            for _ in 1..(cores / threads).min(items.len()) {
                // If the system refuses a thread, the others do its share.
                if thread::Builder::new().spawn_scoped(scope, worker).is_err() {
                    break;
                }
            }
            worker();
        });
        outcome.into_inner().expect("nothing panics under this lock")
    })
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    #[test]
    fn every_item_runs_and_the_cores_are_never_oversubscribed() {
        let (busy, done) = (AtomicUsize::new(0), AtomicUsize::new(0));
        let work = |&threads: &usize| {
            let now = busy.fetch_add(threads, Ordering::SeqCst) + threads;
            thread::sleep(Duration::from_millis(2));
            busy.fetch_sub(threads, Ordering::SeqCst);
            done.fetch_add(1, Ordering::SeqCst);
            if now <= 4 { Ok(()) } else { Err(now) }
        };
        assert_eq!(share(4, &[1, 2, 3, 4].repeat(8), |&threads| threads, work), Ok(()));
        assert_eq!(done.into_inner(), 32);
    }
}
