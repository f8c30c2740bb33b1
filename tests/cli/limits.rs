//! Files past the limits are refused within a cap on memory and on processor time.

use crate::sandbox::{CUBES, Sandbox};

const CAPS: &str = "ulimit -v 1000000; ulimit -t 20";

#[test]
fn a_file_that_asks_for_too_much_is_refused_under_the_caps() {
    let cases = [
        ("pack", "99999999999\n1\n9 9 9\n1\n1 4 1 5 1 6 1 7".to_owned(), "holds 1"),
        ("pack", "1\n1\n9 9 9\n4000000000\n1 4 1 5 1 6 1 7".to_owned(), "limit"),
        ("pack", "1\n1\n9 9 9\n1\n1 4 1 5 1 6 1 4000000000".to_owned(), "at most 1000000"),
        ("pack", "l,w,h,qty\n1,2,3,1e12".to_owned(), "limit"),
        ("pack", format!("l,w,h\n{}", ",".repeat(1 << 20)), "columns"),
        ("run", format!("box = [{}]", "{a=1},".repeat(500_000)), "limit"),
        ("run", format!("box = [{}]", "1,".repeat(4_100_000)), "limit"),
        ("run", format!("k{} = 1\n", ".a".repeat(60)).repeat(10_000), "limit"),
        ("run", "a ".repeat(4_100_000), "limit"),
        ("run", format!("box = {}", "[".repeat(100_000)), "not valid TOML"),
        ("run", format!("{CUBES}[search.genetic]\npopulation = 4000000000"), "population"),
        ("run", format!("{CUBES}[search]\nthreads = 1000000"), "threads"),
        ("check", format!("{{\"a\": {}", "[".repeat(100_000)), "not a layout"),
        ("positions", "[".repeat(100_000), "the form is"),
    ];
    let sandbox = Sandbox::with_job("");
    for (command, content, cause) in cases {
        sandbox.write("input", content);
        sandbox.run_under(CAPS, &format!("{command} input")).refused(&[cause]);
    }
}

#[test]
fn a_file_without_end_is_refused_under_the_caps() {
    for command in ["pack", "run", "positions"] {
        Sandbox::with_job("").run_under(CAPS, &format!("{command} /dev/zero")).refused(&["limit of"]);
    }
}
