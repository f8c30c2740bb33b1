"""From the objects of other libraries to built-in ones. None of those libraries is imported."""

import json
import math
import os
from collections.abc import Iterable, Mapping
from datetime import timedelta
from decimal import Decimal
from numbers import Integral, Rational, Real
from typing import Any

from ._native import InputError

_BUILT_IN = {bool, int, float, str, type(None)}


def simplify(value: Any) -> Any:
    """A number, string, dict or None that means the same, or else the value itself."""
    if isinstance(value, timedelta):
        return value.total_seconds()
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Rational):
        return float(value)
    if isinstance(value, (Real, Decimal)):
        # A 32-bit 0.1 prints as 0.1, and would widen to 0.10000000149.
        return float(str(value))
    if isinstance(value, (os.PathLike, bytes)):
        return os.fsdecode(value)
    if is_frame(value):
        return _records(value)
    if isinstance(value, Mapping) or hasattr(value, "keys"):
        return dict(value)
    if hasattr(value, "_asdict"):
        return dict(value._asdict())
    if getattr(value, "ndim", None) == 0:
        return value.item()
    return None if type(value).__name__ == "NAType" else value


def is_frame(value: object) -> bool:
    """Whether it is pandas' or polars'."""
    return hasattr(type(value), "iterrows") or hasattr(type(value), "get_columns")


def columns(frame: Any) -> list[tuple[str, list[Any], bool]]:
    """Each heading of a pandas or polars frame, its cells, and whether their floats have 32 bits."""
    if hasattr(type(frame), "get_columns"):
        found = [(column.name, column.to_list(), column.dtype) for column in frame.get_columns()]
    else:
        if any(name is not None and name not in frame.columns for name in frame.index.names):
            frame = frame.reset_index(allow_duplicates=True)
        found = [
            (heading, column.astype(object).where(column.notna(), None).tolist(), column.dtype)
            for heading, column in frame.items()
        ]
    return [
        (_words(heading, " "), _cells(cells), str(dtype).lower() in ("float32", "float[pyarrow]"))
        for heading, cells, dtype in found
    ]


def _cells(cells: list[Any]) -> list[Any]:
    if _BUILT_IN.issuperset(map(type, cells)):
        return cells
    return [cell if type(cell) in _BUILT_IN else _words(cell, ", ") for cell in map(simplify, cells)]


def _words(value: object, separator: str) -> str:
    if isinstance(value, Iterable) and not isinstance(value, str):
        return separator.join(map(str, value))
    return str(value)


def _records(frame: Any) -> list[dict[str, Any]]:
    """The rows of a frame, without their empty cells."""
    rows = frame.to_dicts() if hasattr(type(frame), "to_dicts") else frame.to_dict("records")
    return [{key: cell for key, cell in row.items() if not _is_nan(cell)} for row in rows]


def _is_nan(cell: object) -> bool:
    return isinstance(cell, float) and math.isnan(cell)


def to_json(value: object) -> str:
    def default(other: Any) -> object:
        simple = simplify(other)
        return list(other) if simple is other else simple

    try:
        return json.dumps(value, default=default, allow_nan=False)
    except (TypeError, ValueError, RecursionError) as error:
        raise InputError(str(error)) from None
