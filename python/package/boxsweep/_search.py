"""`run`, and what it tells meanwhile."""

import logging
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from . import _native
from ._decoder import Decoder, on_plain_tuples
from ._layout import Layout
from ._values import columns, is_frame

_log = logging.getLogger("boxsweep")


@dataclass(frozen=True)
class Progress:
    """Where a search stands. The last three describe its best layout."""

    seconds: float
    evaluations: int
    spent: float
    """The share used of the nearest limit, from 0 to 1."""
    improved: bool
    """Whether the best layout is new."""
    containers: int
    depth: float
    utilisation: float


def run(
    job: Mapping[str, Any] | str | os.PathLike[str],
    *,
    progress: Callable[[Progress], object] | None = None,
    decoder: Decoder | None = None,
    blocks: bool = False,
) -> Layout:
    """Packs a job: the path of a job file, or a mapping with its keys.

    In a mapping, `box` is any iterable of mappings, or a pandas or polars frame.

    `progress` hears of each better layout, and up to ten times a second besides. If it returns
    something true, the search ends and its best layout is returned.

    `decoder(container, pieces)` places each candidate, in place of the built-in decoder. With `blocks`,
    its pieces may be blocks of boxes. An exception in either function ends the search and comes back.

    Raises InputError for bad input.
    """
    source: dict[str, Any] | Path
    frame = None
    if isinstance(job, Mapping):
        source = dict(job)
        if is_frame(source.get("box")):
            frame = columns(source.pop("box"))
    elif isinstance(job, (str, os.PathLike)):
        source = Path(job)
    else:
        raise _native.InputError(f"a job is a mapping or the path of a job file, not {type(job).__name__}")
    if blocks and decoder is None:
        raise _native.InputError("`blocks` describes a decoder; give one, or leave it out")
    plugged = None if decoder is None else (on_plain_tuples(decoder), bool(blocks))
    listener = partial(_listen, progress) if progress is not None or _log.isEnabledFor(logging.INFO) else None
    return Layout._of(_native.run(source, frame, plugged, _remark, listener))


def _remark(notes: list[str], warnings: list[str]) -> None:
    for note in notes:
        _log.info("%s", note)
    for warning in warnings:
        _log.warning("%s", warning)


def _listen(progress: Callable[[Progress], object] | None, *news: Any) -> object:
    now = Progress(*news)
    if now.improved:
        message = "%.2f s, evaluation %d: %d container(s), depth %g, %.2f%% full"
        _log.info(message, now.seconds, now.evaluations, now.containers, now.depth, 100 * now.utilisation)
    return progress is not None and progress(now)
