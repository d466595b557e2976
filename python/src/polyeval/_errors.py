"""The exceptions of the package, and their making from those of the JVM."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any


class PolyevalError(Exception):
    """The base of polyeval's exceptions. Raised itself for a session that cannot run polyeval."""


class InputError(PolyevalError, ValueError):
    """Bad usage or input, for which the command line exits with status 2. A retry is useless."""


class CheckFailedError(PolyevalError):
    """A computed number failed its check, through a fault of the hardware or of the software."""


_BY_CLASS: dict[str, type[PolyevalError]] = {
    "io.polyeval.input.fault.InputException": InputError,
    "io.polyeval.input.fault.BadValueException": InputError,
    "io.polyeval.ring.NotInvertibleException": InputError,
    "io.polyeval.ring.CheckFailedException": CheckFailedError,
}

# Anybody throws these, so they count only where polyeval did.
_GENERAL = ("java.lang.IllegalArgumentException", "java.lang.ArithmeticException")


def _java_exception(error: BaseException | None) -> Any:
    """Find the JVM's exception. PySpark raises some of its own while it handles Py4J's."""
    while error is not None and not hasattr(error, "java_exception"):
        error = None if isinstance(error, PolyevalError) else error.__context__
    return getattr(error, "java_exception", None)


def _translated(thrown: Any) -> PolyevalError | None:
    while thrown is not None:
        name = thrown.getClass().getName()
        if name in _BY_CLASS:
            return _BY_CLASS[name](thrown.getMessage())
        if name in _GENERAL:
            frames = thrown.getStackTrace()
            if len(frames) > 0 and frames[0].getClassName().startswith("io.polyeval."):
                return InputError(thrown.getMessage())
        thrown = thrown.getCause()
    return None


@contextmanager
def task_errors() -> Iterator[None]:
    """Raise polyeval's own exception, with its message alone, for a Spark action that it fails.

    DataFrames are lazy, so a bad cell shows only in an action such as collect(), inside Spark's
    report of a failed job. Other exceptions pass unchanged.
    """
    try:
        yield
    except Exception as error:
        own = _translated(_java_exception(error))
        if own is None:
            raise
        raise own from None
