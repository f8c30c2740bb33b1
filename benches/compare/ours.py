"""Runs the boxsweep command."""

import json
import subprocess
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Curve:
    """A run's improvements, as (seconds, utilisation in percent)."""

    points: list[tuple[float, float]]

    def at(self, seconds: float) -> float:
        """The search never consults the clock, so this is what a run of that length gives."""
        return max((value for time, value in self.points if time <= seconds), default=self.points[0][1])


@dataclass(frozen=True)
class Boxsweep:
    binary: Path
    threads: int

    def generate(self, br_class: int, instance: int) -> str:
        return self._run("generate", "br", "--class", str(br_class), "--instance", str(instance))

    def pack(self, cargo: Path, objective: str, method: str, seconds: float) -> Curve:
        flags = ["--objective", objective, "--method", method, "--time", f"{seconds}s"]
        layout = json.loads(
            self._run("pack", str(cargo), *flags, "--threads", str(self.threads), "--out", "-")
        )
        return Curve([(step["seconds"], 100 * step["utilisation"]) for step in layout["run"]["history"]])

    def _run(self, *arguments: str) -> str:
        return subprocess.run([self.binary, *arguments], check=True, capture_output=True, text=True).stdout
