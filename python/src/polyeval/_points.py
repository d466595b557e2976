"""The sets of points that all rows of a table share."""

from __future__ import annotations

import operator
from dataclasses import dataclass
from typing import Any, TypeAlias

from polyeval._errors import InputError
from polyeval._numbers import Number, Numbers, Ring, pack

# The results of a row are one array.
_MAX_POINTS = 2**30


@dataclass(frozen=True)
class Roots:
    """The count roots of unity 1, w, w^2, ... modulo a prime p, where w = generator^((p-1)/count).

    The generator is by default the least primitive root. Each point is multiplied by coset, and
    bit_reversed puts a power of two of them into bit-reversed order.
    """

    count: int
    coset: Number | None = None
    generator: Number | None = None
    bit_reversed: bool = False


@dataclass(frozen=True)
class Geometric:
    """The count points first, first*ratio, first*ratio^2, ..."""

    first: Number
    ratio: Number
    count: int


Points: TypeAlias = "Numbers | Roots | Geometric"


def send_points(points: Points, ring: Ring, opened: Any) -> Any:
    """Return a set of points in the JVM."""

    def single(value: Number | None, what: str) -> Any:
        return None if value is None else pack([value], ring, what).send(opened)

    if isinstance(points, Roots):
        return opened.roots(
            _count(points.count),
            single(points.generator, "the generator"),
            single(points.coset, "the coset"),
            bool(points.bit_reversed),
        )
    if isinstance(points, Geometric):
        first, ratio = single(points.first, "the first point"), single(points.ratio, "the ratio")
        return opened.geometric(first, ratio, _count(points.count))
    if isinstance(points, range):
        _count(len(points))
        if points.step == 1:
            return opened.range(hex(points.start), len(points))
    return opened.listed(pack(points, ring, "the points").send(opened))


def _count(count: int) -> int:
    if not 1 <= operator.index(count) <= _MAX_POINTS:
        raise InputError(f"there must be from 1 to 2^30 points, not {count}")
    return operator.index(count)
