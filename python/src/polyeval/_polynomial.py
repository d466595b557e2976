"""One polynomial, applied to the rows of DataFrames."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from polyeval._errors import InputError, task_errors
from polyeval._numbers import Matrix, Numbers, Packed, Ring, pack, send_matrix
from polyeval._session import bridge, column_name, wrapped

if TYPE_CHECKING:
    from pyspark.sql import DataFrame


class Polynomial:
    """A polynomial and its ring. Making one needs no Spark; its text is read when it is used.

    g is an expression such as "x^2*y + 3", or a list or array of coefficients with the constant
    first. The ring is that of the integers and fractions, unless mod, gf, ext or doubles say
    otherwise, as --mod, --gf, --ext and --float do on the command line.
    """

    def __init__(
        self,
        g: str | Numbers,
        *,
        mod: int | str | None = None,
        gf: int | str | None = None,
        ext: int | str | None = None,
        doubles: bool = False,
    ) -> None:
        self._ring = Ring(mod, gf, ext, doubles)
        self._g: str | Packed = g if isinstance(g, str) else pack(g, self._ring, "the coefficients")

    def evaluate(
        self,
        df: DataFrame,
        point: str | Sequence[str] | Mapping[str, str] | None = None,
        value: str = "value",
    ) -> DataFrame:
        """Return the rows with one more column, which has the checked value at each row's point.

        point names the column of the points. For several variables it lists their columns in
        alphabetical order of the variables, or maps variables to columns. By default each variable
        is read from the column of its name. A null gives a null.
        """
        with task_errors():
            opened = self._ring.open(bridge(df.sparkSession))
            g = opened.polynomial(self._g if isinstance(self._g, str) else self._g.send(opened))
            columns = _columns(point, list(g.variables()))
            return wrapped(g.evaluate(df._jdf, columns, column_name(value)), df)

    def apply_matrix(
        self, df: DataFrame, matrix: Matrix, vector: str, result: str = "value"
    ) -> DataFrame:
        """Return the rows with one more array column: g(matrix) times the array in vector.

        The matrix is square: a list of rows, a NumPy array, or a sparse matrix of SciPy.
        """
        with task_errors():
            opened = self._ring.open(bridge(df.sparkSession))
            g: Any = (
                opened.coefficients(self._g) if isinstance(self._g, str) else self._g.send(opened)
            )
            function = opened.function(send_matrix(matrix, self._ring, opened), g)
            return wrapped(function.apply(df._jdf, column_name(vector), column_name(result)), df)

    def __repr__(self) -> str:
        ring = "".join(f", {name}={value!r}" for name, value in vars(self._ring).items() if value)
        return (
            f"Polynomial({self._g!r}{ring})"
            if isinstance(self._g, str)
            else f"Polynomial([...]{ring})"
        )


def _columns(
    point: str | Sequence[str] | Mapping[str, str] | None, variables: list[str]
) -> list[str]:
    if point is None:
        return variables
    if isinstance(point, Mapping):
        for name in point:
            if name not in variables:
                raise InputError(f"{name} is none of the variables {', '.join(variables)}")
        return [column_name(point.get(variable, variable)) for variable in variables]
    names = point if isinstance(point, Sequence) and not isinstance(point, str) else [point]
    return [column_name(name) for name in names]
