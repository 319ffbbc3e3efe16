"""Tomography, deblurring, decays and matrices on NumPy arrays. Each function runs the command of its name.

An option is that command's flag, with underscores: ``source_origin=410.66``, ``logged=False``, ``psf=array``. A table
of a problem file is a dict: ``regularizer={"type": "l2", "lower": 0}``. A path may stand for any array, and
``out=FOLDER`` keeps the result folder, and beside it the arrays that it needs to be resumed.
"""

from __future__ import annotations

import os
from typing import Any

import numpy as np

from ._command import DualFlowError, DualFlowWarning, InputError
from ._result import Result
from ._workspace import Source, Workspace

__all__ = ["DualFlowError", "DualFlowWarning", "InputError", "Result", "ct", "deblur", "decay", "matrix", "solve"]


def ct(scan: Source, *, flats: Source | None = None, darks: Source | None = None, **options: Any) -> Result:
    """Reconstructs a scan of ``[view, bin]`` or ``[view, row, bin]``. Give ``angles`` in degrees, or as ``"0:180"``."""
    with Workspace(options.get("out")) as space:
        frames = {name: part for name, part in (("data_white", flats), ("data_dark", darks)) if part is not None}
        file = space.archive("scan", {"data": scan, **frames}) + "#data" if frames else space.file("scan", scan)
        return space.run("ct", [file], options)


def deblur(image: Source, **options: Any) -> Result:
    """Undoes a blur. Give ``psf``, which may be a list of one for each channel; or the optics; or ``gaussian``."""
    with Workspace(options.get("out")) as space:
        return space.run("deblur", [space.file("image", image)], options)


def decay(times: Source, signal: Source | None = None, **options: Any) -> Result:
    """Finds the amplitude at each relaxation time in the result's ``grid``.

    The signal's first axis is time, and any others are a batch. A single signal may be complex. Without a signal, the
    first argument is a table that holds both.
    """
    with Workspace(options.get("out")) as space:
        if signal is None:
            return space.run("decay", [space.file("table", times)], options)
        values = np.ma.array(signal)
        if values.ndim != 1 or np.ma.array(times).shape != values.shape:
            return space.run("decay", [space.file("signal", signal)], {"times": times, **options})
        parts = [values.real, values.imag] if np.iscomplexobj(values) else [values]
        table = space.file("table", np.ma.column_stack([times, *parts]))
        return space.run("decay", [table], {"columns": list(map(str, range(1 + len(parts)))), **options})


def matrix(A: Source, y: Source, **options: Any) -> Result:
    """Solves ``A x = y`` for each column of ``y``. ``A`` may be one of SciPy's sparse matrices."""
    with Workspace(options.get("out")) as space:
        return space.run("matrix", [space.file("A", A), space.file("y", y)], options)


def solve(problem: Source, **options: Any) -> Result:
    """Solves a problem file, given by its path; or an array of data, with ``operator={"type": ..., ...}``."""
    with Workspace(options.get("out")) as space:
        if isinstance(problem, (str, os.PathLike)):
            return space.run("solve", [os.fspath(problem)], options)
        space.file("data", problem)
        (space.folder / "problem.toml").write_text('[data]\nfile = "data.npy"\n')
        return space.run("solve", [str(space.folder / "problem.toml")], options)
