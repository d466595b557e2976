"""Exact polynomial evaluation on PySpark DataFrames. All arithmetic runs in Spark's JVM.

spark = SparkSession.builder.config(map=polyeval.spark_config()).getOrCreate()
polyeval.Polynomial("x^2 + 2*x + 3", mod=101).evaluate(df, "x", "y")
"""

from polyeval._errors import CheckFailedError, InputError, PolyevalError, task_errors
from polyeval._points import Geometric, Roots
from polyeval._polynomial import Polynomial
from polyeval._rows import evaluate_rows, extend_rows, interpolate_rows
from polyeval._session import jar_path, register, spark_config

__all__ = [
    "CheckFailedError",
    "Geometric",
    "InputError",
    "PolyevalError",
    "Polynomial",
    "Roots",
    "evaluate_rows",
    "extend_rows",
    "interpolate_rows",
    "jar_path",
    "register",
    "spark_config",
    "task_errors",
]
