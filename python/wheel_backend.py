"""Builds the jars with Maven, and packs them with the package into a wheel (PEP 517). It needs no index."""

from __future__ import annotations

import base64
import hashlib
import shutil
import subprocess
import zipfile
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
METADATA = """Metadata-Version: 2.1
Name: dualflow
Version: {version}
Summary: Tomography, deblurring and decays on NumPy arrays, with nothing to tune. Needs Java 17 or later.
Requires-Python: >=3.9
Requires-Dist: numpy>=1.21
"""
WHEEL = "Wheel-Version: 1.0\nGenerator: dualflow\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


class UnsupportedOperation(Exception):
    """The name by which a front end knows that there is no source distribution."""


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("The jars are built from the whole repository. Build a wheel: pip wheel ./python")


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    contents = {f"dualflow/java/{file.name}": file.read_bytes() for file in _java_files()}
    for file in sorted((HERE / "dualflow").glob("*.*")):
        contents[f"dualflow/{file.name}"] = file.read_bytes()
    version = ElementTree.parse(ROOT / "pom.xml").findtext("{*}version")
    info = f"dualflow-{version}.dist-info"
    contents[f"{info}/METADATA"] = METADATA.format(version=version).encode()
    contents[f"{info}/WHEEL"] = WHEEL.encode()
    record = "".join(f"{path},sha256={_digest(data)},{len(data)}\n" for path, data in contents.items())
    contents[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    name = f"dualflow-{version}-py3-none-any.whl"
    with zipfile.ZipFile(Path(wheel_directory, name), "w", zipfile.ZIP_DEFLATED) as wheel:
        for path, data in contents.items():
            wheel.writestr(path, data)
    return name


def _digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")


def _java_files() -> list[Path]:
    maven = shutil.which("mvn")
    if maven is None or not (ROOT / "pom.xml").is_file():
        raise SystemExit("Building DualFlow needs its whole repository, JDK 17 or later and Maven. Or install a wheel.")
    built = ROOT / "app/target/launcher"
    shutil.rmtree(built / "lib", ignore_errors=True)
    subprocess.run([maven, "-B", "-q", "-Dlauncher", "-pl", "app", "-am", "package"], cwd=ROOT, check=True)
    return [ROOT / "app/src/main/jvm.options", built / "dualflow-app.jar", *sorted(built.glob("lib/*.jar"))]
