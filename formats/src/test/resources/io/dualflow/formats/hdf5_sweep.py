"""Writes HDF5 datasets of random shapes, chunkings, types and filters, virtual datasets, and odd groups."""
import ctypes
import itertools
import os
import struct
from typing import Any

import h5py
import hdf5plugin
import numpy as np
import zstandard

from manifest import INTEGERS, REALS, expect, noise, pick, random, refuse, texture, write_all

VERSIONS = ("earliest", "latest")
MARK = 0x5A5A58


def any_layout(codes: list[str]) -> tuple[Any, tuple[int, ...]]:
    shape = random.integers(1, pick([[50000], [40, 900], [7, 30, 150], [4, 5, 6, 30]]))
    chunks = tuple(int(random.integers(1 + length // 6, length + 1)) for length in shape)
    return texture(pick("<>") + pick(codes), *shape), chunks


def filters() -> None:
    cases: dict[str, Any] = {
        "none": {},
        "gzip": dict(compression="gzip"),
        "lzf": dict(compression="lzf"),
        "lz4": hdf5plugin.LZ4(),
        "lz4-blocks": hdf5plugin.LZ4(nbytes=1000),
    }
    for lz4, block in itertools.product((0, 2), (0, 64)):
        cases[f"bitshuffle-{lz4}-{block}"] = dict(compression=hdf5plugin.BSHUF_ID, compression_opts=(block, lz4))
    for codec, shuffle in itertools.product("blosclz lz4 lz4hc snappy zlib zstd".split(), range(3)):
        cases[f"blosc-{codec}-{shuffle}"] = hdf5plugin.Blosc(codec, 5, shuffle)
    cases["blosc-stored"] = hdf5plugin.Blosc("lz4", 0)
    cases["blosc-small-blocks"] = hdf5plugin.Blosc("blosclz", 1)
    used: set[str] = set()
    for version in VERSIONS:
        with h5py.File(f"filters-{version}.h5", "w", libver=version) as file:
            for (name, options), trial in itertools.product(cases.items(), range(5)):
                array, chunks = any_layout(REALS)
                more = dict(shuffle=pick([False, True]), fletcher32=pick([False, True]))
                limit = tuple(pick([length, length, None]) for length in array.shape)
                file.create_dataset(f"{name}-{trial}", data=array, chunks=chunks, maxshape=limit, **options, **more)
                expect(f"{file.filename}#{name}-{trial}", array)
                chunk = file[f"{name}-{trial}"].id.get_chunk_info(0)
                used |= set() if chunk.filter_mask else {name}
    # HDF5 passes over a filter that fails or gains nothing, which would leave its decoder untried.
    assert used >= set(cases) - {"blosc-stored"}, set(cases) - used
    with h5py.File("blocks.h5", "w") as file:
        for name in (name for name in cases if name.startswith("blosc-blosclz") or name.endswith("zstd-2")):
            array = np.resize(texture("u2", 9001), 300_007)
            file.create_dataset(name, data=array, chunks=array.shape, **cases[name])
            expect(f"blocks.h5#{name}", array)


def bitshuffled_zstandard(chunk: Any, block: int) -> bytes:
    flat = chunk.ravel()
    whole = flat.size - flat.size % 8
    stored = struct.pack(">QI", flat.nbytes, block * flat.itemsize)
    for start in range(0, whole, block):
        part = flat[start:min(start + block, whole)]
        bits = np.unpackbits(part.view("u1").reshape(part.size, -1), axis=1, bitorder="little")
        packed = zstandard.compress(np.packbits(bits.T, axis=1, bitorder="little").tobytes())
        stored += struct.pack(">I", len(packed)) + packed
    return stored + flat[whole:].tobytes()


def zstandard_filters() -> None:
    """Debian's plugins lack Zstandard, so these chunks are encoded here and written as they are, as detectors do."""
    with h5py.File("zstandard.h5", "w") as file:
        for trial in range(24):
            array, chunks = any_layout(REALS)
            # The plugin refuses a compressor that it lacks, so a mark stands where its number is put in below.
            options: Any = dict(compression=32008, compression_opts=(MARK, 2)) if trial % 2 else dict(compression=32015)
            data = file.create_dataset(
                str(trial), array.shape, array.dtype, chunks=chunks, allow_unknown_filter=True, **options)
            for part in data.iter_chunks():
                chunk = np.zeros(chunks, array.dtype)
                chunk[tuple(slice(axis.stop - axis.start) for axis in part)] = array[part]
                stored = bitshuffled_zstandard(chunk, 256) if trial % 2 else zstandard.compress(chunk.tobytes(), 9)
                data.id.write_direct_chunk(tuple(axis.start for axis in part), stored)
            expect(f"zstandard.h5#{trial}", array)
    with open("zstandard.h5", "r+b") as raw:
        patched = raw.read().replace(struct.pack("<II", MARK, 2), struct.pack("<II", 256, 3))
        raw.seek(0)
        raw.write(patched)


def scale_offset() -> None:
    with h5py.File("scaled.h5", "w") as file:
        for trial in range(90):
            array, chunks = any_layout(INTEGERS + "u8 i8 f4 f8 f4 f8".split())
            array = pick([array, array % 50, array % 50 + 17, array * 0 + 3]).astype(array.dtype)
            setting = pick([0, 2, 4, 9]) if array.dtype.kind == "f" else pick([0, 0, 7, 8 * array.itemsize])
            file.create_dataset(
                str(trial), data=array, chunks=chunks, scaleoffset=setting, fillvalue=pick([None, 3, 20]),
                compression=pick([None, "gzip", "lzf"]))
    # The filter is lossy, so the right answer is what HDF5 reads.
    with h5py.File("scaled.h5") as file:
        for name, data in file.items():
            expect(f"scaled.h5#{name}", data[()])


def plain_edges() -> None:
    library = ctypes.CDLL(h5py.h5p.__file__)
    with h5py.File("edges.h5", "w", libver="latest") as file:
        for trial in range(12):
            array, chunks = any_layout(REALS)
            settings = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
            settings.set_chunk(chunks)
            # H5D_CHUNK_DONT_FILTER_PARTIAL_CHUNKS, which h5py does not offer.
            assert library.H5Pset_chunk_opts(ctypes.c_int64(settings.id), 2) >= 0
            limit = tuple(None if axis < trial % 3 else length for axis, length in enumerate(array.shape))
            file.create_dataset(
                str(trial), data=array, chunks=chunks, maxshape=limit, dcpl=settings, shuffle=True,
                compression=pick([None, "gzip"]))
            expect(f"edges.h5#{trial}", array)


def lacking_filters() -> None:
    with h5py.File("lacking.h5", "w") as file:
        array = np.arange(4000.0).reshape(40, 100)
        cases = {"szip": dict(compression="szip"), "bzip2": hdf5plugin.BZip2(), "ZFP": hdf5plugin.Zfp(reversible=True)}
        for name, options in cases.items():
            file.create_dataset(name, data=array, **options)
            refuse(f"lacking.h5#{name}", {"szip": '"szip"', "bzip2": 'bzip2 filter"', "ZFP": "(number 32013)"}[name])
        file.create_dataset("outside", data=array, external=[("outside.raw", 0, array.nbytes)])
        refuse("lacking.h5#outside", "external raw files")
        file["plain"] = array
        expect("lacking.h5#plain", array)


def any_range(length: int, count: int) -> slice:
    step = int(random.integers(1, min(3, length // count) + 1))
    start = int(random.integers(0, length - (count - 1) * step))
    return slice(start, start + (count - 1) * step + 1, step)


def virtual_datasets() -> None:
    os.mkdir("raw frames")
    storage = [{}, dict(chunks=(2, 5, 4)), dict(chunks=(1, 11, 13), compression="gzip")]
    sources = []
    for number, options in enumerate(storage):
        with h5py.File(f"raw frames/{number}.h5", "w") as file:
            sources.append(h5py.VirtualSource(file.create_dataset("a/b", data=noise(">u2", 6, 11, 13), **options)))
    for version in VERSIONS:
        name = f"virtual-{version}.h5"
        layouts = {}
        for trial in range(30):
            layout = layouts[f"random-{trial}"] = h5py.VirtualLayout((9, 14, 15), pick(["u2", "i4", "f8"]))
            for part, source in enumerate(sources):
                counts = random.integers(1, [4, 12, 14])
                rows = any_range(3, counts[0])
                rows = slice(rows.start + 3 * part, rows.stop + 3 * part, rows.step)
                where = (rows, *map(any_range, (14, 15), counts[1:]))
                layout[where] = source[tuple(map(any_range, source.shape, counts))]
        for key, shape in dict(turns=(18, 11, 13), modules=(6, 35, 13), frame=(11, 13), grid=(2, 3, 11, 13)).items():
            layouts[key] = h5py.VirtualLayout(shape, "u2")
        for part, source in enumerate(sources):
            layouts["turns"][part::3] = source
            layouts["modules"][:, 12 * part:12 * part + 11] = source
        layouts["frame"][...] = sources[2][4]
        layouts["grid"][...] = sources[1]
        layouts["flat"] = h5py.VirtualLayout((6 * 11 * 13,), "u2")
        layouts["flat"][:] = sources[1]
        layouts["picked"] = h5py.VirtualLayout((3, 11, 13), "u2")
        layouts["picked"][:] = sources[0][[0, 1, 5]]
        layouts["nested"] = h5py.VirtualLayout((4, 11, 13), "u2")
        layouts["nested"][:] = h5py.VirtualSource(".", "turns", (18, 11, 13))[3:7]
        layouts["unmapped"] = h5py.VirtualLayout((2, 3), "f4")
        with h5py.File(name, "w", libver=version) as file:
            for key, layout in layouts.items():
                file.create_virtual_dataset(key, layout, fillvalue=7)
        with h5py.File(name) as file:
            for key in layouts:
                expect(f"{name}#{key}", file[key][()])


def virtual_faults() -> None:
    cases = {
        "lost": ("lost.h5", "a/b", 6, "lost.h5#a/b. There is no such file"),
        "renamed": ("raw frames/0.h5", "a/c", 6, 'no member "c"'),
        "short": ("raw frames/0.h5", "a/b", 8, "are expected"),
        "circle": (".", "circle", 6, "in a circle"),
        "moved": ("/beamline/scans/beside.h5", "data", 6, ""),
    }
    with h5py.File("beside.h5", "w") as file:
        expect("faults.h5#moved", file.create_dataset("data", data=noise("u2", 6, 11, 13)))
    with h5py.File("faults.h5", "w", libver="latest") as file:
        for key, (source, path, frames, words) in cases.items():
            layout = h5py.VirtualLayout((frames, 11, 13), "u2")
            layout[...] = h5py.VirtualSource(source, path, layout.shape)
            file.create_virtual_dataset(key, layout)
            if words:
                refuse(f"faults.h5#{key}", words)
        layout = h5py.VirtualLayout((6, 11, 13), "u2", (None, 11, 13))
        growing = h5py.VirtualSource("beside.h5", "data", layout.shape, maxshape=(None, 11, 13))
        layout[:h5py.h5s.UNLIMITED] = growing[:h5py.h5s.UNLIMITED]
        file.create_virtual_dataset("growing", layout)
        refuse("faults.h5#growing", "grows with its sources")


def groups() -> None:
    for version, ordered in itertools.product(VERSIONS, (False, True)):
        name, array = f"groups-{version}-{ordered}.h5", noise("f4", 4, 5)
        with h5py.File(name, "w", libver=version, track_order=ordered) as file:
            group = file.create_group("entry/größe", track_order=ordered)
            file["type"] = array.dtype
            data = group.create_dataset("raw/frames", data=array, dtype=file["type"], track_order=ordered)
            file["blob"] = np.void(b"opaque")
            file["nothing"] = h5py.Empty("f4")
            for node in (file, group, data):
                node.attrs["blob"] = np.void(b"opaque")
                node.attrs.create("typed", 1.5, dtype=file["type"])
                node.attrs.update({f"note{i}": "x" * i for i in range(12)})
                node.attrs.update({f"table{i}": np.zeros(900) for i in range(2)})
            data.attrs["axes"] = "y:x"
            links = {f"link{i}": "raw/frames" for i in range(12)} | {"dot": "./raw/./frames", "twice": "dot"}
            for key, target in links.items():
                group[key] = h5py.SoftLink(target)
            file["short"] = h5py.SoftLink("entry/größe")
        for path in ("", "#/entry/größe/link11", "#/entry/größe/twice", "#/short/raw/frames"):
            expect(name + path, array, "y, x")
    with h5py.File("crowded.h5", "w", libver="latest") as file:
        file["data"] = array
        file.attrs.update({f"setting{i}": i for i in range(3000)})
        file.update({f"name{i}": file["data"] for i in range(3000)})
        expect("crowded.h5#name2999", array)
    with h5py.File("compact.h5", "w") as file:
        settings = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
        settings.set_layout(h5py.h5d.COMPACT)
        expect("compact.h5#small", file.create_dataset("small", data=noise(">i2", 3, 200), dcpl=settings))
        file["dangling"] = h5py.SoftLink("gone")
        file["loop"] = h5py.SoftLink("loop")
        file["away"] = h5py.ExternalLink("raw frames/1.h5", "a/b")
        expect("compact.h5#away", file["away"])
        refuse("compact.h5#dangling", "links to gone")
        refuse("compact.h5#loop", "in a circle")


def axes() -> None:
    with h5py.File("axes.h5", "w") as file:
        array = noise("u1", 3, 4, 5)
        file.create_dataset("fiji", data=array).attrs["element_size_um"] = [2, 0.5, 0.25]
        expect("axes.h5#fiji", array, "z=2.0 um, y=0.5 um, x=0.25 um")
        file.create_dataset("letters", data=array).attrs["axes"] = "CYX"
        expect("axes.h5#letters", array, "channel, y, x")
        plot = file.create_group("plot")
        plot.attrs.update(NX_class="NXdata", signal="counts", axes=["Energy", ".", "x"])
        plot.update(counts=array, Energy=[1, 2, 4], x=np.arange(5) * -0.5)
        plot["x"].attrs["units"] = "mm"
        expect("axes.h5#plot/counts", array, "energy, , x=0.5 mm")


write_all(
    filters, zstandard_filters, scale_offset, plain_edges, lacking_filters, virtual_datasets, virtual_faults, groups,
    axes)
