"""Writes HDF5 files and TIFFs that are cut short or claim too much, and a virtual scan larger than a small heap."""
import os
import struct
import zlib
from typing import Any

import h5py
import hdf5plugin
import numpy as np
import tifffile
import zstandard

ZEROS = bytes(300_000_000)


def chunk(name: str, stored: bytes, **options: Any) -> None:
    with h5py.File(name, "w") as file:
        data = file.create_dataset("data", (100_000,), "u2", chunks=(100_000,), allow_unknown_filter=True, **options)
        data.id.write_direct_chunk((0,), stored)


def virtual(name: str, sources: list[str], frames: int) -> None:
    layout = h5py.VirtualLayout((frames * len(sources), 1000, 1000), "u2")
    for number, source in enumerate(sources):
        layout[number * frames:(number + 1) * frames] = h5py.VirtualSource(source, "data", (frames, 1000, 1000))
    with h5py.File(name, "w") as file:
        file.create_virtual_dataset("data", layout)


chunk("gzip.h5", zlib.compress(ZEROS, 1), compression="gzip")
chunk("zstandard.h5", zstandard.compress(ZEROS), compression=32015)
chunk("blosc.h5", struct.pack("<4B4i", 2, 1, 33, 2, 2_000_000_000, 2_000_000_000, 20, 20), **hdf5plugin.Blosc())
chunk("lz4.h5", struct.pack(">qii", 2_000_000_000, 2_000_000_000, 1), **hdf5plugin.LZ4())
chunk("bitshuffle.h5", struct.pack(">qii", 2_000_000_000, 8192, 1), compression=32008, compression_opts=(0, 2))
chunk("scaled.h5", struct.pack("<iB16x", 9, 8), scaleoffset=0)
with h5py.File("wide.h5", "w") as wide:
    data = wide.create_dataset("data", (9,), "u2", chunks=(10**9,), maxshape=(None,), **hdf5plugin.Blosc())
    data.id.write_direct_chunk((0,), bytes(16))
with h5py.File("frames.h5", "w") as raw:
    raw.create_dataset("data", (50, 1000, 1000), "u2", chunks=(1, 100, 1000), compression="gzip")[:, 500] = 1
virtual("virtual.h5", ["frames.h5"] * 4, 50)
virtual("scan.h5", ["frames.h5"] * 4, 50)
virtual("scan-cut.h5", ["cut.h5"], 50)
virtual("cut-virtual.h5", ["frames.h5"], 50)
with open("frames.h5", "rb") as whole, open("cut.h5", "wb") as cut:
    cut.write(whole.read()[:-100])
os.truncate("cut-virtual.h5", os.path.getsize("cut-virtual.h5") - 100)
tifffile.imwrite("tile.tif", np.ones((16, 16), "u2"), tile=(16, 16), compression="zlib")
with tifffile.TiffFile("tile.tif", mode="r+b") as tiff:
    for tag in ("TileWidth", "TileLength"):
        tiff.pages[0].tags[tag].overwrite(60000)
