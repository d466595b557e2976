"""The peer of `bench/run chebyshev`: Chebyshev series of a grid's Laplacian, with SciPy.

It draws the inputs of GridFilter, and prints peer, seconds and digest as harness.h does.
"""

from __future__ import annotations

import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
import scipy
import scipy.sparse
from numpy.typing import NDArray

Doubles = NDArray[np.float64]
GAMMA = np.uint64(0x9E3779B97F4A7C15)


def random_doubles(count: int, state: int) -> Doubles:
    """Returns the doubles between -1 and 1 that SplitMix64 gives from a state."""
    z = np.arange(1, count + 1, dtype=np.uint64) * GAMMA + np.uint64(state)
    z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    words = (z ^ (z >> np.uint64(31))).view(np.int64)
    return np.asarray(words * 2.0**-63, dtype=np.float64)


def twice_scaled_laplacian(side: int) -> Any:
    """Returns 2X, where X is the Laplacian with its interval 0..8 moved to -1..1."""
    edges = scipy.sparse.diags([-1.0, 1.0], [0, 1], shape=(side - 1, side))
    path = edges.T @ edges
    return (scipy.sparse.kronsum(path, path) / 2 - 2 * scipy.sparse.identity(side * side)).tocsr()


def by_three_terms(twice: Any, series: Doubles, vectors: Doubles) -> list[Doubles]:
    """Forms T_k(X)v from the bottom, so that all series share the products."""
    older, newer = vectors, twice @ vectors / 2
    sums = [c[0] * older + c[1] * newer for c in series]
    term = np.empty_like(vectors)
    for coefficients in series.T[2:]:
        following = twice @ newer
        following -= older
        older, newer = newer, following
        for total, coefficient in zip(sums, coefficients, strict=True):
            total += np.multiply(newer, coefficient, out=term)
    return sums


def best_of(run: Callable[[], list[Doubles]], budget: float) -> tuple[float, list[Doubles]]:
    """Returns the seconds of the best run within the budget, and its result."""
    best, end = float("inf"), time.perf_counter() + budget
    while True:
        start = time.perf_counter()
        result = run()
        best = min(best, time.perf_counter() - start)
        if time.perf_counter() >= end:
            return best, result


def main(words: list[str]) -> None:
    """Takes the budget in seconds, and then the shape."""
    side, degree, count, polynomials = (int(word) for word in words[3:])
    terms = polynomials * (degree + 1)
    numbers = random_doubles(terms + count * side * side, 1)
    series = numbers[:terms].reshape(polynomials, -1)
    vectors = np.ascontiguousarray(numbers[terms:].reshape(count, -1).T)
    twice = twice_scaled_laplacian(side)
    seconds, sums = best_of(lambda: by_three_terms(twice, series, vectors), float(words[0]))
    images = np.stack([total.T for total in sums], axis=1).ravel()
    digest = float(images @ random_doubles(images.size, 0))
    print(f"SciPy {scipy.__version__}\t{seconds:.4g}\t~{digest!r}")


if __name__ == "__main__":
    main(sys.argv[1:])
