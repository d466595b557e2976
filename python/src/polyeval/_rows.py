"""Many polynomials on one set of points: each is an array in a row of a DataFrame.

Each function returns the rows with one more array column, whose every number is checked. A null
gives a null. mod, gf, ext and doubles choose the ring, as for a Polynomial.
"""

from __future__ import annotations

import operator
from typing import TYPE_CHECKING

from polyeval._errors import task_errors
from polyeval._numbers import Ring
from polyeval._points import Points, send_points
from polyeval._session import bridge, column_name, wrapped

if TYPE_CHECKING:
    from pyspark.sql import DataFrame


def evaluate_rows(
    df: DataFrame,
    coefficients: str,
    result: str = "value",
    *,
    points: Points,
    length: int | None = None,
    mod: int | str | None = None,
    gf: int | str | None = None,
    ext: int | str | None = None,
    doubles: bool = False,
) -> DataFrame:
    """Add the values at the points of each array of coefficients, which has the constant first.

    All arrays have the same length. Unless it is given, a small job reads it from the first.
    """
    ring = Ring(mod, gf, ext, doubles)
    with task_errors():
        opened = ring.open(bridge(df.sparkSession))
        source = column_name(coefficients)
        size = opened.firstLength(df._jdf, source) if length is None else operator.index(length)
        rows = opened.evaluation(send_points(points, ring, opened), size)
        return wrapped(rows.apply(df._jdf, source, column_name(result)), df)


def interpolate_rows(
    df: DataFrame,
    values: str,
    result: str = "value",
    *,
    points: Points,
    mod: int | str | None = None,
    gf: int | str | None = None,
    ext: int | str | None = None,
) -> DataFrame:
    """Add the coefficients, constant first, of the polynomial with these values at the points."""
    ring = Ring(mod, gf, ext, False)
    with task_errors():
        opened = ring.open(bridge(df.sparkSession))
        rows = opened.interpolation(send_points(points, ring, opened))
        return wrapped(rows.apply(df._jdf, column_name(values), column_name(result)), df)


def extend_rows(
    df: DataFrame,
    values: str,
    result: str = "value",
    *,
    points: Points,
    to: Points,
    mod: int | str | None = None,
    gf: int | str | None = None,
    ext: int | str | None = None,
) -> DataFrame:
    """Add the values on the set to of the polynomial that has these values at the points."""
    ring = Ring(mod, gf, ext, False)
    with task_errors():
        opened = ring.open(bridge(df.sparkSession))
        rows = opened.extension(send_points(points, ring, opened), send_points(to, ring, opened))
        return wrapped(rows.apply(df._jdf, column_name(values), column_name(result)), df)
