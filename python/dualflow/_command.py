"""Runs the command in a JVM, and turns what it says into exceptions, warnings and log records."""

from __future__ import annotations

import logging
import os
import shutil
import subprocess
from pathlib import Path

JARS = Path(__file__).resolve().parent / "java"
BAD_INPUT, NOT_MET = 2, 3
NEEDS_JAVA = "DualFlow needs Java 17 or later. Install it, or set JAVA_HOME."


class DualFlowError(RuntimeError):
    """Java is missing, or DualFlow or a plugin is at fault."""


class InputError(ValueError):
    """The data or an option cannot be used. The message names the cause and the way out."""


class DualFlowWarning(UserWarning):
    """What to know before trusting a result."""


def run(words: list[str], hidden: str, save: bool) -> list[str]:
    """Returns the warnings, with the folder `hidden` cut from their paths. No JVM outlives the call.

    With `save`, an interrupted run may first write its checkpoint, unless it is interrupted again.
    """
    java = shutil.which("java", path=os.path.join(os.environ["JAVA_HOME"], "bin") if os.getenv("JAVA_HOME") else None)
    if java is None:
        raise DualFlowError(NEEDS_JAVA)
    options = [f"@{JARS / 'jvm.options'}", "-Dfile.encoding=UTF-8", "-Dstderr.encoding=UTF-8"]
    entry = ["--module-path", str(JARS), "--module", "io.dualflow.app/io.dualflow.app.DualFlow"]
    command = [java, *options, *os.getenv("JAVA_OPTS", "").split(), *entry, *words]
    lines = []
    with subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
        encoding="utf-8", errors="replace",
    ) as process:
        try:
            for line in process.stdout or ():
                if not line.startswith("WARNING: Using incubator"):
                    lines.append(line.rstrip().replace(hidden + os.sep, ""))
                    logging.getLogger("dualflow").info("%s", lines[-1])
            process.wait()
        except KeyboardInterrupt:
            if save:
                process.terminate()
                process.communicate()
            raise
        finally:
            process.kill()
            process.wait()
    if process.returncode not in (0, NOT_MET):
        raise _failure(process.returncode, lines)
    return [line.removeprefix("warning: ") for line in lines if line.startswith("warning: ")]


def _failure(code: int, lines: list[str]) -> Exception:
    start = next((index for index, line in enumerate(lines) if line.startswith("error: ")), None)
    if start is None:
        said = "\n".join(lines)
        return DualFlowError(f"Java ended with code {code}.{' ' + NEEDS_JAVA if code == 1 else ''}\n{said}".strip())
    message = "\n".join(lines[start:]).removeprefix("error: ")
    return InputError(message) if code == BAD_INPUT else DualFlowError(message)
