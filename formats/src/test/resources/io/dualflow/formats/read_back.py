"""Reads the files in the current folder with other projects' readers, and prints each one's shape and values."""
import os
from typing import Any, Callable

import h5py
import numpy as np
import scipy.io
import scipy.sparse
import tifffile
from astropy.io import fits


def read_fits(name: str) -> Any:
    with fits.open(name) as units:
        units.verify("exception")
        return np.array(units[0].data)


READERS: dict[str, Callable[[str], Any]] = {
    ".npy": np.load,
    ".csv": lambda name: np.loadtxt(name, delimiter=","),
    ".tif": tifffile.imread,
    ".fits": read_fits,
    ".h5": lambda name: h5py.File(name)["data"][()],
    ".mat": lambda name: scipy.io.loadmat(name)["data"],
    ".mtx": scipy.io.mmread,
}

for name in sorted(os.listdir()):
    array = READERS[os.path.splitext(name)[1]](name)
    array = np.asarray(array.toarray() if scipy.sparse.issparse(array) else array)
    print(name, list(array.shape), array.astype(">f8").tobytes().hex(), sep="\t")
