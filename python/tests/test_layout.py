"""What `run` returns, and `check`."""

import html
import json
import pickle

import pandas
import polars
import pytest

import boxsweep


def test_the_attributes_are_those_of_the_known_optimum(pinwheel):
    pinwheel["box"].append({"name": "beam", "length": 9, "width": 9, "height": 9})
    layout = boxsweep.run({**pinwheel, "unit": "m"})
    assert (layout.objective, layout.containers, layout.depth, layout.lower_bound) == ("depth", 1, 5, 5)
    assert (layout.utilisation, layout.height, layout.cost) == (0.96, None, None)
    assert sum(box.width * box.height * box.depth for box in layout.placements) == 24
    assert [(boxes.box, boxes.quantity) for boxes in layout.unplaced] == [("beam", 1)]
    assert repr(layout) == "<Layout: 4 of 5 boxes in 1 container, depth 5 m, 96.0% full>"


def test_several_types_of_container_may_come_from_a_frame():
    tubes = pandas.DataFrame(
        {"name": ["short", "long"], "width": 1, "height": 1, "depth": [3, 6], "cost": [1.25, 3]}
    )
    cubes = [{"length": 1, "width": 1, "height": 1, "quantity": 6}]
    layout = boxsweep.run({"container": tubes, "box": cubes, "search": {"evaluations": 200}})
    assert (layout.container_types, layout.cost) == (("short", "short"), 2.5)


def test_the_table_suits_both_kinds_of_frame():
    bars = [{"length": 1, "width": 0.5, "height": 1, "quantity": 3, "rotation": "fixed"}]
    layout = boxsweep.run({"container": {"width": 1.5, "height": 1}, "box": bars})
    for frame in (pandas.DataFrame(layout.table()), polars.DataFrame(layout.table())):
        assert (list(frame.columns), sorted(frame["x"])) == (list(boxsweep.Placement._fields), [0, 0.5, 1])


def test_the_placements_are_those_of_the_layout_file(long_job):
    long_job["box"][0]["width"] = 33.07
    layout = boxsweep.run({**long_job, "unit": "cm", "search": {"method": "construct"}})
    rows = [
        tuple(row[field] for field in boxsweep.Placement._fields) for row in layout.to_dict()["placements"]
    ]
    assert list(layout.placements) == rows


def test_it_is_written_in_the_form_that_the_name_tells(pinwheel, tmp_path):
    layout = boxsweep.run(pinwheel)
    for name, mark in {
        "a.json": "{",
        "a.html": "<!doctype html>",
        "a.svg": "<svg",
        "a.csv": "container,",
    }.items():
        layout.write(tmp_path / name)
        assert mark in (tmp_path / name).read_text("utf-8")[:99]
    assert json.loads((tmp_path / "a.json").read_text()) == layout.to_dict()
    assert html.escape((tmp_path / "a.html").read_text("utf-8")) in layout._repr_html_()
    with pytest.raises(boxsweep.InputError, match=r"\.html"):
        layout.write(tmp_path / "a.pdf")
    with pytest.raises(FileNotFoundError, match="folder does not exist"):
        layout.write(tmp_path / "absent" / "a.json")


def test_it_pickles_as_its_error_does(pinwheel):
    layout = boxsweep.run(pinwheel)
    copy = pickle.loads(pickle.dumps(layout))
    assert (copy, copy.placements) == (layout, layout.placements)
    assert type(pickle.loads(pickle.dumps(boxsweep.InputError("bad")))) is boxsweep.InputError


def test_check_takes_a_layout_a_dict_or_a_path(pinwheel, tmp_path):
    layout = boxsweep.run(pinwheel)
    edited = layout.to_dict()
    edited["placements"][1].update(x=0, y=0, z=0)
    (tmp_path / "edited.json").write_text(json.dumps(edited))
    assert boxsweep.check(layout) == boxsweep.check(layout.to_dict()) == []
    assert any("overlap" in fault for fault in boxsweep.check(edited))
    assert boxsweep.check(str(tmp_path / "edited.json")) == boxsweep.check(edited)
    for no_layout in ({"format": 1}, tmp_path / "absent.json", 7, object()):
        with pytest.raises(boxsweep.InputError):
            boxsweep.check(no_layout)
    with pytest.raises(boxsweep.InputError, match="overlap"):
        boxsweep.Layout(edited)
