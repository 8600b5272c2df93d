//! How a program begins and ends, and the state that lasts in between.

use crate::collectors::{self, Choice};
use crate::heap::{Collector, Heap};
use crate::os::{self, Global};
use crate::program::{self, Program};
use crate::settings::Settings;
use crate::{failure, io, stack};

// SAFETY (of each exported name in this crate): nothing else that is linked begins with `tiger_`.
#[unsafe(export_name = "tiger_heap")]
pub static HEAP: Global<Heap> = Global::new(Heap::new(Settings::NONE, 0));

static COLLECTOR: Global<Option<&'static mut dyn Collector>> = Global::new(None);

pub fn with_collector<R>(work: impl FnOnce(&mut dyn Collector) -> R) -> R {
    COLLECTOR.with(|collector| work(collector.as_deref_mut().expect("the program has started")))
}

/// The compiled `main` jumps here.
#[unsafe(no_mangle)]
extern "C" fn tiger_start(program: &'static Program) -> ! {
    program::set_running(program);
    follow_parent();
    io::initialise();
    let settings = Settings::from_environment();
    let has_minor_collections =
        matches!(program.collector, Choice::Generational | Choice::Counting);
    if !has_minor_collections && os::variable(c"TIGER_NURSERY").is_some() {
        io::report(format_args!(
            "warning: TIGER_NURSERY has no effect: this program's collector makes no minor collections"
        ));
    }
    let stack_top = stack::create(settings.stack);
    HEAP.with(|heap| {
        *heap = Heap::new(settings, stack_top);
        COLLECTOR.with(|collector| *collector = Some(collectors::create(program, heap)));
    });
    // SAFETY: the stack is fresh.
    unsafe { stack::run_on(stack_top, program.main) };
    tiger_exit(0)
}

/// `tiger run` gives its process id, so that killing it ends the program too.
fn follow_parent() {
    let parent = os::variable(c"TIGER_PARENT").and_then(|id| str::from_utf8(id).ok()?.parse().ok());
    if parent.is_some_and(|parent| !os::end_with_parent(parent)) {
        failure::fail(format_args!("runtime error: the process in TIGER_PARENT has ended"));
    }
}

#[unsafe(no_mangle)]
extern "C" fn tiger_exit(status: i64) -> ! {
    failure::written(io::flush());
    HEAP.with(Heap::report);
    os::_exit(status as i32)
}
