"""Runs boxsweep and PackingSolver in turn on generated Bischoff-Ratcliff instances.

Prints the tables of docs/results.md, and draws its plot. Needs Python 3.12 and an idle machine.
"""

import argparse
import sys
import tempfile
from collections import defaultdict
from pathlib import Path
from statistics import mean

import peer
import plot
from ours import Boxsweep, Curve

SINGLE_METHODS = ["beam", "genetic", "local"]


def print_table(classes: list[int], columns: dict[str, list[float]]) -> None:
    print("\n| Class | " + " | ".join(columns) + " |")
    print("|---" + "|--:" * len(columns) + "|")
    for row, br_class in enumerate(classes):
        print(f"| BR{br_class} | " + " | ".join(f"{column[row]:.2f}" for column in columns.values()) + " |")
    print("| **Mean** | " + " | ".join(f"**{mean(column):.2f}**" for column in columns.values()) + " |")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, default=Path("target/release/boxsweep"))
    parser.add_argument("--classes", type=int, nargs="+", default=list(range(1, 16)))
    parser.add_argument("--instance", type=int, default=1)
    parser.add_argument(
        "--threads", type=int, default=2, help="of boxsweep; PackingSolver takes what it likes"
    )
    parser.add_argument("--time", type=float, default=3, help="seconds for each solver and method")
    parser.add_argument("--long", type=float, default=30, help="seconds for the method auto")
    parser.add_argument("--plot", type=Path, default=Path("docs/images/utilisation.svg"))
    return parser.parse_args()


def main() -> None:
    arguments = parse_arguments()
    boxsweep, usual, long = Boxsweep(arguments.binary, arguments.threads), arguments.time, arguments.long
    curves: dict[str, list[Curve]] = defaultdict(list)
    theirs: dict[str, list[peer.Result]] = defaultdict(list)
    for br_class in arguments.classes:
        print(f"BR{br_class}", file=sys.stderr)
        text = boxsweep.generate(br_class, arguments.instance)
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "cargo.txt")
            file.write_text(text)
            curves["auto"].append(boxsweep.pack(file, "depth", "auto", long))
            curves["fill"].append(boxsweep.pack(file, "fill", "auto", long))
            for method in SINGLE_METHODS:
                curves[method].append(boxsweep.pack(file, "depth", method, usual))
        cargo = peer.Cargo.parse(text)
        for mode in (peer.open_length, peer.bisected, peer.fill):
            theirs[mode.__name__].append(mode(cargo, usual))

    def over_time(name: str) -> dict[str, list[float]]:
        return {f"{time:g} s": [curve.at(time) for curve in curves[name]] for time in (0.1, 1, usual, long)}

    def of_peer(mode: str) -> dict[str, list[float]]:
        heading = f"PS {mode.replace('_', ' ')}, {mean(run.seconds for run in theirs[mode]):.0f} s"
        return {heading: [run.utilisation for run in theirs[mode]]}

    alone = {f"{name}, {usual:g} s": [curve.at(usual) for curve in curves[name]] for name in SINGLE_METHODS}
    print_table(arguments.classes, over_time("auto") | alone | of_peer("open_length") | of_peer("bisected"))
    print_table(arguments.classes, over_time("fill") | of_peer("fill"))
    methods = {"auto": (long, curves["auto"])} | {name: (usual, curves[name]) for name in SINGLE_METHODS}
    plot.draw(methods, theirs["bisected"], arguments.plot)


if __name__ == "__main__":
    main()
