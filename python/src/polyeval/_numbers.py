"""Hands rings, numbers and matrices to the JVM, as text or bytes. Nothing is computed here."""

from __future__ import annotations

import math
import numbers
import struct
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias, runtime_checkable

from polyeval._errors import InputError

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Number: TypeAlias = "int | float | Fraction | str | np.integer[Any] | np.floating[Any]"
Numbers: TypeAlias = "Sequence[Number] | NDArray[Any]"

# From here on a double no longer holds every integer.
_DOUBLE_BITS = 53


@runtime_checkable
class SparseMatrix(Protocol):
    """A sparse matrix or array of SciPy."""

    def tocoo(self) -> Any: ...


Matrix: TypeAlias = "Sequence[Numbers] | NDArray[Any] | SparseMatrix"


@dataclass(frozen=True)
class Ring:
    """The options --mod, --gf, --ext and --float of the command line."""

    mod: int | str | None
    gf: int | str | None
    ext: int | str | None
    doubles: bool

    def open(self, bridge: Any) -> Any:
        """Return the JVM's bridge for this ring."""
        words = [_option(name, getattr(self, name)) for name in ("mod", "gf", "ext")]
        return bridge(*words, bool(self.doubles))


def _option(name: str, value: object) -> str | None:
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, numbers.Integral):
        return _integer(int(value))
    raise TypeError(f"{name} must be an integer or text, not {type(value).__name__}")


def _integer(value: int) -> str:
    """Python refuses to write more than some thousand decimal digits."""
    return str(value) if value.bit_length() <= 1024 else hex(value)


def _is_array(values: object) -> bool:
    numpy = sys.modules.get("numpy")
    return numpy is not None and isinstance(values, numpy.ndarray)


def _plain_array(values: Any, dimensions: int, what: str) -> Any:
    import numpy

    if values.ndim != dimensions:
        raise InputError(
            f"{what} must have {dimensions} dimension(s), not the shape {values.shape}"
        )
    if numpy.ma.is_masked(values):
        raise InputError(f"{what} must have no masked entry")
    return numpy.asarray(values)


def _text(value: object, doubles: bool, what: str) -> str:
    if isinstance(value, str):
        return value.replace("\n", " ")
    if isinstance(value, numbers.Integral):
        return _integer(int(value))
    if isinstance(value, numbers.Rational):
        return f"{_integer(int(value.numerator))}/{_integer(int(value.denominator))}"
    if not isinstance(value, numbers.Real):
        raise TypeError(f"{what} must hold numbers or text, not {type(value).__name__}")
    real = float(value)
    if not math.isfinite(real):
        raise InputError(f"{what}: {real} is not a finite number")
    if doubles:
        return repr(real)
    bits = _DOUBLE_BITS
    if hasattr(value, "dtype"):
        bits = min(bits, sys.modules["numpy"].finfo(value.dtype).nmant + 1)
    if real != value or not real.is_integer() or abs(real) >= 2**bits:
        raise InputError(
            f"{what}: {real!r} may be rounded; give an integer or a Fraction, or doubles=True"
        )
    return str(int(real))


@dataclass(frozen=True)
class Packed:
    """Numbers as they travel: big-endian 'longs' or 'doubles', or 'lines' of text."""

    what: str
    form: str
    data: bytes

    def send(self, ring: Any) -> Any:
        """Return the numbers as elements of a ring in the JVM."""
        return getattr(ring, self.form)(self.what, self.data)


def pack(values: Numbers, ring: Ring, what: str) -> Packed:
    """Copy a list or an array of one dimension."""
    listed: Any = values
    if _is_array(values):
        listed = _plain_array(values, 1, what)
        kind, size = listed.dtype.kind, listed.dtype.itemsize
        if kind in "ib" or (kind == "u" and (size < 8 or not (listed >> 63).any())):
            return Packed(what, "longs", listed.astype(">i8").tobytes())
        if kind == "f" and ring.doubles:
            return Packed(what, "doubles", listed.astype(">f8").tobytes())
    elif isinstance(values, str) or not isinstance(values, Sequence):
        # An object such as numpy.poly1d can be listed too, but in the opposite order.
        raise TypeError(f"{what} must be a list or a NumPy array, not {type(values).__name__}")
    elif all(type(value) is int and value.bit_length() < 64 for value in listed):
        return Packed(what, "longs", struct.pack(f">{len(listed)}q", *listed))
    lines = "".join(_text(value, ring.doubles, what) + "\n" for value in listed)
    return Packed(what, "lines", lines.encode())


def send_matrix(matrix: Matrix, ring: Ring, opened: Any) -> Any:
    """Return a square matrix in the JVM. A sparse one stays so."""
    what = "the matrix"
    if isinstance(matrix, SparseMatrix):
        sparse = matrix.tocoo()
        _require_square(sparse.shape)
        places = [index.astype(">i4").tobytes() for index in (sparse.row, sparse.col)]
        return opened.sparse(sparse.shape[0], *places, pack(sparse.data, ring, what).send(opened))
    rows: Any = matrix
    if _is_array(rows):
        _require_square(_plain_array(rows, 2, what).shape)
        entries = _plain_array(rows, 2, what).ravel()
    else:
        if not isinstance(rows, Sequence) or any(isinstance(row, str | int) for row in rows):
            raise TypeError(f"{what} must be a list of rows, a NumPy array or a SciPy matrix")
        for length in {len(row) for row in rows} or {0}:
            _require_square((len(rows), length))
        entries = [entry for row in rows for entry in row]
    return opened.dense(len(rows), pack(entries, ring, what).send(opened))


def _require_square(shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or shape[0] != shape[1] or shape[0] == 0:
        size = " by ".join(map(str, shape))
        raise InputError(f"the matrix is {size}, but must be square and not empty")
