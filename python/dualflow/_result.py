"""A result folder, read into memory."""

from __future__ import annotations

import csv
import html
import json
import os
import re
from pathlib import Path
from typing import Any

import numpy as np


class Result:
    """The ``solution``, and each key of ``result.json``, such as ``outcome``, ``details`` and ``relative_error``.

    Look at the outcome first: a run that met no rule has a solution too. ``grid`` has the points of a curve, and
    ``table`` a row for each item of a batch. A notebook shows the ``report``.
    """

    outcome: str
    reason: str
    warnings: list[str]
    details: dict[str, Any]

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        """Reads a folder that any of DualFlow's commands wrote."""
        path = Path(folder)
        self.summary: dict[str, Any] = json.loads((path / "result.json").read_text(encoding="utf-8"))
        for key, value in self.summary.items():
            setattr(self, key, value)
            setattr(self, re.sub("[A-Z]", lambda capital: "_" + capital[0].lower(), key), value)
        self.solution: np.ndarray = np.load(path / "solution.npy")
        self.report = (path / "report.html").read_text(encoding="utf-8")
        self.table = _rows(path / "summary.csv")
        curves = _rows(path / "solution.csv")
        self.grid: np.ndarray | None = np.array([float(row["grid"]) for row in curves]) if curves else None

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"A result has no {name!r}. It has: {', '.join(vars(self))}.")

    def __repr__(self) -> str:
        return f"<dualflow.Result of {self.solution.shape}, {self.outcome}: {self.reason}>"

    def _repr_html_(self) -> str:
        style = "width: 100%; height: 800px; border: 0"
        return f'<iframe sandbox="allow-scripts" style="{style}" srcdoc="{html.escape(self.report)}"></iframe>'


def _rows(file: Path) -> list[dict[str, str]]:
    if not file.is_file():
        return []
    with file.open(encoding="utf-8", newline="") as lines:
        return list(csv.DictReader(lines))
