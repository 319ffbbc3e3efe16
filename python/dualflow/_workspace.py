"""Turns arrays into temporary files, and keywords into the words of a command."""

from __future__ import annotations

import json
import os
import shutil
import tempfile
import warnings
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, Union

import numpy as np
from numpy.typing import ArrayLike

from . import _command
from ._command import DualFlowWarning, InputError
from ._result import Result

Source = Union[ArrayLike, str, "os.PathLike[str]"]

# Up to so many numbers are written out, since a key such as voxel takes no file.
FEW = 16


class Workspace:
    """A folder for one command's files. It is removed afterwards, unless a result folder that is kept names it."""

    def __init__(self, kept: str | os.PathLike[str] | None) -> None:
        self.kept = None if kept is None else Path(kept).resolve()
        if self.kept is None:
            self.folder = Path(tempfile.mkdtemp(prefix="dualflow-")).resolve()
        else:
            self.kept.parent.mkdir(parents=True, exist_ok=True)
            self.folder = Path(tempfile.mkdtemp(prefix=f"{self.kept.name}-inputs-", dir=self.kept.parent))

    def __enter__(self) -> Workspace:
        return self

    def __exit__(self, *cause: object) -> None:
        record = self.kept and self.kept / "problem.toml"
        if not (record and record.is_file() and self.folder.name[-8:] in record.read_text(encoding="utf-8")):
            shutil.rmtree(self.folder)

    def file(self, name: str, value: Any) -> str:
        """Returns a path as it is, or that of a file with this array."""
        if isinstance(value, (str, os.PathLike)):
            return os.fspath(value)
        if hasattr(value, "tocsr"):
            rows, path = value.tocsr(), self.folder / f"{name}.npz"
            np.savez(path, format=b"csr", shape=rows.shape, data=rows.data, indices=rows.indices, indptr=rows.indptr)
        else:
            path = self.folder / f"{name}.npy"
            np.save(path, _numbers(name, value))
        return str(path)

    def archive(self, name: str, arrays: Mapping[str, Any]) -> str:
        """Returns the path of a file with several arrays."""
        members: dict[str, Any] = {key: _numbers(f"With flats or darks, the {name}", arrays[key]) for key in arrays}
        np.savez(self.folder / name, **members)
        return f"{self.folder / name}.npz"

    def run(self, command: str, files: list[str], options: Mapping[str, Any]) -> Result:
        out = self.kept or self.folder / "result"
        flags = [flag for key, value in {**options, "out": out}.items() for flag in self._flags(key, value)]
        for text in _command.run([command, *flags, "--", *files], str(self.folder), save=self.kept is not None):
            warnings.warn(text, DualFlowWarning, stacklevel=3)
        return Result(out)

    def _flags(self, keyword: str, value: Any) -> Iterator[str]:
        key = keyword.replace("_", "-")
        if isinstance(value, Mapping):
            for inner, setting in value.items():
                path = f"{key}.{inner.replace('_', '-')}"
                if isinstance(setting, Mapping):
                    yield from self._flags(path, setting)
                elif setting is not None:
                    yield f"--set={path}={self._toml(path, setting)}"
        elif isinstance(value, (bool, np.bool_)):
            if value or key not in ("force", "quiet", "verbose"):
                yield f"--{key}" if value else f"--no-{key}"
        elif key in ("plugins", "psf") and isinstance(value, (list, tuple)) and all(map(_is_whole, value)):
            yield from (f"--{key}={self.file(f'{key}{index}', one)}" for index, one in enumerate(value))
        elif value is not None:
            yield f"--{key}={self._text(key, value)}"

    def _toml(self, name: str, value: Any) -> str:
        if isinstance(value, (bool, np.bool_)):
            return str(bool(value)).lower()
        text = self._text(name, value)
        return text if _is_few(value) else json.dumps(text, ensure_ascii=False)

    def _text(self, name: str, value: Any) -> str:
        if isinstance(value, range) and name.endswith("slices") and value.step == 1:
            return f"{value.start}..{value.stop - 1}"
        if isinstance(value, (list, tuple)) and all(isinstance(word, str) for word in value):
            return ",".join(value) or "none"
        return repr(_numbers(name, value).tolist()) if _is_few(value) else self.file(name, value)


def _is_whole(value: Any) -> bool:
    """Tells a file or an array from a row of a nested list."""
    return isinstance(value, (str, os.PathLike)) or (isinstance(value, np.ndarray) and value.ndim > 1)


def _is_few(value: Any) -> bool:
    array = np.asanyarray(value)
    return array.dtype.kind in "iuf" and array.ndim <= 1 and 0 < array.size <= FEW


def _numbers(name: str, value: Any) -> np.ndarray:
    """Masked values become NaN, which every command leaves out."""
    array = np.asanyarray(value)
    if array.dtype.kind not in "biuf":
        raise InputError(f"{name} must be an array of real numbers, but holds {array.dtype.name}.")
    return np.ma.filled(array.astype(float), np.nan) if np.ma.is_masked(array) else np.asarray(array)
