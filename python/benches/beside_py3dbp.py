"""Measures the package beside py3dbp on the same loads, and the cost of a call with many boxes.

pip install ./python --requirement python/benches/requirements.txt
python python/benches/beside_py3dbp.py
"""

import random
import subprocess
import sys
import time
from collections.abc import Callable
from math import prod
from statistics import mean, median
from typing import Any

import py3dbp

import boxsweep

Size = tuple[int, int, int]
CARTON: Size = (40, 30, 40)
CONTAINER: Size = (233, 220, 587)


def timed(work: Callable[..., Any], *arguments: Any) -> tuple[float, Any]:
    start = time.perf_counter()
    result = work(*arguments)
    return time.perf_counter() - start, result


def job(room: Size, boxes: list[Size], **keys: Any) -> dict[str, Any]:
    rows = [dict(zip(("length", "width", "height"), size)) for size in boxes]
    return {"container": dict(zip(("width", "height", "depth"), room)), "box": rows, **keys}


def their_load(room: Size, items: list[Any]) -> list[Any]:
    """The items that py3dbp puts into one bin. The largest go first, which packs tighter than its default."""
    packer = py3dbp.Packer()
    packer.add_bin(py3dbp.Bin("bin", *room, 1))
    for item in items:
        packer.add_item(item)
    packer.pack(bigger_first=True)
    return list(packer.bins[0].items)


def their_items(boxes: list[Size]) -> list[Any]:
    return [py3dbp.Item("box", *size, 0) for size in boxes]


def their_cartons(boxes: list[Size]) -> int:
    left, cartons = their_items(boxes), 0
    while left:
        loaded = their_load(CARTON, left)
        left, cartons = [item for item in left if item not in loaded], cartons + 1
    return cartons


def their_fill(boxes: list[Size]) -> float:
    return sum(float(item.get_volume()) for item in their_load(CONTAINER, their_items(boxes))) / prod(
        CONTAINER
    )


def our_cartons(boxes: list[Size], search: dict[str, Any]) -> int:
    return boxsweep.run(job(CARTON, boxes, search=search)).containers


def our_fill(boxes: list[Size], search: dict[str, Any]) -> float:
    return boxsweep.run(job(CONTAINER, boxes, objective="fill", search=search)).utilisation


def br_boxes(number: int) -> list[Size]:
    """Instance 1 of a BR class. Its boxes turn freely, as py3dbp knows no other way."""
    text = subprocess.check_output(
        [sys.executable, "-m", "boxsweep", "generate", "br", "--class", str(number)]
    )
    rows = [list(map(int, line.split())) for line in text.splitlines()[4:]]
    return [(row[1], row[3], row[5]) for row in rows for _ in range(row[7])]


def row(name: str, runs: list[tuple[float, Any]], figure: str) -> None:
    seconds = [run[0] for run in runs]
    print(f"| {name} | {1000 * median(seconds):.2f} ms | {1000 * max(seconds):.1f} ms | {figure} |")


def compare_orders() -> None:
    draw = random.Random(1).randint
    orders = [[(draw(5, 30), draw(5, 25), draw(2, 20)) for _ in range(10)] for _ in range(200)]
    print("| 200 orders of 10 items | Median | Longest | Cartons |\n|---|---|---|---|")
    runs = [timed(their_cartons, order) for order in orders]
    row("py3dbp", runs, str(sum(run[1] for run in runs)))
    searches: list[dict[str, Any]] = [
        {"method": "construct"},
        {"evaluations": 200},
        {"time": "5ms"},
        {"time": "0.2s"},
    ]
    for search in searches:
        runs = [timed(our_cartons, order, {**search, "threads": 1}) for order in orders]
        row(f"boxsweep, {search}", runs, str(sum(run[1] for run in runs)))


def compare_containers() -> None:
    loads = [br_boxes(number) for number in (1, 3, 5, 7, 10, 12, 15)]
    print("\n| 7 BR loads, one container | Median | Longest | Filled |\n|---|---|---|---|")
    runs = [timed(their_fill, load) for load in loads]
    row("py3dbp", runs, f"{mean(run[1] for run in runs):.1%}")
    for search in ({"method": "construct"}, {"time": "0.1s"}, {"time": "1s"}):
        runs = [timed(our_fill, load, {**search, "threads": 1}) for load in loads]
        row(f"boxsweep, {search}", runs, f"{mean(run[1] for run in runs):.1%}")


def measure_border() -> None:
    """All of a call but the search itself, with a row for each box."""
    large = job((1000, 1000, 1000), [(10, 10, 10 + i % 3) for i in range(100_000)], search={"evaluations": 1})
    seconds, layout = timed(boxsweep.run, large)
    reading, placements = timed(getattr, layout, "placements")
    figures, _ = timed(getattr, layout, "depth")
    seconds -= layout.to_dict()["run"]["seconds"]
    print(f"\n{len(placements):,} rows: {seconds:.2f} s in `run` beside the search,", end=" ")
    print(f"{reading:.2f} s for `placements`, {figures:.2f} s for the figures")


if __name__ == "__main__":
    compare_orders()
    compare_containers()
    measure_border()
