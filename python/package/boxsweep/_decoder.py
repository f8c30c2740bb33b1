"""What a decoder written in Python gets, and may use."""

import json
from collections.abc import Callable, Iterable, Sequence
from operator import index
from typing import Any, NamedTuple

from . import _native
from ._values import to_json


class Container(NamedTuple):
    """The room that a decoder has to fill, in whole steps. An open side is None."""

    width: int
    height: int | None
    depth: int | None
    max_weight: int | None
    obstacles: list[tuple[int, int, int, int, int, int]]
    """Each is x, y, z, width, height, depth."""


class Piece(NamedTuple):
    """A box or a block of boxes, turned as the search proposes, in whole steps."""

    type: int
    """Its index in the cargo. With blocks, each call has a cargo of its own."""
    width: int
    height: int
    depth: int
    weight: int


Placed = tuple[Piece, int, int, int] | tuple[Piece, int, int, int, int]
Decoder = Callable[[Container, list[Piece]], Iterable[Placed]]


def on_plain_tuples(decoder: Decoder) -> Callable[[Any, Any], list[tuple[int, ...]]]:
    def decode(container: Any, pieces: Any) -> list[tuple[int, ...]]:
        answer = decoder(Container._make(container), list(map(Piece._make, pieces)))
        if not isinstance(answer, Iterable):
            raise _native.InputError(f"the decoder returned {answer!r}; return or yield its placements")
        return [_flatten(placed) for placed in answer]

    return decode


def _flatten(placed: Any) -> tuple[int, ...]:
    try:
        piece, x, y, z, *rest = placed
        [container] = rest or [0]
        numbers = tuple(map(index, (piece.type, piece.width, piece.height, piece.depth, x, y, z, container)))
        if min(numbers) >= 0 and max(numbers) < 2**63:
            return numbers
    except (TypeError, ValueError, AttributeError):
        pass
    raise _native.InputError(
        f"the decoder gave {placed!r}; a placement is (piece, x, y, z) or (piece, x, y, z, container),"
        " in whole numbers from 0"
    )


def positions(
    area: Sequence[float], size: Sequence[float], placed: Iterable[Sequence[float]] = ()
) -> list[tuple[Any, Any]]:
    """Every (x, y) where a rectangle fits and can slide neither down nor left, sorted by y and then x.

    `area` and `size` are (width, height), and each of `placed` is (x, y, width, height). Those may
    overlap. Whole numbers give ints, and decimals are exact.
    """
    found = _native.positions(to_json({"area": area, "size": size, "placed": placed}))
    return [(x, y) for x, y in json.loads(found)]
