"""Runs PackingSolver, with its own default settings. Its x is the depth, and its z points up."""

import time
from dataclasses import dataclass
from math import ceil, prod

from packingsolver import box

# For each of a box's three sides, the two rotations in which it points up.
SIDE_UP = [
    [box.Rotation.ZYX, box.Rotation.YZX],
    [box.Rotation.XZY, box.Rotation.ZXY],
    [box.Rotation.XYZ, box.Rotation.YXZ],
]


@dataclass(frozen=True)
class Cargo:
    """One instance in OR-Library format."""

    length: int
    width: int
    height: int
    rows: list[list[int]]

    @staticmethod
    def parse(text: str) -> "Cargo":
        lines = [[int(word) for word in line.split()] for line in text.splitlines() if line.strip()]
        length, width, height = lines[2]
        return Cargo(length, width, height, [row[1:] for row in lines[4:]])

    @property
    def volume(self) -> int:
        return sum(prod(row[0:6:2]) * row[6] for row in self.rows)

    def percent(self, volume: int, length: int) -> float:
        return 100 * volume / (length * self.width * self.height)


@dataclass(frozen=True)
class Result:
    utilisation: float
    seconds: float


def _solve(cargo: Cargo, objective: box.Objective, length: int, seconds: float) -> box.Solution:
    builder = box.InstanceBuilder()
    builder.set_objective(objective)
    builder.add_bin_type(length, cargo.width, cargo.height, copies=1)
    for row in cargo.rows:
        rotations = [rotation for side in range(3) if row[2 * side + 1] for rotation in SIDE_UP[side]]
        builder.add_item_type(row[0], row[2], row[4], rotations=rotations, copies=row[6])
    parameters = box.OptimizeParameters()
    parameters.time_limit, parameters.verbosity_level = seconds, 0
    return box.optimize(builder.build(), parameters).solution


def fill(cargo: Cargo, seconds: float) -> Result:
    started = time.monotonic()
    solution = _solve(cargo, box.Objective.Knapsack, cargo.length, seconds)
    return Result(cargo.percent(solution.item_volume(), cargo.length), time.monotonic() - started)


def open_length(cargo: Cargo, seconds: float) -> Result:
    """Its own mode for the least depth. The time doubles until it returns a whole layout."""
    while True:
        started = time.monotonic()
        solution = _solve(cargo, box.Objective.OpenDimensionX, 3 * cargo.length, seconds)
        if solution.item_volume() == cargo.volume:
            return Result(cargo.percent(cargo.volume, solution.x_max()), time.monotonic() - started)
        seconds *= 2


def bisected(cargo: Cargo, seconds: float) -> Result:
    """The least length that its much stronger knapsack mode fills, with `seconds` for each trial."""
    started = time.monotonic()
    too_short = ceil(cargo.volume / (cargo.width * cargo.height)) - 1
    enough, trial = None, ceil(1.12 * too_short)
    while enough is None or enough - too_short > 1:
        solution = _solve(cargo, box.Objective.Knapsack, trial, seconds)
        if solution.item_volume() == cargo.volume:
            enough = solution.x_max()
        else:
            too_short = trial
        trial = ceil(1.05 * too_short) if enough is None else (too_short + enough) // 2
    return Result(cargo.percent(cargo.volume, enough), time.monotonic() - started)
