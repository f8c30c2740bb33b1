//! Bad jobs get status 2, the place, the cause and a remedy.

use crate::sandbox::{CUBES, Sandbox};

#[test]
fn a_bad_line_is_named_and_shown() {
    // Each is appended to the box, from line 11 on.
    let cases = [
        ("wieght = 3", 11, "did you mean `weight`"),
        ("unit = \"cm\"", 11, "top of the job"),
        ("support = 1", 11, "under [rules]"),
        ("rotation = \"uprite\"", 11, "did you mean `upright`"),
        ("rotation = \"any\"\nvertical = [\"height\"]", 12, "keep one"),
        ("vertical = []", 11, "no side may point up"),
        ("weight = -1", 11, "0 or more"),
        ("weight = \"3 kg\"", 11, "without quotes"),
        ("weight = 1,5", 11, "not valid TOML"),
        ("rotation = “any”", 11, "straight quotes"),
        ("stop\u{a0}= 1", 11, "plain space"),
        ("stop = 0", 11, "counted from 1"),
        ("[[box]]\nlength = 1\nwidth = 1", 11, "`height` is missing"),
        ("[[obstacle]]\nx = 5\ny = 0\nz = 0\nwidth = 6\nheight = 1\ndepth = 1", 11, "inside the container"),
        ("[rules]\nsupport = 75", 12, "from 0 to 1"),
        ("[[rules]]\nsupport = 1", 11, "write [rules]"),
        ("[search]\ntime = \"soon\"", 12, "a time such as"),
        ("[search.genetic]\npopulation = 0", 12, "search.genetic.population"),
        ("[cargo]\nfiel = \"a.csv\"", 12, "did you mean `file`"),
        ("[cargo]\nfile = \"absent.csv\"", 12, "no file absent.csv"),
    ];
    for (addition, line, cause) in cases {
        let job = format!("{CUBES}{addition}\n");
        let shown = job.lines().nth(line - 1).unwrap();
        Sandbox::with_job(&job).run("run job.toml").refused(&[
            &format!("job.toml, line {line}:"),
            cause,
            shown,
        ]);
    }
}

#[test]
fn sizes_past_the_limits_are_refused() {
    let cases = [
        ("0", "more than 0"),
        ("-0.0", "more than 0"),
        ("-4", "more than 0"),
        ("nan", "finite"),
        ("inf", "finite"),
        ("1e300", "finite"),
        ("0.0000001", "6 decimals"),
        ("10.0000000000000001", "6 decimals"),
        ("50_000_000_001", "larger unit"),
        ("50000.000001", "round those"),
    ];
    for (length, cause) in cases {
        let job = CUBES.replace("length = 10", &format!("length = {length}"));
        Sandbox::with_job(&job).run("run job.toml").refused(&["line 7", cause]);
    }
}

#[test]
fn an_empty_or_huge_cargo_is_refused() {
    let sandbox = Sandbox::with_job(CUBES);
    sandbox.run("run job.toml --set box=[]").refused(&["empty"]);
    sandbox.run("run job.toml --set box.1.quantity=0").refused(&["empty"]);
    sandbox.run("run job.toml --set box.1.quantity=1000001").refused(&["at most 1000000"]);
    sandbox.run("run job.toml --set box.1.quantity=99999999999").refused(&["whole number"]);
    let name = "n".repeat(200);
    sandbox
        .run(&format!("run job.toml --set box.1.quantity=1000000 --set box.1.name={name}"))
        .refused(&["names"]);
    std::fs::File::create(sandbox.path("huge.toml")).unwrap().set_len(33 << 20).unwrap();
    sandbox.run("run huge.toml").refused(&["huge.toml", "32 MiB"]);
}

#[test]
fn contradictions_are_refused() {
    let in_container =
        |keys: &str| Sandbox::with_job(&CUBES.replace("[container]", &format!("[container]\n{keys}")));
    in_container("preset = \"20ft\"").run("run job.toml --unit cm").refused(&["line 3", "preset"]);
    in_container("depth = 5\nlength = 5").run("run job.toml").refused(&["line 3", "another name"]);
    in_container("").run("run job.toml --objective fill").refused(&["need a container depth"]);
    in_container("").run("run job.toml --set cargo.instance=2").refused(&["names none"]);
}

#[test]
fn overrides_are_as_strict_as_the_file() {
    let sandbox = Sandbox::with_job(CUBES);
    sandbox.run("run job.toml --set decoder.engin=sweep").refused(&["decoder.engin=sweep", "`engine`"]);
    sandbox.run("run job.toml --set container={width=1,hieght=2}").refused(&["`height`"]);
    sandbox.run("run job.toml --set box.2.quantity=1").refused(&["a list of 1"]);
    sandbox.run("run job.toml --set container.width.x=1").refused(&["has no key"]);
    sandbox.run("run job.toml --set search.seed").refused(&["KEY=VALUE"]);
    sandbox.run("run job.toml --width -5").refused(&["more than 0"]);
}

#[test]
fn a_newer_format_is_named_before_its_unknown_keys() {
    Sandbox::with_job("axles = 2\nformat = 2").run("run job.toml").refused(&["format 2", "update"]);
}

#[test]
fn a_file_given_to_the_wrong_command_is_sent_to_the_right_one() {
    let sandbox = Sandbox::with_job(CUBES);
    sandbox.write("order.xlsx", b"PK\x03\x04\x14\0\0\0");
    sandbox.write("order.csv", "l,w,h\n1,2,3");
    sandbox.run("pack job.toml").refused(&["boxsweep run"]);
    sandbox.run("run order.xlsx").refused(&["boxsweep pack"]);
    sandbox.run("run order.csv").refused(&["boxsweep pack"]);
    sandbox.run("pack absent.csv").refused(&["absent.csv", "check the name"]);
    sandbox.run("pack .").refused(&["directory"]);
}
