//! One law, stated once for all three tools, and a watch on its evaluations.

use std::cell::{Cell, RefCell};
use std::fmt::Debug;
use std::time::Duration;

use cpu_time::ThreadTime;
use lawcheck::Suite;
use lawcheck::engine::Property;

/// A law. The peers' forms take a seed and maybe a number of cases.
pub struct Contest {
    pub name: &'static str,
    pub property: fn() -> Property,
    /// What a user of lawcheck would call in place of `property`.
    pub family: Option<fn() -> Suite>,
    pub quickcheck: fn(u64, Option<u64>),
    pub proptest: fn(u64, Option<u64>),
}

macro_rules! contest {
    ($name:literal, ($($variable:ident: $type:ty),*) $(if $premise:expr)? => $claim:expr $(; by $family:expr)?) => {{
        #[allow(clippy::ptr_arg)]
        fn law($($variable: &$type),*) -> Option<bool> {
            $(
                let met: bool = $premise;
                met.then_some(())?;
            )?
            Some($crate::contest::watched($claim, &($($variable,)*)))
        }
        fn testable($($variable: $type),*) -> $crate::peers::Answer {
            $crate::peers::Answer(law($(&$variable),*))
        }
        $crate::contest::Contest {
            name: $name,
            property: || lawcheck::for_all!(($($variable in lawcheck::Domain::<$type>::arbitrary()),*)
                => law($($variable),*).map_or(lawcheck::Outcome::Unmet, Into::into)),
            family: None$(.or(Some((|| $family) as fn() -> lawcheck::Suite)))?,
            quickcheck: |seed, cases| {
                $crate::peers::quickcheck(seed, cases, testable as fn($($type),*) -> _)
            },
            proptest: |seed, cases| {
                $crate::peers::proptest(seed, cases, |($($variable,)*): ($($type,)*)| law($(&$variable),*))
            },
        }
    }};
}

/// What is done with the evaluations of a law.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Watch {
    /// Keep the failing cases.
    Failures,
    /// Keep the first failing case, and pass all others, so that none is shrunk.
    FirstFailure,
    /// Pass all cases.
    Nothing,
    /// Keep all cases.
    Cases,
}

/// What the watch saw.
#[derive(Default)]
pub struct Log {
    /// The time to the first failure.
    pub first_failure: Option<Duration>,
    /// Whether shrinking took too long, and was ended.
    pub is_cut_off: bool,
    /// The cases that were kept, as text; of failures, only the last.
    pub cases: Vec<String>,
}

/// How long quickcheck may shrink. It has no limit of its own, and takes
/// many seconds on a map of strings.
const SHRINKING_TIME: Duration = Duration::from_millis(40);

thread_local! {
    static IS_SHRINKING: Cell<bool> = const { Cell::new(false) };
    static WATCH: Cell<Watch> = const { Cell::new(Watch::Nothing) };
    static LOG: RefCell<(ThreadTime, Log)> = RefCell::new((ThreadTime::now(), Log::default()));
}

/// Runs `body` under a watch.
pub fn watch(kind: Watch, body: impl FnOnce()) -> Log {
    LOG.set((ThreadTime::now(), Log::default()));
    WATCH.set(kind);
    body();
    WATCH.set(Watch::Nothing);
    IS_SHRINKING.set(false);
    LOG.with_borrow_mut(|(_, log)| std::mem::take(log))
}

/// Whether shrinking is to end: at once if it is not watched, and otherwise after a while.
#[inline]
pub fn is_over() -> bool {
    IS_SHRINKING.get()
        && LOG.with_borrow_mut(|(start, log)| {
            let deadline = log.first_failure.unwrap_or_default() + SHRINKING_TIME;
            log.is_cut_off = WATCH.get() == Watch::Nothing || start.elapsed() > deadline;
            log.is_cut_off
        })
}

pub fn has_failed() -> bool {
    LOG.with_borrow(|(_, log)| log.first_failure.is_some())
}

/// Whether the tool is to be told that the law holds on `case`.
#[inline]
pub fn watched(holds: bool, case: &dyn Debug) -> bool {
    std::hint::black_box(holds) && WATCH.get() != Watch::Cases || record(holds, case)
}

#[cold]
fn record(holds: bool, case: &dyn Debug) -> bool {
    let kind = WATCH.get();
    LOG.with_borrow_mut(|(start, log)| {
        if !holds && kind != Watch::Nothing {
            IS_SHRINKING.set(true);
            log.first_failure.get_or_insert_with(|| start.elapsed());
        }
        match kind {
            Watch::Failures => log.cases = vec![format!("{case:?}")],
            Watch::Cases => log.cases.push(format!("{case:?}")),
            Watch::FirstFailure => WATCH.set(Watch::Nothing),
            Watch::Nothing => return true,
        }
        holds
    })
}
