//! The panic that is reported is the one that happened, and a fatal one keeps its message.

use std::sync::Mutex;

use expect_test::expect;
use lawcheck::{Domain, law};

use crate::snapshot::assert_snapshot;
use crate::{assert_has, printed_by, result};

fn numbers() -> Domain<u32> {
    Domain::<u32>::arbitrary()
}

#[test]
fn a_poisoned_lock_does_not_hide_the_panic_that_poisoned_it() {
    let lock = Mutex::new(());
    let text = result(law!("locked", (n in numbers()) => {
        let _held = lock.lock().unwrap();
        assert!(*n < 1000, "too great");
        true
    }))
    .to_string();
    assert_snapshot(
        &text,
        expect![[r#"
        panicked  locked on u32   (expected to hold)
          { let _held = lock.lock().unwrap(); assert!(*n < 1000, "too great"); true }
          n = 4294967295
          panic: too great (at tests/library/panics.rs:LINE)
          The code keeps state, so there may be a smaller case. Tried again, it panicked: called `Result::unwrap()` on an `Err` value: PoisonError { .. } (at tests/library/panics.rs:LINE).
          replay: suite.only("locked").seed(0).assert();
    "#]],
    );
    assert!(
        !text.contains("n = 0\n") && !text.contains("flaky"),
        "{text}"
    );
}

#[test]
fn a_panic_does_not_shrink_into_another() {
    // The first list to panic is long; those that shrinking meets on its way panic elsewhere.
    let lists = Domain::<u8>::arbitrary().vec();
    let seen = std::cell::Cell::new(false);
    let text = result(law!("two", (list in lists) => {
        seen.set(seen.get() || list.len() >= 30);
        assert!(list.len() < 30, "long");
        assert!(!seen.get(), "short");
        true
    }))
    .to_string();
    assert_has(&text, &["panic: long", &format!("{:?}", [0; 30])]);
}

#[test]
fn a_panic_in_a_drop_aborts_with_both_messages() {
    struct Touchy;
    impl Drop for Touchy {
        fn drop(&mut self) {
            assert!(!std::thread::panicking(), "the second fault");
        }
    }
    let printed = printed_by(&[], || {
        law!("fatal", (n in numbers()) => {
            let _touchy = Touchy;
            assert!(*n < 1000, "the first fault");
            true
        })
        .assert();
    });
    assert_has(&printed, &["the first fault (at ", "the second fault (at "]);
}

#[test]
fn a_panic_that_cannot_unwind_keeps_its_message() {
    extern "C" fn callback(n: u32) -> bool {
        assert!(n < 1000, "too great");
        true
    }
    let printed = printed_by(&[], || {
        law!("fatal", (n in numbers()) => callback(*n)).assert();
    });
    assert_has(&printed, &["too great", "cannot unwind"]);
}

#[test]
fn the_backtrace_is_that_of_the_shrunk_case() {
    #[inline(never)]
    fn culprit(n: u32) -> bool {
        assert!(n < 1000);
        true
    }
    let print = || {
        print!(
            "{}",
            result(law!("traced", (n in numbers()) => culprit(*n)))
        )
    };
    let printed = printed_by(&[("RUST_BACKTRACE", "1")], print);
    assert_has(&printed, &["n = 1000\n", "backtrace:", "::culprit"]);
    assert!(!printed.contains("lawcheck::engine::search"), "{printed}");
    assert!(!printed_by(&[], print).contains("backtrace:"));
}
