"""Every call against Python's own arithmetic, and the errors that users meet."""

import random
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
import pytest
import scipy.sparse
from pyspark.errors import AnalysisException
from pyspark.sql import DataFrame, SparkSession

import polyeval
from polyeval import Geometric, InputError, Polynomial, Roots

BN254 = 21888242871839275222246405745257275088548364400416034343698204186575808495617


def table(spark: SparkSession, rows: str, names: str = "x") -> DataFrame:
    """Rows from SQL need no Python worker, which would take seconds to start."""
    return spark.sql(f"select * from values {rows} as t({names})")


def last(df: DataFrame) -> list[Any]:
    return [row[-1] for row in df.collect()]


def horner(g: Sequence[int], x: int, modulus: int) -> int:
    value = 0
    for coefficient in reversed(g):
        value = (value * x + coefficient) % modulus
    return value


def test_long_integers_arrive_whole(spark: SparkSession) -> None:
    draw = random.Random(16)
    edges = [0, -1, 2**63 - 1, 2**63, -(2**63), -(2**63) - 1, 10**5000, -(10**5000)]
    g = edges + [draw.getrandbits(300) for _ in range(100)]
    points = [draw.getrandbits(260) for _ in range(20)]
    df = table(spark, ", ".join(f"('{x}')" for x in points))
    values = last(Polynomial(g, mod="bn254").evaluate(df, "x", "y"))
    assert values == [str(horner(g, x, BN254)) for x in points]


@pytest.mark.parametrize(
    ("g", "point", "value"),
    [
        (Polynomial("x^2+2*x+3", mod=101), "10", 22),
        (Polynomial([], mod=5), "1", 0),
        (Polynomial([-(2**63) + 1, 2**63 - 1]), "2", str(2**63 - 1)),
        (Polynomial([Fraction(1, 2), "2/3", 4.0]), "'1/2'", "11/6"),
        (Polynomial(np.array([2**64 - 1, 1], dtype=np.uint64)), "1", str(2**64)),
        (Polynomial(np.array([9, -3, 9, 2], dtype=np.int8)[1::2], mod=np.int64(7)), "1", 6),  # type: ignore[arg-type]
        (Polynomial(np.array([0.5, 0.25]), doubles=True), "2.0", 1.0),
        (Polynomial([1, 1e-7], doubles=True), "1", 1 + 1e-7),
        (Polynomial("X^1000000006", mod=10**9 + 7), "5", 1),
        (Polynomial(["t", 1], mod=2, ext="t^2+t+1"), "'t+1'", "1"),
        (Polynomial([0, 0x53], gf=256, ext=0x11B), "202", 1),
    ],
    ids=repr,
)
def test_every_ring_and_form(spark: SparkSession, g: Polynomial, point: str, value: object) -> None:
    assert last(g.evaluate(table(spark, f"({point}), (null)"))) == [value, None]


def test_several_variables(spark: SparkSession) -> None:
    df = table(spark, "('k', 2, 5)", "id, Y, x")
    g = Polynomial("x - y^2", mod=101)
    assert g.evaluate(df).columns == ["id", "Y", "x", "value"]
    assert last(g.evaluate(df)) == [1]
    assert last(g.evaluate(df, ["y", "x"])) == [(2 - 25) % 101]
    assert last(g.evaluate(df, {"y": "x"})) == [(5 - 25) % 101]


def test_rows_on_each_kind_of_points(spark: SparkSession) -> None:
    g = [3, 1, 4, 1]
    df = table(spark, "(null), (array(3, 1, 4, 1))", "g")
    w = pow(3, 4, 17)
    kinds: list[tuple[Any, list[int]]] = [
        (range(-1, 2), [-1, 0, 1]),
        (range(9, 0, -4), [9, 5, 1]),
        (Geometric(2, 3, 3), [2, 6, 18]),
        (Roots(4, coset=2, bit_reversed=True), [2, 2 * w**2, 2 * w, 2 * w**3]),
        (Roots(4, generator=6), [6 ** (4 * i) for i in range(4)]),
    ]
    for points, listed in kinds:
        found = last(polyeval.evaluate_rows(df, "g", points=points, mod=17))
        assert found == [None, [horner(g, x, 17) for x in listed]]
    df = polyeval.evaluate_rows(df, "g", "y", points=Roots(4), length=4, mod=17)
    df = polyeval.extend_rows(df, "y", "z", points=Roots(4), to=np.arange(5, 9), mod=17)
    assert last(polyeval.interpolate_rows(df, "z", points=[5, 6, 7, 8], mod=17)) == [None, g]


@pytest.mark.parametrize("form", [list, np.array, np.asfortranarray, scipy.sparse.csr_array])
def test_matrices(spark: SparkSession, form: Callable[[Any], Any]) -> None:
    a = np.array([[1, 2], [0, 3]])
    df = table(spark, "(array(5, 7))", "v")
    g = Polynomial("x^3 + 2" if form is list else [2, 0, 0, 1], mod=1009)
    assert last(g.apply_matrix(df, form(a.tolist()), "v")) == [list(a @ a @ a @ [5, 7] + [10, 14])]


REFUSALS: list[tuple[Callable[[DataFrame], object], str]] = [
    (lambda df: Polynomial("x +").evaluate(df), '^the polynomial "x \\+": '),
    (lambda df: Polynomial("x", mod=1).evaluate(df), "^--mod: the modulus must be at least 2"),
    (lambda df: Polynomial("x", mod=7, doubles=True).evaluate(df), "give one ring"),
    (lambda df: Polynomial("x").evaluate(df, "q"), "^no column is named q among"),
    (lambda df: Polynomial("x").evaluate(df, "x", "V"), "there is a column V already"),
    (lambda df: Polynomial("x*y").evaluate(df, "x", "y"), "each of the variables x, y"),
    (lambda df: Polynomial("x*y").evaluate(df, {"z": "x"}), "z is none of the variables"),
    (lambda df: Polynomial([Fraction(1, 7)], mod=7).evaluate(df), "^the coefficients: "),
    (lambda df: Polynomial([256], gf=256).evaluate(df), "^the coefficients: "),
    (lambda df: Polynomial([0.1]), "may be rounded"),
    (lambda df: Polynomial(np.array([2**24], dtype=np.float32)), "may be rounded"),
    (lambda df: Polynomial(np.array([np.nan]), doubles=True).evaluate(df), "not a finite"),
    (lambda df: Polynomial(np.ma.array([1, 2], mask=[False, True])), "masked"),
    (lambda df: Polynomial(np.eye(2)), "shape"),
    (lambda df: Polynomial("x").apply_matrix(df, [[1, 2], [3]], "v"), "must be square"),
    (lambda df: polyeval.evaluate_rows(df, "x", points=[1]), "not arrays"),
    (lambda df: polyeval.evaluate_rows(df, "v", points=Roots(3), mod=17), "divide"),
    (lambda df: polyeval.evaluate_rows(df, "v", points=Roots(2)), "prime modulus"),
    (lambda df: polyeval.evaluate_rows(df, "v", points=range(0)), "from 1 to"),
    (lambda df: polyeval.interpolate_rows(df, "v", points=[1, 8], mod=7), "indices 0 and 1"),
]


@pytest.mark.parametrize(("call", "message"), REFUSALS)
def test_bad_input_is_refused_at_the_call(
    spark: SparkSession, call: Callable[[DataFrame], object], message: str
) -> None:
    with pytest.raises(InputError, match=message):
        call(table(spark, "(1, array(1, 2))", "x, v"))


def test_other_types_are_not_guessed_at(spark: SparkSession) -> None:
    others: list[Any] = [np.poly1d([1, 2]), {1: 2}, [1j], [[1]], None]
    for g in others:
        with pytest.raises(TypeError):
            Polynomial(g)
    df: Any = table(spark, "(1)")
    with pytest.raises(TypeError, match="by its name"):
        Polynomial("x").evaluate(df, df.x)


def test_a_task_s_error_has_the_same_message(spark: SparkSession) -> None:
    values = Polynomial("x", mod=7).evaluate(table(spark, "('five')"))
    with pytest.raises(InputError, match=r'^column x: "five" is not a') as own:  # noqa: SIM117
        with polyeval.task_errors():
            values.collect()
    with pytest.raises(Exception, match=str(own.value)):
        values.collect()
    polyeval.register(spark)
    with pytest.raises(InputError, match="at least 2"), polyeval.task_errors():
        spark.sql("select poly_eval('x', id, '1') from range(1)").collect()
    with pytest.raises(AnalysisException), polyeval.task_errors():
        spark.sql("select nothing")


def test_settings_are_joined_once() -> None:
    config = polyeval.spark_config({"spark.jars": "a.jar", "spark.master": "local"})
    assert config["spark.jars"] == f"{polyeval.jar_path().as_uri()},a.jar"
    assert config["spark.master"] == "local"
    assert polyeval.spark_config(config) == config
