# What .ci/lint and .ci/python need. The package itself needs only PySpark.
channels:
  - conda-forge
dependencies:
  - python=3.12
  - pyspark=4.1
  - scipy
  - pip
  - pytest
  - ruff=0.16
  - mypy=1.20
