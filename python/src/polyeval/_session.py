"""Brings the jar into a Spark session, and reaches its classes."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from polyeval._errors import PolyevalError, task_errors

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession

# The kernels need the vector module, and its own bounds checks cost them a quarter of their speed.
_JAVA_OPTIONS = (
    "--add-modules=jdk.incubator.vector -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0"
)
_BRIDGE_FILE = "io/polyeval/spark/python/PythonBridge.class"


def jar_path() -> Path:
    """Return the jar that this package carries."""
    jar = Path(__file__).resolve().with_name("polyeval.jar")
    if not jar.is_file():
        raise PolyevalError(f"{jar} is missing: install the package with pip, which builds the jar")
    return jar


def spark_config(settings: Mapping[str, str] | None = None) -> dict[str, Any]:
    """Return the settings that give a new session the jar, and its JVMs the vector kernels.

    Pass your own settings if they have jars or JVM options: they are joined with polyeval's.
    """
    config = dict(settings or {})
    added = (
        ("spark.jars", ",", jar_path().as_uri()),
        ("spark.driver.extraJavaOptions", " ", _JAVA_OPTIONS),
        ("spark.executor.extraJavaOptions", " ", _JAVA_OPTIONS),
    )
    for key, separator, value in added:
        own = config.get(key, "")
        if value not in own:
            config[key] = separator.join(filter(None, (value, own)))
    return config


def register(spark: SparkSession) -> None:
    """Add the SQL functions poly_eval, poly_eval_long and poly_eval_double to a session."""
    with task_errors():
        jvm(spark).io.polyeval.spark.SqlFunctions.register(spark._jsparkSession)


def jvm(spark: SparkSession) -> Any:
    """Return the session's JVM, with polyeval's classes in it."""
    if type(spark).__module__.startswith("pyspark.sql.connect"):
        raise PolyevalError("Spark Connect gives no access to the JVM: use a classic session")
    view: Any = spark._jvm
    loader = view.java.lang.Thread.currentThread().getContextClassLoader()
    # Under spark-submit and in a shell, the driver's JVM has started before any spark_config().
    if loader.getResource(_BRIDGE_FILE) is None:
        if "MutableURLClassLoader" not in loader.getClass().getName():
            raise PolyevalError(f"the driver lacks polyeval: start Spark with --jars {jar_path()}")
        loader.addURL(view.java.net.URI(jar_path().as_uri()).toURL())
    # The JVM outlives its sessions, so the executors of this one may still lack the jar.
    context = spark._jsparkSession.sparkContext()
    if "polyeval" not in context.listJars().mkString(","):
        context.addJar(jar_path().as_uri())
    return view


def bridge(spark: SparkSession) -> Any:
    """Return the Java class that takes text and bytes for polyeval's public classes."""
    return jvm(spark).io.polyeval.spark.python.PythonBridge


def wrapped(result: Any, source: DataFrame) -> DataFrame:
    """Return a Dataset of the JVM as a DataFrame in the session of its source."""
    from pyspark.sql import DataFrame

    return DataFrame(result, source.sparkSession)


def column_name(name: object) -> str:
    """Return the name of a column, and refuse a Column, which the JVM's methods do not take."""
    if not isinstance(name, str):
        raise TypeError(f"a column is given by its name, not as {type(name).__name__}")
    return name
