"""Writes sample files into the current folder with other projects' writers."""
import itertools
import os
import struct
from typing import Any

import h5py
import numpy as np
import scipy.io
import scipy.sparse
import tifffile
from PIL import Image

from manifest import INTEGERS, REALS, expect, noise, refuse, write_all


def numpy_files() -> None:
    for code, order, layout in itertools.product(REALS, "<>", "CF"):
        name = f"{code}-{'little' if order == '<' else 'big'}-{layout}.npy"
        array = noise(order + code, 3, 4, 5).copy(layout)
        np.save(name, array)
        expect(name, array)
    cases = {"scalar": np.float64(2.5), "empty": np.zeros((0, 3)), "wide": noise("f8", 3, 2, 9000)}
    if np.finfo(np.longdouble).nmant == 63:
        cases["extended"] = noise("g", 2, 3) / 7
    for name, array in cases.items():
        np.save(name, array)
        expect(name + ".npy", array)
    array = noise("f4", 5, 70, 6)
    np.savez_compressed("one.npz", y=array, count=3, title="a title")
    expect("one.npz", array)
    matrix = scipy.sparse.random(6, 9, 0.3, random_state=1)
    for layout in "csr csc coo dia bsr".split():
        scipy.sparse.save_npz(layout, matrix.tobsr((2, 3)) if layout == "bsr" else matrix.asformat(layout))
        expect(layout + ".npz", matrix)
    square = noise("f8", 4, 4)
    for name, array in {"symmetric": square + square.T, "skew": square - square.T}.items():
        for form, stored in {"array": array, "coordinate": scipy.sparse.coo_matrix(array)}.items():
            scipy.io.mmwrite(f"{name}-{form}", stored, precision=17)
            expect(f"{name}-{form}.mtx", array)


def matlab_files() -> None:
    matrix = scipy.sparse.random(7, 4, 0.4, "csc", random_state=2)
    for packed in (False, True):
        name = f"v5-{packed}.mat"
        arrays = {"a" + code: noise(code, 2, 3, 4) for code in REALS if code != "f2"}
        arrays.update(sparse=matrix, mask=matrix > 0.5, zeros=matrix * 0)
        inner = noise("f8", 3, 2)
        cells = np.array(["text", inner], dtype=object)
        scipy.io.savemat(name, {**arrays, "s": {"t": {"x": inner}, "m": matrix}, "c": cells}, do_compression=packed)
        for key, array in {**arrays, "s.t.x": inner, "s.m": matrix, "c{2}": inner}.items():
            expect(f"{name}#{key}", array)
    scipy.io.savemat("roomy.mat", {"A": matrix})
    with open("roomy.mat", "r+b") as file:
        file.seek(148)
        file.write(struct.pack("=i", matrix.nnz + 20))
    expect("roomy.mat", scipy.io.loadmat("roomy.mat")["A"])
    array = noise("f8", 4, 5, 6)
    with h5py.File("v73.mat", "w", userblock_size=512) as file:
        file.create_group("s").attrs["MATLAB_class"] = np.bytes_("struct")
        file.create_dataset("s/x", data=array.T, compression="gzip").attrs["MATLAB_class"] = np.bytes_("double")
        file.create_dataset("s/title", data=noise("u2", 5, 1)).attrs["MATLAB_class"] = np.bytes_("char")
    with open("v73.mat", "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")
    expect("v73.mat", array)
    expect("v73.mat#s.x", array)


def hdf5_files() -> None:
    layouts = {
        "contiguous": {},
        "chunked": dict(chunks=(2, 3, 4)),
        "rows": dict(chunks=(1, 5, 130)),
        "gzip": dict(chunks=(1, 7, 131), compression="gzip", shuffle=True, fletcher32=True),
        "lzf": dict(chunks=(2, 2, 50), compression="lzf", shuffle=True),
        "growing": dict(chunks=(1, 4, 64), maxshape=(None, 7, 131), compression="gzip"),
    }
    for version in ("earliest", "latest"):
        name = version + ".h5"
        with h5py.File(name, "w", libver=version) as file:
            arrays = {f"types/{i}": noise(o + c, 2, 3) for i, (c, o) in enumerate(itertools.product(REALS, "<>"))}
            for key, array in {**arrays, "flags": noise("i1", 4) > 0, "scalar": 1.5}.items():
                file[key] = array
                expect(f"{name}#/{key}", array)
            for (key, options), code in itertools.product(layouts.items(), ("u1", ">f4")):
                array = noise(code, 3, 7, 131)
                expect(f"{name}#{key}{code[-2:]}", file.create_dataset(key + code[-2:], data=array, **options))
            holes = file.create_dataset("holes", (6, 6), "f4", chunks=(2, 2), fillvalue=-7)
            holes[2:4, :3] = 1
            expect(f"{name}#holes", holes)
            expect(f"{name}#unwritten", file.create_dataset("unwritten", (2, 3), "i2", fillvalue=9))
            file["types/loop"] = file["types"]
            file["itself"] = h5py.SoftLink("/itself")


def chunk_indexes() -> None:
    """The limit on a dataset's growth decides which kind of index HDF5 gives it."""
    limits = [None, (None, 30, 8), (50, None, 8), (50, 30, None), (None, None, 8), (90, 40, 30), (None, 40, 30)]
    with h5py.File("indexes.h5", "w", libver="latest") as file:
        cases = itertools.product(limits, ((1, 1, 2), (7, 4, 3)), (None, "gzip"))
        for number, (limit, chunks, packing) in enumerate(cases):
            data = file.create_dataset(
                str(number), (50, 30, 8), "u2", chunks=chunks, maxshape=limit, compression=packing)
            data[:9] = noise("u2", 9, 30, 8)
            data[-2:, 3:5] = noise("u2", 2, 2, 8)
            expect(f"indexes.h5#{number}", data)
        paged = file.create_dataset("paged", (300000,), "u1", chunks=(1,), maxshape=(None,))
        paged[131000:131200] = paged[-1500:-1300] = noise("u1", 200)
        expected = np.zeros(paged.shape)
        expected[131000:131200] = expected[-1500:-1300] = paged[131000:131200]
        expect("indexes.h5#paged", expected)
        early = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
        early.set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)
        implicit = file.create_dataset("implicit", data=noise("f4", 5, 7), chunks=(2, 3), maxshape=(9, 12), dcpl=early)
        expect("indexes.h5#implicit", implicit)
        expect("indexes.h5#unwritten", file.create_dataset("unwritten", (4, 4), "f4", chunks=(2, 2), fillvalue=3))


def image_files() -> None:
    forms = {
        "strips": ((21, 37), dict(rowsperstrip=5)),
        "tiles": ((21, 37), dict(tile=(16, 16), bigtiff=True)),
        "rgb": ((9, 7, 3), dict(photometric="rgb", rowsperstrip=2)),
        "white": ((9, 7), dict(photometric="miniswhite")),
        "planes": ((3, 9, 7), dict(photometric="rgb", planarconfig="separate", rowsperstrip=4)),
        "pages": ((2, 5, 9, 7), dict(photometric="minisblack")),
    }
    codes = INTEGERS + ["f2", "f4", "f8"]
    for code, (form, (shape, options)), packed in itertools.product(codes, forms.items(), (0, 1)):
        name, array = f"{code}-{form}-{packed}.tif", noise(code, *shape)
        packing = dict(compression="zlib", predictor=code in INTEGERS, byteorder=">") if packed else {}
        tifffile.imwrite(name, array, **options, **packing)
        expect(name, array)
    for name, shape, truncate in (("hyper.tif", (2, 3, 2, 6, 5), False), ("one-directory.tif", (7, 6, 5), True)):
        array = noise("u2", *shape)
        tifffile.imwrite(name, array, imagej=True, byteorder=">", truncate=truncate)
        expect(name, array)
    with tifffile.TiffWriter("thumbnail.tif") as file:
        file.write(noise("u1", 2, 2), subfiletype=1, metadata=None)
        file.write(array[0], metadata=None)
    expect("thumbnail.tif", array[0])
    color = Image.fromarray(noise("u1", 11, 13, 3))
    images = {mode: color.convert(mode) for mode in "1 L LA RGB RGBA".split()}
    images["deep"] = Image.fromarray(noise("u2", 11, 13))
    for (mode, image), suffix in itertools.product(images.items(), ("png", "tif")):
        image.save(f"{mode}.{suffix}", compression="tiff_lzw")
        expect(f"{mode}.{suffix}", image)
    images["L"].save("transparent.png", transparency=7)
    expect("transparent.png", images["L"])
    color.quantize(16).save("palette.png")
    expect("palette.png", color.quantize(16).convert("RGB"))
    for mode in ("L", "RGB"):
        images[mode].save(mode + ".jpg", subsampling=0)
        expect(mode + ".jpg", Image.open(mode + ".jpg"))


def scans() -> None:
    """One scan in every layout: 12 views of 40 slices and 6 bins, 2 flats, 3 darks, and angles 15 degrees apart."""
    views, flats, darks = (noise("u2", count, 40, 6) for count in (12, 2, 3))
    angles = np.arange(12) * 15.0
    for name, array in dict(views=views, flats=flats, darks=darks).items():
        np.save(name, array)
    for name, axes, order in (("exchange.h5", "theta:y:x", (0, 1, 2)), ("sinograms.h5", "y:theta:x", (1, 0, 2))):
        with h5py.File(name, "w") as file:
            for key, array in dict(data=views, data_white=flats, data_dark=darks).items():
                stored = array.transpose(order)
                file.create_dataset("exchange/" + key, data=stored, chunks=stored.shape, compression="gzip")
                file["exchange/" + key].attrs["axes"] = axes
            file["exchange/theta"] = np.radians(angles)
            file["exchange/theta"].attrs["units"] = "rad"
    with h5py.File("frames.h5", "w") as file:
        file["frames"] = np.concatenate([darks, flats[:1], views[:5], darks[:1], views[5:], flats[1:]])
    for name, target in (("scan.nxs", "frames.h5"), ("orphan.nxs", "moved.h5")):
        with h5py.File(name, "w") as file:
            file["entry/instrument/detector/data"] = h5py.ExternalLink(target, "/frames")
            file["entry/instrument/detector/image_key"] = [2, 2, 2, 1] + [0] * 5 + [3] + [0] * 7 + [1]
            file["entry/sample/rotation_angle"] = np.concatenate([[0] * 4, angles[:5], [99], angles[5:], [0]])
            file["entry/sample/rotation_angle"].attrs["units"] = np.bytes_("degree")
            file["entry/data/data"] = h5py.SoftLink("/entry/instrument/detector/data")
    os.mkdir("folder")
    for prefix, stack in dict(tomo=views, flat=flats, dark=darks).items():
        for index, frame in enumerate(stack):
            tifffile.imwrite(f"folder/{prefix}_{index}.TIF", frame, compression="zlib" if index % 2 else None)
    color = noise("u1", 2, 2, 3)
    Image.fromarray(color).save("folder/preview.png")
    scipy.io.savemat("scan.mat", {"Ct": {"sinogram": views, "parameters": {"angles": angles, "pitch": 0.2}}})
    for name in ("exchange.h5", "folder"):
        expect(name, views)


def other_scans() -> None:
    """That scan again, as facilities write it."""
    views, flats, darks = (np.load(name + ".npy") for name in ("views", "flats", "darks"))
    angles = np.arange(12) * 15.0

    def put(group: Any, key: str, data: Any, **attributes: Any) -> None:
        group.create_dataset(key, data=data).attrs.update(attributes)

    units = dict(mrad=np.pi / 0.18, urad=np.pi / 0.00018, Radians=np.pi / 180, deg=1, arcmin=60, turns=1 / 360)
    for order, (unit, factor) in zip(itertools.permutations(range(3)), units.items()):
        with h5py.File(f"order-{''.join(map(str, order))}.h5", "w") as file:
            for key, array in dict(data=views, data_white=flats, data_dark=darks).items():
                labels = [key.replace("data", "theta"), "y", "x"]
                put(file, "exchange/" + key, array.transpose(order), axes=":".join(labels[axis] for axis in order))
            del file["exchange/data_dark"].attrs["axes"]
            put(file, "exchange/theta", angles * factor, units=unit)
            for key, size in dict(pixel_size_x=6.5, actual_pixel_size_x=0.65, actual_pixel_size_y=1.3).items():
                put(file, "measurement/instrument/detector/" + key, size, units="um")
    frames = np.concatenate([darks, flats, views, views[:2]])
    turned = np.concatenate([[0] * 5, angles, [0, 90]])
    with h5py.File("esrf-raw.h5", "w") as file:
        file["frames"] = frames
    with h5py.File("esrf.nx", "w") as file:
        detector = file.create_group("entry/instrument/camera")
        detector.attrs["NX_class"] = "NXdetector"
        layout = h5py.VirtualLayout(frames.shape, frames.dtype)
        layout[:] = h5py.VirtualSource("esrf-raw.h5", "frames", frames.shape)
        detector.create_virtual_dataset("data", layout)
        control = np.array([2] * 3 + [1] * 2 + [0] * 12 + [-1] * 2)
        detector.update(image_key=control.clip(0), image_key_control=control, rotation_angle=np.full(19, 0.5))
        put(detector, "x_pixel_size", 0.65, units="um")
        put(detector, "y_pixel_size", [1.3] * 40, units="um")
        put(file, "entry/sample/rotation_angle", turned, units="degree")
    for name, attributes in {"diamond": dict(signal="data", axes=["ss1_rx", ".", "."]), "unlabeled": {}}.items():
        with h5py.File(name + ".nxs", "w") as file:
            file["entry1/instrument/detector/data"] = views
            file["entry1/instrument/detector/rotation_angle"] = 0.5
            plot = file.create_group("entry1/pco")
            plot.attrs.update(NX_class="NXdata", **attributes)
            plot["data"] = file["entry1/instrument/detector/data"]
            put(plot, "ss1_rx", angles, units="deg")
            put(plot, "time", angles + 1, units="s")
    with h5py.File("steps.h5", "w") as file:
        file["exchange/data"] = views
        put(file, "exchange/theta", angles, units="steps")


def refusals() -> None:
    np.save("pickled.npy", np.array([{}, 1], dtype=object))
    np.savez("rival.npz", t=np.arange(3.0), y=np.arange(3) * 1j)
    np.savez("two.npz", t=np.arange(3.0), y=np.arange(4.0))
    tifffile.imwrite("complex.tif", np.ones((2, 2), "c8"))
    with h5py.File("complex.h5", "w") as file:
        file["z"] = np.arange(3) * 1j
    with h5py.File("flipped.h5", "w") as file:
        chunk = file.create_dataset("data", data=np.arange(99.0), chunks=(99,), fletcher32=True).id.get_chunk_info(0)
    with open("flipped.h5", "r+b") as file:
        file.seek(chunk.byte_offset + 20)
        file.write(b"\x55")
    for location, words in {
        "pickled.npy": "pickled Python",
        "rival.npz": "#y: It holds complex",
        "two.npz": "#t (3), #y (4)",
        "two.npz#z": "no array named",
        "one.npz#title": "text",
        "complex.tif": "holds complex",
        "complex.h5": "holds complex",
        "orphan.nxs": "moved.h5",
        "flipped.h5": "checksum",
    }.items():
        refuse(location, words)


write_all(numpy_files, matlab_files, hdf5_files, chunk_indexes, image_files, scans, other_scans, refusals)
