"""Decoders written in Python, and `positions`."""

import random
import threading
import traceback

import numpy
import pytest

import boxsweep

CUBES = {
    "container": {"width": 4, "height": 3},
    "box": [{"length": 1, "width": 1, "height": 1, "quantity": 24}],
    "search": {"evaluations": 30},
}


def in_a_line(container, pieces):
    z = 0
    for piece in pieces:
        if container.depth is None or z + piece.depth <= container.depth:
            yield piece, 0, 0, numpy.int64(z)
            z += piece.depth


@pytest.mark.parametrize("method", ["construct", "local", "genetic", "auto"])
def test_the_layout_is_the_decoders(method):
    layout = boxsweep.run({**CUBES, "search": {"method": method, "evaluations": 30}}, decoder=in_a_line)
    assert len(layout.placements) == 24
    assert {(box.x, box.y) for box in layout.placements} == {(0, 0)}


def test_blocks_are_unpacked():
    layout = boxsweep.run(CUBES, decoder=in_a_line, blocks=True)
    assert (len(layout.placements), layout.depth, boxsweep.check(layout)) == (24, 2, [])


def test_it_sees_whole_steps_and_runs_on_the_calling_thread():
    seen = set()

    def watch(container, pieces):
        seen.update((container.width, piece.width, piece.weight, threading.get_ident()) for piece in pieces)
        return in_a_line(container, pieces)

    box = [{"length": 0.7, "width": 0.7, "height": 0.7, "weight": 2.25}]
    assert boxsweep.run({"container": {"width": 1, "height": 1}, "box": box}, decoder=watch).depth == 0.7
    assert seen == {(10, 7, 225, threading.get_ident())}


def test_it_may_fill_several_containers():
    def one_each(_, pieces):
        return [(piece, 0, 0, 0, number) for number, piece in enumerate(pieces)]

    job = {**CUBES, "container": {"width": 4, "height": 3, "depth": 9}}
    assert boxsweep.run(job, decoder=one_each).containers == 24


@pytest.mark.parametrize("error", [KeyError("mine"), SystemExit(3)])
def test_its_exception_comes_back_as_it_was_raised(error):
    def fail(container, pieces):
        raise error

    with pytest.raises(type(error)) as raised:
        boxsweep.run(CUBES, decoder=fail)
    assert raised.value is error
    assert traceback.extract_tb(error.__traceback__)[-1].name == "fail"


@pytest.mark.parametrize(
    ("decoder", "words"),
    [
        (lambda _, pieces: None, "returned None"),
        (lambda _, pieces: [(0, 0, 0)], r"is \(piece, x, y, z\)"),
        (lambda _, pieces: [(pieces[0], 0.5, 0, 0)], "whole numbers"),
        (lambda _, pieces: [(piece, 0, 0, 0) for piece in pieces], "invalid layout.*overlap"),
        (lambda _, pieces: [(pieces[0]._replace(type=99), 0, 0, 0)], "decoder"),
        (lambda _, pieces: [(pieces[0], 2**63 - 1, 0, 0, 2**62)], "decoder"),
    ],
)
@pytest.mark.parametrize("blocks", [False, True])
def test_a_wrong_answer_is_refused(decoder, words, blocks):
    job = {
        **CUBES,
        "box": [
            {"length": 2, "width": 3, "height": 2, "quantity": 2},
            {"length": 3, "width": 3, "height": 3},
        ],
    }
    with pytest.raises(boxsweep.InputError, match=f"(?s){words}"):
        boxsweep.run(job, decoder=decoder, blocks=blocks)


def test_positions_agree_with_trying_every_point():
    draw = random.Random(1).randint
    for _ in range(50):
        placed = [(draw(0, 8), draw(0, 8), draw(1, 4), draw(1, 4)) for _ in range(5)]
        free = {
            (x, y)
            for x in range(10)
            for y in range(11)
            if not any(x < a + w and a < x + 3 and y < b + h and b < y + 2 for a, b, w, h in placed)
        }
        stable = [(x, y) for x, y in free if (x - 1, y) not in free and (x, y - 1) not in free]
        assert boxsweep.positions((12, 12), (3, 2), numpy.array(placed)) == sorted(
            stable, key=lambda at: at[::-1]
        )


def test_positions_are_exact_and_refuse_bad_input():
    assert boxsweep.positions((0.3, 1), (0.2, 1), [(0, 0, 0.1, 1)]) == [(0.1, 0)]
    with pytest.raises(boxsweep.InputError):
        boxsweep.positions((3, 3), (-1, 1))
