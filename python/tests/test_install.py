"""Installs from a git URL, for which Maven builds the jar, and runs a job on what arrives."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pyspark

ROOT = Path(__file__).resolve().parents[2]

# Without spark_config(), and on an executor of its own: the package must bring the jar to both.
JOB = """
import polyeval
from pyspark.sql import SparkSession

spark = SparkSession.builder.getOrCreate()
polyeval.register(spark)
df = polyeval.Polynomial("x^2+2*x+3", mod=101).evaluate(spark.range(10, 11), "id", "y")
print(tuple(df.selectExpr("y", "poly_eval('x*y', array(id, y), '7')").collect()[0]))
"""


def run(folder: Path, *words: str | Path, **variables: str) -> str:
    environment = {**os.environ, "POLYEVAL_JAR": "", **variables}
    done = subprocess.run(words, cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_a_git_url_gives_a_package_that_spark_submit_runs(tmp_path: Path) -> None:
    source, site = tmp_path / "source", tmp_path / "site"
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns("target", ".git"))
    author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for words in (["init", "-q"], ["add", "."], [*author, "commit", "-qm", "Copy"]):
        run(source, "git", *words)

    url = f"git+{source.as_uri()}#subdirectory=python"
    pip = [sys.executable, "-m", "pip", "install", "--no-index", "--no-build-isolation"]
    run(tmp_path, *pip, "--target", site, url, MAVEN_OPTS=maven_options())
    assert (site / "polyeval" / "py.typed").is_file()

    (tmp_path / "job.py").write_text(JOB)
    home = Path(pyspark.__file__).parent
    printed = run(
        tmp_path,
        home / "bin" / "spark-submit",
        *("--master", "local-cluster[1,1,1024]", "--conf", "spark.ui.enabled=false", "job.py"),
        PYTHONPATH=str(site),
        SPARK_HOME=str(home),
        SPARK_SCALA_VERSION="2.13",
        JAVA_TOOL_OPTIONS="-XX:TieredStopAtLevel=1",
    )
    assert "(22, '3')" in printed.splitlines()


def maven_options() -> str:
    """A build is over before the optimising compiler would pay for itself."""
    return "-XX:TieredStopAtLevel=1 " + os.environ.get("MAVEN_OPTS", "")
