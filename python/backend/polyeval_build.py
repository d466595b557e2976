"""Builds the package, with the jar that Maven makes from the sources around this folder.

It needs only the standard library. Setuptools before 70.1 cannot write a wheel without a further
package, which an installation with --no-index could not fetch.
"""

import base64
import hashlib
import io
import os
import shutil
import subprocess
import tarfile
import zipfile
from email.parser import HeaderParser
from pathlib import Path
from xml.etree import ElementTree

_HERE = Path(__file__).resolve().parent.parent
_POM = _HERE.parent / "pom.xml"
_JAR = "polyeval/polyeval.jar"

# PySpark is no requirement, since a cluster brings its own, and the two must be the same.
_METADATA = """\
Metadata-Version: 2.1
Name: polyeval
Version: {version}
Summary: Exact polynomial evaluation on PySpark DataFrames
Classifier: Typing :: Typed
Requires-Python: >=3.10
Provides-Extra: spark
Requires-Dist: pyspark>=3.5; extra == "spark"
Description-Content-Type: text/markdown

{readme}"""

_WHEEL = """\
Wheel-Version: 1.0
Generator: polyeval_build
Root-Is-Purelib: true
Tag: py3-none-any
"""


def _version() -> str:
    if (_HERE / "PKG-INFO").is_file():
        return str(HeaderParser().parsestr((_HERE / "PKG-INFO").read_text("utf-8"))["Version"])
    if not _POM.is_file():
        raise SystemExit(f"polyeval: {_POM} is missing: build in a copy of the whole repository")
    return ElementTree.parse(_POM).findtext("{*}version", "").replace("-SNAPSHOT", ".dev0")


def _metadata() -> bytes:
    readme = (_HERE / "README.md").read_text("utf-8")
    return _METADATA.format(version=_version(), readme=readme).encode()


def _jar() -> Path:
    """Return the jar of a source archive, or that of POLYEVAL_JAR, or else build one."""
    if (_HERE / "PKG-INFO").is_file():
        return _HERE / "src" / _JAR
    if os.environ.get("POLYEVAL_JAR"):
        given = Path(os.environ["POLYEVAL_JAR"])
        if not (given.is_absolute() and zipfile.is_zipfile(given)):
            raise SystemExit(f"polyeval: POLYEVAL_JAR is not the absolute path of a jar: {given}")
        return given
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("polyeval: mvn is missing: install JDK 17 and Maven 3.8, or later ones")
    options = ["-B", "-q", "-Dmaven.test.skip=true", "-Dassembly.skipAssembly=true"]
    build = subprocess.run([maven, *options, "-pl", "job", "-am", "package"], cwd=_POM.parent)
    if build.returncode != 0:
        raise SystemExit("polyeval: Maven could not build the jar; its messages are above")
    return _POM.parent / "job" / "target" / "polyeval.jar"


def _package() -> dict[str, bytes]:
    folder = _HERE / "src" / "polyeval"
    sources = [*sorted(folder.glob("*.py")), folder / "py.typed"]
    files = {f"polyeval/{source.name}": source.read_bytes() for source in sources}
    return {**files, _JAR: _jar().read_bytes()}


def _record(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    """Write the wheel, and return its name."""
    stem = f"polyeval-{_version()}"
    info = f"{stem}.dist-info"
    files = {**_package(), f"{info}/METADATA": _metadata(), f"{info}/WHEEL": _WHEEL.encode()}
    records = "".join(_record(name, content) for name, content in files.items())
    files[f"{info}/RECORD"] = f"{records}{info}/RECORD,,\n".encode()
    path = Path(wheel_directory) / f"{stem}-py3-none-any.whl"
    with zipfile.ZipFile(path, "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return path.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """Write a source archive, which holds the jar and so installs without Maven."""
    stem = f"polyeval-{_version()}"
    files = {f"src/{name}": content for name, content in _package().items()}
    files["PKG-INFO"] = _metadata()
    for name in ("pyproject.toml", "README.md", "backend/polyeval_build.py"):
        files[name] = (_HERE / name).read_bytes()
    path = Path(sdist_directory) / f"{stem}.tar.gz"
    with tarfile.open(path, "w:gz") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(f"{stem}/{name}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return path.name
