"""Draws mean utilisation against time."""

from pathlib import Path
from statistics import mean

import matplotlib
from matplotlib.figure import Figure
from ours import Curve
from peer import Result

COLOURS = {"auto": "#0072b2", "beam": "#56b4e9", "genetic": "#009e73", "local": "#e69f00"}
FIRST_SECOND = 0.05


def draw(methods: dict[str, tuple[float, list[Curve]]], bisected: list[Result], path: Path) -> None:
    """`methods` gives each method's time limit and its runs."""
    matplotlib.rcParams.update({"svg.fonttype": "none", "font.family": "sans-serif", "svg.hashsalt": "plot"})
    figure = Figure(figsize=(7.5, 4), layout="constrained")
    axes = figure.subplots()
    for method, (limit, curves) in methods.items():
        times = [FIRST_SECOND * (limit / FIRST_SECOND) ** (step / 60) for step in range(61)]
        means = [mean(curve.at(time) for curve in curves) for time in times]
        axes.plot(
            times, means, color=COLOURS[method], label=method, linewidth=2.5 if method == "auto" else 1.5
        )
    point = mean(run.seconds for run in bisected), mean(run.utilisation for run in bisected)
    axes.plot(*point, "D", color="#444444", label="PackingSolver, bisected")
    axes.set(xscale="log", xlabel="Seconds", ylabel="Mean utilisation, %", ylim=(92, None))
    axes.xaxis.set_major_formatter("{x:g}")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    figure.savefig(path, metadata={"Date": None, "Creator": None})
