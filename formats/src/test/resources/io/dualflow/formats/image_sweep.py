"""Writes TIFFs of random shapes, strips, tiles, types and compressions, microscopes' stacks, and JPEGs."""
import itertools
import re
from pathlib import Path
from typing import Any

import numpy as np
import tifffile
from PIL import Image, ImageCms

from manifest import REALS, expect, noise, pick, random, refuse, texture, write_all

NAMES = dict(T="time=3.0 s", C="channel", Z="z=2.0 µm")


def layouts() -> None:
    for trial in range(300):
        code, samples, planar = pick(REALS), pick([1, 1, 2, 3, 4, 5]), pick([False, True])
        page = list(random.integers(2, 70, 2))
        if samples > 1:
            page.insert(0 if planar else 2, samples)
        array = texture(code, *random.integers(2, 4, pick([0, 1, 2])), *page)
        strips, tiles = dict(rowsperstrip=int(random.integers(1, 80))), dict(tile=(pick([16, 32]), pick([16, 48])))
        options: Any = pick([strips, tiles])
        if pick([False, True, True]):
            options.update(compression="zlib", predictor=code[0] != "f" and code[1] != "8" and pick([False, True]))
        if samples > 1:
            options.update(planarconfig="separate" if planar else "contig")
        tifffile.imwrite(
            f"{trial}.tif", array, byteorder=pick("<>"), bigtiff=pick([False, True]),
            photometric="rgb" if samples == 3 and pick([False, True]) else "minisblack", **options)
        expect(f"{trial}.tif", array)


def libtiff_compressions() -> None:
    """tifffile needs a further package for these, so Pillow writes them."""
    for method, trial in itertools.product("tiff_lzw packbits tiff_adobe_deflate zstd".split(), range(12)):
        code, samples = pick([("u1", ()), ("u1", (3,)), ("u2", ()), ("i4", ()), ("f4", ())])
        array = texture(code, *random.integers(2, 300, 2), *samples)
        predictor = 1 if method == "packbits" else pick([1, 2, 3 if code == "f4" else 2])
        name = f"{method}-{trial}.tif"
        Image.fromarray(array).save(name, compression=method, tiffinfo={317: predictor})
        expect(name, array)
    bits = texture("u1", 37, 53) % 2 > 0
    for method in ("group3", "group4"):
        Image.fromarray(bits).save(method + ".tif", compression=method)
        expect(method + ".tif", bits)
    Image.fromarray(texture("u1", 37, 53)).save("jpeg.tif", compression="jpeg")
    expect("jpeg.tif", Image.open("jpeg.tif"))
    tifffile.imwrite("lzma.tif", noise("u2", 9, 7), compression="lzma")
    refuse("lzma.tif", "compressed with LZMA")
    tifffile.imwrite("volume.tif", noise("u2", 5, 16, 16), volumetric=True, tile=(16, 16, 16))
    refuse("volume.tif", "pages are volumes")


def ome() -> None:
    scales = dict(PhysicalSizeX=0.25, PhysicalSizeY=500.0, PhysicalSizeYUnit="nm", PhysicalSizeZ=2.0, TimeIncrement=3.0)
    for order, trial in itertools.product(map("".join, itertools.permutations("TCZ")), range(3)):
        lengths = random.integers(1, 4, 3)
        name, array = f"{order}-{trial}.ome.tif", noise("u2", *lengths, 9, 7)
        tifffile.imwrite(name, array, photometric="minisblack", metadata=dict(axes=order + "YX", **scales))
        axes = [NAMES[letter] for letter, length in zip(order, lengths) if length > 1]
        expect(name, array.squeeze(), ", ".join(axes + ["y=500.0 nm", "x=0.25 µm"]))
    array = noise("u1", 2, 2, 9, 7, 3)
    with tifffile.TiffWriter("positions.ome.tif") as file:
        for position in array:
            file.write(position, photometric="rgb", metadata=dict(axes="ZYXS"))
    expect("positions.ome.tif#1", array[1], "z, y, x, channel")
    refuse("positions.ome.tif", "more than one array")
    pages = noise("u2", 6, 9, 7)

    def described(name: str, count: int, runs: str) -> None:
        text = (
            '<!-- A note --><OME UUID="urn:uuid:1"><Image><Pixels DimensionOrder="XYZCT" SizeX="7" SizeY="9" '
            f'SizeZ="3" SizeC="2" SizeT="1">{runs}</Pixels></Image></OME>')
        tifffile.imwrite(name, pages[:count], photometric="minisblack", description=text, metadata=None)

    planes = (f'<TiffData IFD="{i}" FirstC="{i % 2}" FirstZ="{2 - i // 2}"/>' for i in range(6))
    described("mixed.tif", 6, "".join(planes))
    expect("mixed.tif", pages.reshape(3, 2, 9, 7)[::-1].swapaxes(0, 1), "channel, z, y, x")
    run = '<TiffData IFD="0" FirstC="{0}" PlaneCount="3"><UUID FileName="{0}.tif">urn:uuid:{0}</UUID></TiffData>'
    described("one-of-two.tif", 3, run.format(0) + run.format(1))
    expect("one-of-two.tif", pages[:3], "z, y, x")
    described("stopped.tif", 5, "<TiffData/>")
    refuse("stopped.tif", "cut short")


def imagej() -> None:
    array = noise("u2", 2, 3, 4, 9, 7)
    scales = dict(axes="TZCYX", unit="\\u00B5m", spacing=2.0, finterval=3.0, tunit="s")
    for truncate in (False, True):
        name = f"hyperstack-{truncate}.tif"
        tifffile.imwrite(name, array, imagej=True, resolution=(4, 2), metadata=scales, truncate=truncate)
        expect(name, array, "time=3.0 s, z=2.0 µm, channel, y=0.5 µm, x=0.25 µm")
    Path("uncounted.tif").write_bytes(Path(name).read_bytes().replace(b"\nimages=", b"\nxxxxxx="))
    expect("uncounted.tif", array)
    tifffile.imwrite("zct.tif", array[0].swapaxes(0, 1), photometric="minisblack", metadata=None,
                     description="ImageJ=1.54p\nimages=12\nchannels=4\nslices=3\norder=zct\n")
    expect("zct.tif", array[0].swapaxes(0, 1), "channel, z, y, x")
    for offset, slope in ((-32768, 1), (-33792, 1), (10, 0.5)):
        name = f"calibrated{offset}.tif"
        tifffile.imwrite(name, array, imagej=True, metadata=dict(cf=0, c0=offset, c1=slope, vunit="Gray Value"))
        expect(name, offset + slope * array.astype(float))


def single_directories() -> None:
    cases: dict[str, Any] = {
        "gray": ((2, 5, 9, 7), dict(photometric="minisblack", metadata=dict(axes="TZYX", roi=dict(shape=[4, 4])))),
        "color": ((5, 9, 7, 3), dict(photometric="rgb", metadata=dict(note="first"))),
        "planes": ((5, 3, 9, 7), dict(photometric="rgb", planarconfig="separate")),
    }
    for name, (shape, options) in cases.items():
        array = noise("i2", *shape)
        tifffile.imwrite(name + ".tif", array, truncate=True, **options)
        expect(name + ".tif", array, "time, z, y, x" if name == "gray" else "")
    array = noise("u2", 5, 9, 7)
    tifffile.imwrite("metamorph.stk", array[0], metadata=None, extratags=[(33629, 5, 5, (1,) * 10, False)])
    with open("metamorph.stk", "ab") as file:
        file.write(array[1:].tobytes())
    expect("metamorph.stk", array)


def thumbnails() -> None:
    array = noise("u2", 3, 20, 24)
    with tifffile.TiffWriter("below.tif") as file:
        file.write(array[0, ::4, ::4], subfiletype=1, subifds=2, metadata=None)
        file.write(array[0], compression="zlib", metadata=None)
        file.write(array[0, ::2, ::2], subfiletype=1, metadata=None)
    expect("below.tif", array[0])
    with tifffile.TiffWriter("pyramid.ome.tif") as file:
        file.write(array, subifds=1, photometric="minisblack", metadata=dict(axes="CYX"))
        file.write(array[:, ::2, ::2], subfiletype=1, photometric="minisblack")
    expect("pyramid.ome.tif", array, "channel, y, x")
    with tifffile.TiffWriter("previews.tif") as file:
        for page in array:
            file.write(page, subfiletype=1, metadata=None)
    refuse("previews.tif", "thumbnail")
    tifffile.imwrite("metric.tif", array[0], resolution=(400, 200), resolutionunit="CENTIMETER")
    expect("metric.tif", array[0], "y=0.005 cm, x=0.0025 cm")
    tifffile.imwrite("screen.tif", array[0], resolution=(72, 72), resolutionunit="INCH")
    expect("screen.tif", array[0], "y, x")


def color_profile() -> None:
    """The profile is sRGB with red and blue traded, so any use of it shows."""
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    traded = re.sub(b"[rb]XYZ", lambda tag: b"bXYZ" if tag[0] == b"rXYZ" else b"rXYZ", profile, count=2)
    assert traded != profile
    image = Image.fromarray(noise("u1", 16, 24, 3))
    for suffix in ("jpg", "png"):
        image.save("profile." + suffix, icc_profile=traded, subsampling=0)
        expect("profile." + suffix, np.asarray(Image.open("profile." + suffix)), "y, x, channel")


write_all(layouts, libtiff_compressions, ome, imagej, single_directories, thumbnails, color_profile)
