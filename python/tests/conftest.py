"""The one local Spark of all tests. They run on an installed package, as .ci/python has it."""

import os
import sys
from collections.abc import Iterator

import pytest
from pyspark.sql import SparkSession

import polyeval

os.environ.pop("SPARK_HOME", None)
os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
os.environ["PYSPARK_PYTHON"] = sys.executable


@pytest.fixture(scope="session")
def spark(tmp_path_factory: pytest.TempPathFactory) -> Iterator[SparkSession]:
    settings = {
        "spark.master": "local[2]",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.sql.warehouse.dir": str(tmp_path_factory.mktemp("warehouse")),
        "spark.driver.extraJavaOptions": "-XX:+UseSerialGC",
    }
    session = SparkSession.builder.config(map=polyeval.spark_config(settings)).getOrCreate()
    session.sparkContext.setLogLevel("OFF")
    yield session
    session.stop()
