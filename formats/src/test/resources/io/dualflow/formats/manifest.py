"""Records what the sample files in the current folder must give.

Each line of samples.tsv has a location, then either "array", a shape, a file of the values as big-endian float64 and
perhaps the axes, or "refused" and words of the refusal.
"""
from typing import Any, Callable

import numpy as np
import scipy.sparse

random = np.random.default_rng(4)
rows: list[str] = []
INTEGERS = "u1 i1 u2 i2 u4 i4".split()
REALS = INTEGERS + "u8 i8 f2 f4 f8".split()


def expect(location: str, array: Any, axes: str = "") -> None:
    """Axes are given as in "z=2.0 um, y, x"."""
    array = np.asarray(array.toarray() if scipy.sparse.issparse(array) else array)
    values = f"{len(rows)}.values"
    array.astype(">f8").tofile(values)
    rows.append(f"{location}\tarray\t{' '.join(map(str, array.shape))}\t{values}\t{axes}\n")


def refuse(location: str, words: str) -> None:
    rows.append(f"{location}\trefused\t{words}\n")


def noise(dtype: str, *shape: int) -> Any:
    native = np.dtype(dtype).newbyteorder("=")
    if native.kind in "iu":
        return random.integers(np.iinfo(native).min, np.iinfo(native).max, shape, native).astype(dtype)
    return (random.normal(size=shape) * 300).astype(dtype)


def texture(dtype: str, *shape: int) -> Any:
    """Runs, repeats near and far, and noise, so that a compressor uses all of its kinds of code."""
    size = int(np.prod(shape))
    runs = np.repeat(random.integers(0, 100, size), random.geometric(pick([0.01, 0.3, 0.9]), size).clip(1, 400))
    values = np.resize(runs[:random.integers(1, size + 1)], size).astype(dtype)
    rough = slice(*sorted(random.integers(0, size + 1, 2) // pick([1, 8])))
    values[rough] = noise(dtype, size)[rough]
    return values.reshape(shape)


def pick(options: Any) -> Any:
    return options[random.integers(len(options))]


def write_all(*writers: Callable[[], None]) -> None:
    for write in writers:
        write()
    with open("samples.tsv", "w", encoding="utf-8") as manifest:
        manifest.writelines(rows)
