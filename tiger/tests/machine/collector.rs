//! The collectors, as their statistics show them. A test that names none is of the generational one.

use ryacc_tests::Run;
use tiger::Collector;

use crate::runtime::{ENDLESS_LIST, exhausted, without_backtrace};
use crate::subject::Subject;

const MEGABYTE: usize = 1 << 20;

/// What `TIGER_GC_STATS` printed.
struct Statistics(String);

impl Statistics {
    /// Runs a program, which must print `expected`.
    fn of(text: &str, switches: &[(&str, &str)], expected: &str) -> Statistics {
        Statistics::under(Collector::Generational, text, switches, expected)
    }

    fn under(
        collector: Collector,
        text: &str,
        switches: &[(&str, &str)],
        expected: &str,
    ) -> Statistics {
        let subject = Subject::new(text);
        let ran = subject
            .native(&format!("--gc {}", collector.name()))
            .env("TIGER_GC_STATS", "1")
            .envs(switches.iter().copied())
            .run()
            .exits(0);
        assert_eq!(ran.stdout, expected, "{collector:?}");
        Statistics(ran.stderr)
    }

    fn figure(&self, name: &str) -> usize {
        let figure = self.0.lines().find_map(|line| line.strip_prefix(&format!("gc: {name}: ")));
        figure
            .and_then(|figure| figure.parse().ok())
            .unwrap_or_else(|| panic!("no {name} in:\n{}", self.0))
    }

    fn collections(&self) -> usize {
        self.figure("minor collections") + self.figure("major collections")
    }
}

/// Builds a list of `length` records of two fields, and prints its sum.
fn list(length: usize) -> String {
    format!(
        "let type list = {{value: int, next: list}} var l: list := nil var sum := 0
         in for i := 1 to {length} do l := list{{value = 1, next = l}};
            while l <> nil do (sum := sum + l.value; l := l.next); printi(sum) end"
    )
}

#[test]
fn stress_collects_at_every_allocation() {
    assert_eq!(Statistics::of(&list(300), &[], "300").collections(), 0);
    let stressed = Statistics::of(&list(300), &[("TIGER_GC_STRESS", "1")], "300");
    assert_eq!((stressed.collections(), stressed.figure("bytes allocated")), (300, 300 * 24));
    assert!(stressed.figure("major collections") > 1);
}

#[test]
fn the_heap_grows_and_copying_stays_linear() {
    let statistics = Statistics::of(&list(2_000_000), &[], "2000000");
    assert!(statistics.figure("most bytes live") > 16 * MEGABYTE);
    assert!(statistics.figure("bytes copied") < 3 * statistics.figure("bytes allocated"));
}

#[test]
fn every_collector_survives_a_list_of_ten_million() {
    for collector in Collector::ALL {
        let statistics = Statistics::under(collector, &list(10_000_000), &[], "10000000");
        assert!(statistics.figure("most bytes live") > 64 * MEGABYTE, "{collector:?}");
        assert_eq!(statistics.figure("bytes allocated"), 10_000_000 * 24, "{collector:?}");
    }
}

#[test]
fn every_collector_reclaims_garbage_of_every_kind() {
    let text = r#"
        let type ints = array of int type box = {ints: ints, text: string, itself: box} var box: box := nil
        in for i := 1 to 6000 do (
             box := box{ints = ints[i] of 0, text = concat("a", chr(i / 100)), itself = nil};
             if i / 2 * 2 = i then box.itself := box);
           printi(ord(substring(box.text, 1, 1)) + box.ints[5999]) end"#;
    for collector in Collector::ALL {
        let switches = [("TIGER_HEAP", "2M"), ("TIGER_GC_LOG", "1")];
        let statistics = Statistics::under(collector, text, &switches, "60");
        assert!(statistics.figure("bytes allocated") > 100 * MEGABYTE);
        let logged = statistics.0.lines().filter(|line| line.contains(", kept "));
        assert_eq!(logged.count(), statistics.collections(), "{collector:?}");
    }
}

#[test]
fn every_collector_runs_out_of_memory_cleanly() {
    for collector in Collector::ALL {
        let subject = Subject::new(ENDLESS_LIST);
        subject.native(&format!("--gc {}", collector.name()));
        for limit in ["TIGER_HEAP=1M", "ulimit -v 60000;"] {
            let ran = subject.0.command("sh").args(["-c", &format!("{limit} ./program")]).run();
            assert_eq!(without_backtrace(ran), exhausted("out of memory"), "{collector:?}");
        }
    }
}

#[test]
fn counting_frees_a_long_list_without_tracing() {
    let text = "
        let type list = {next: list} var l: list := nil
        in for round := 1 to 20 do (l := nil; for i := 1 to 100000 do l := list{next = l}); printi(l <> nil) end";
    let statistics = Statistics::under(Collector::Counting, text, &[], "1");
    assert!(
        statistics.figure("minor collections") > 5 && statistics.figure("major collections") == 0
    );
}

#[test]
fn compaction_leaves_alone_what_has_no_garbage_below_it() {
    let statistics = Statistics::under(Collector::MarkCompact, &list(500_000), &[], "500000");
    assert!(statistics.collections() > 1 && statistics.figure("bytes copied") == 0);
}

#[test]
fn incremental_steps_grow_in_number_with_the_heap() {
    let log = Statistics::under(
        Collector::Incremental,
        &list(1_000_000),
        &[("TIGER_GC_LOG", "1")],
        "1000000",
    )
    .0;
    let steps = |line: &str| line.split_once(" us in ")?.1.split(' ').next()?.parse::<usize>().ok();
    let steps: Vec<usize> = log.lines().filter_map(steps).collect();
    assert!(steps.len() > 2 && steps[steps.len() - 1] > 4 * steps[0], "{log}");
}

#[test]
fn a_dead_variable_keeps_nothing_alive() {
    let text = "
        let type ints = array of int
            function nest(depth: int): int =
              if depth = 0 then 0 else let var a := ints[100000] of 1 var last := a[99999] in nest(depth - 1) + last end
        in printi(nest(50)) end";
    Statistics::of(text, &[("TIGER_HEAP", "4M")], "50");
}

#[test]
fn a_large_array_is_not_copied() {
    let text = "
        let type box = {value: int} type boxes = array of box
            var large := boxes[1000000] of box{value = 1} var sum := 0
        in for i := 1 to 2000000 do large[i / 20000] := box{value = 2};
           for i := 0 to 999999 do sum := sum + large[i].value; printi(sum) end";
    let statistics = Statistics::of(text, &[], "1000101");
    assert!(statistics.collections() > 5 && statistics.figure("bytes copied") < MEGABYTE);
}

#[test]
fn the_remembered_set_survives_stores_without_allocation() {
    let text = "
        let type box = {value: int} type boxes = array of box
            var old := boxes[300000] of nil var young := box{value = 1} var sum := 0
        in for round := 1 to 3 do (for i := 0 to 299999 do old[i] := nil; for i := 0 to 299999 do old[i] := young);
           for i := 1 to 1000000 do (young := box{value = 7}; old[0] := young);
           for i := 1 to 299999 do sum := sum + old[i].value; printi(sum) end";
    assert!(Statistics::of(text, &[], "299999").collections() > 0);
}

#[test]
fn deep_recursion_collects_seldom() {
    let text = "
        let type list = {next: list}
            function down(n: int, l: list): int = if n = 0 then 0 else down(n - 1, list{next = l}) / 2 + (l.next = nil)
        in printi(down(1000000, list{next = nil})) end";
    assert!(Statistics::of(text, &[("TIGER_NURSERY", "64K")], "1").collections() < 30);
}
