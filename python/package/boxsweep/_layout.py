"""A layout. Its figures come from the JSON of its layout file."""

import html
import json
import os
from collections.abc import Mapping
from functools import cached_property
from operator import itemgetter
from pathlib import Path
from typing import Any, NamedTuple

from . import _native
from ._values import to_json


class Placement(NamedTuple):
    """One box in its place: its corner nearest the origin, and its extents along x, y and z."""

    box: str
    container: int
    x: float
    y: float
    z: float
    width: float
    height: float
    depth: float


class Unplaced(NamedTuple):
    """Boxes of one type that are left over."""

    box: str
    quantity: int
    reason: str


class Caution(NamedTuple):
    """Something that is allowed, but would trouble a loader."""

    kind: str
    text: str


class Layout:
    """Where the boxes go, in the job's unit. It has passed the checker, and never changes."""

    def __init__(self, source: Mapping[str, Any] | str | os.PathLike[str]) -> None:
        """Reads and verifies a layout file, or a dict of its content."""
        self._file = _native.LayoutFile(_json_or_path(source))

    @classmethod
    def _of(cls, file: _native.LayoutFile) -> "Layout":
        layout = cls.__new__(cls)
        layout._file = file
        return layout

    @cached_property
    def _fields(self) -> dict[str, Any]:
        fields: dict[str, Any] = json.loads(self._file.summary())
        return fields

    @property
    def objective(self) -> str:
        return str(self._fields["objective"])

    @property
    def unit(self) -> str | None:
        return self._fields.get("unit")

    @property
    def containers(self) -> int:
        """How many are used."""
        return int(self._fields["containers"])

    @cached_property
    def container_types(self) -> tuple[str, ...]:
        """The name of each container's type, if the job has several types."""
        return tuple(load["type"] for load in self._fields["loads"] if "type" in load)

    @property
    def depth(self) -> float:
        """The depth used in the last container."""
        depth: float = self._fields["depth"]
        return depth

    @property
    def height(self) -> float | None:
        """The height used in the last container, where the objective or the tie-break is the height."""
        return self._fields.get("height")

    @property
    def cost(self) -> float | None:
        """The sum over the containers, if the job has costs or several types."""
        return self._fields.get("cost")

    @property
    def utilisation(self) -> float:
        """The share of the space that the boxes fill, from 0 to 1."""
        return float(self._fields["utilisation"])

    @property
    def lower_bound(self) -> float | None:
        """A proven bound on the depth, height, containers or cost, after the objective."""
        return self._fields.get("lower_bound")

    @property
    def stop(self) -> str:
        """Why the search ended: time, evaluations, optimal, complete or interrupted."""
        return str(self._fields["run"]["stop"])

    @cached_property
    def placements(self) -> tuple[Placement, ...]:
        """In loading order."""
        return tuple(map(Placement._make, zip(*self._file.columns())))

    @cached_property
    def unplaced(self) -> tuple[Unplaced, ...]:
        return tuple(map(Unplaced._make, map(itemgetter(*Unplaced._fields), self._fields["unplaced"])))

    @cached_property
    def cautions(self) -> tuple[Caution, ...]:
        return tuple(Caution(it["kind"], it["text"]) for it in self._fields.get("cautions", ()))

    def table(self) -> dict[str, list[Any]]:
        """The placements column by column, for `pandas.DataFrame` or `polars.DataFrame`."""
        return dict(zip(Placement._fields, self._file.columns()))

    def to_dict(self) -> dict[str, Any]:
        """What the layout file holds, as a new dict."""
        fields: dict[str, Any] = json.loads(self._file.json())
        return fields

    def write(self, path: str | os.PathLike[str]) -> None:
        """Writes a .json, .html, .svg or .csv file, atomically."""
        self._file.write(path)

    def __repr__(self) -> str:
        placed, left = len(self.placements), sum(boxes.quantity for boxes in self.unplaced)
        side, used = ("depth", self.depth) if self.height is None else ("height", self.height)
        parts = [
            f"{placed} of {placed + left} boxes in {self.containers} container{'s' * (self.containers != 1)}",
            f"{side} {used} {self.unit or ''}".rstrip() if self.cost is None else f"cost {self.cost}",
            f"{self.utilisation:.1%} full",
        ]
        return f"<Layout: {', '.join(parts)}>"

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles and script apart from the notebook's.
        return (
            f'<iframe title="{html.escape(repr(self))}" sandbox="allow-scripts allow-modals"'
            f' style="width: 100%; height: 760px; border: 0" srcdoc="{html.escape(self._file.html())}"></iframe>'
        )

    def __eq__(self, other: object) -> bool:
        return self.to_dict() == other.to_dict() if isinstance(other, Layout) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.placements)

    def __getstate__(self) -> str:
        return self._file.json()

    def __setstate__(self, text: str) -> None:
        self._file = _native.LayoutFile(text)


def check(layout: Layout | Mapping[str, Any] | str | os.PathLike[str]) -> list[str]:
    """A sentence for each fault of a layout, of a dict of its content, or of a layout file.

    Raises InputError for what is no layout at all.
    """
    return _native.faults(layout._file.json() if isinstance(layout, Layout) else _json_or_path(layout))


def _json_or_path(source: object) -> str | Path:
    return Path(source) if isinstance(source, (str, os.PathLike)) else to_json(source)
