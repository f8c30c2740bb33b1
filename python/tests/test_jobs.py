"""What `run` takes."""

import itertools
import json
import logging
import subprocess
import sys
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from types import MappingProxyType

import numpy
import pandas
import polars
import pytest

import boxsweep

ROW = {"width": 0.3, "height": 0.1}
QUICK = {"evaluations": 50}


def command(*arguments):
    return subprocess.run(
        [sys.executable, "-m", "boxsweep", *arguments], capture_output=True, text=True, check=False
    )


def boxes_of(box, **job):
    layout = boxsweep.run({"container": {"width": 9, "height": 9}, "box": box, "search": QUICK, **job})
    return layout.to_dict()["boxes"]


def test_a_file_a_mapping_and_the_command_agree(tmp_path, long_job):
    rows = "".join("[[box]]\n" + "".join(f"{k} = {v}\n" for k, v in box.items()) for box in long_job["box"])
    path = tmp_path / "job.toml"
    path.write_text(f"container = {{ width = 233, height = 220 }}\nsearch.evaluations = 50\n{rows}")
    expected = json.loads(command("run", path, "--out", "-").stdout)["placements"]
    for job in (path, str(path), MappingProxyType({**long_job, "search": QUICK})):
        assert boxsweep.run(job).to_dict()["placements"] == expected


@pytest.mark.parametrize("number", [float, numpy.float64, numpy.float32, Decimal, Fraction])
def test_a_number_means_what_it_prints_as(number):
    box = [
        {"length": 1, "width": number(w), "height": number("0.1"), "rotation": "fixed"}
        for w in ("0.1", "0.2")
    ]
    layout = boxsweep.run({"container": ROW, "box": box, "search": QUICK})
    assert (layout.depth, layout.utilisation) == (1, 1)


def test_rows_come_from_any_iterable_and_none_is_not_given():
    row = {
        "name": 'a "b"\n\\é\0',
        "length": numpy.int8(1),
        "width": 2,
        "height": 3,
        "quantity": 2.0,
        "weight": None,
    }
    for rows in ((row,), iter([row]), numpy.array([row]), [pandas.Series(row)], {1: row}.values()):
        [box] = boxes_of(rows, search={"time": timedelta(milliseconds=50), "seed": None})
        assert (box["name"], box["length"], box["quantity"], box["weight"]) == (row["name"], 1, 2, 0)


CELLS = {
    "Item": ["crate", "tin"],
    "Length (mm)": [40, 25],
    "Width (mm)": [30, 20],
    "Height (mm)": [10, 15],
    "Qty": [2, None],
    "Weight": [1.1, float("nan")],
    "Stackable": [True, False],
}


@pytest.mark.parametrize(
    "frame",
    [
        pandas.DataFrame(CELLS),
        pandas.DataFrame(CELLS).convert_dtypes().set_index("Item"),
        pandas.DataFrame(CELLS).astype({"Weight": "float32", "Item": "category"}),
        polars.DataFrame(CELLS),
        polars.DataFrame(CELLS, schema_overrides={"Weight": polars.Float32}),
    ],
)
def test_a_frame_is_read_as_a_cargo_file_is(frame, tmp_path):
    (tmp_path / "list.csv").write_text(",".join(CELLS) + "\ncrate,40,30,10,2,1.1,yes\ntin,25,20,15,1,,no\n")
    crate, tin = boxes = boxes_of(frame, unit="cm")
    assert (crate["length"], crate["weight"], tin["length"], tin["quantity"], tin["max_load"]) == (
        4,
        1.1,
        2.5,
        1,
        0,
    )
    assert boxes == boxes_of(None, unit="cm", cargo={"file": tmp_path / "list.csv"})


def test_the_columns_of_a_frame_can_be_named():
    frame = pandas.DataFrame({"a": [1], "b": [2], "c": [3]})
    [box] = boxes_of(frame, cargo={"columns": {"length": "c", "width": "a", "height": "b"}})
    assert (box["length"], box["width"], box["height"]) == (3, 1, 2)


def test_a_files_error_is_the_commands(tmp_path):
    path = tmp_path / "job.toml"
    path.write_text("[container]\nwidht = 3\n")
    for job in (path, tmp_path / "absent.toml"):
        with pytest.raises(boxsweep.InputError) as refusal:
            boxsweep.run(job)
        assert command("run", job).stderr == f"error: {refusal.value}\n"
    assert isinstance(refusal.value, ValueError)


CUBE = {"length": 1, "width": 1, "height": 1}
LOOP: dict = {}
LOOP["local"] = LOOP


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"search": {"metod": "local"}}, r'job\["search"\]: unknown key `metod`; did you mean `method`'),
        ({"box": [CUBE, {**CUBE, "width": -1}]}, r'job\["box"\]\[1\]: .*width'),
        ({"box": [{**CUBE, "weight": float("nan")}]}, "nan is no size"),
        ({"box": [{**CUBE, "width": 0.1 + 0.2}]}, "decimals"),
        ({"box": [{**CUBE, "width": True}]}, "expected a number"),
        ({"box": [{**CUBE, "quantity": 10**5000}]}, "too large"),
        ({"box": [{**CUBE, "name": object()}]}, "cannot hold <object"),
        ({"box": [{1: 2}]}, "key 1 is no string"),
        ({"box": []}, "cargo is empty"),
        ({"box": pandas.DataFrame({**CUBE, "length": [1, -2]})}, "(line|row) 3"),
        ({"box": itertools.repeat({"name": "x" * 10**6})}, "far too large"),
        ({"search": LOOP}, "holds itself"),
    ],
)
def test_bad_input_is_refused_with_its_place(pinwheel, keys, words):
    with pytest.raises(boxsweep.InputError, match=words):
        boxsweep.run({**pinwheel, **keys})


def test_a_jobs_outputs_are_written_but_never_over_its_cargo(tmp_path, pinwheel):
    layout = boxsweep.run({**pinwheel, "output": {"files": [tmp_path / "plan.json"]}})
    assert boxsweep.Layout(tmp_path / "plan.json") == layout
    cargo = tmp_path / "cargo.csv"
    cargo.write_text("length,width,height\n1,1,1\n")
    with pytest.raises(boxsweep.InputError, match="also an input"):
        boxsweep.run({**pinwheel, "cargo": {"file": cargo}, "output": {"files": [cargo]}})


def test_notes_warnings_and_improvements_go_to_logging(caplog, capfd):
    caplog.set_level(logging.INFO, "boxsweep")
    boxes_of(pandas.DataFrame({**CUBE, "length": [1]}), cargo={"sheet": "none"}, rules={"support": 0})
    boxes_of([{**CUBE, "max_load": 5}])
    assert "% full" in caplog.text
    assert {record.levelname for record in caplog.records} == {"INFO", "WARNING"}
    assert capfd.readouterr() == ("", "")


def test_the_command_has_the_packages_version_and_its_exit_statuses():
    assert command("--version").stdout == f"boxsweep {boxsweep.__version__}\n"
    assert command("run").returncode == command("check", "absent.json").returncode == 2
