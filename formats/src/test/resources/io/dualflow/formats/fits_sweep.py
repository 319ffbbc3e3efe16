"""Writes FITS files with Astropy: random shapes and types, scaled values, extensions and world coordinates."""
import itertools

import numpy as np
from astropy.io import fits

from manifest import REALS, expect, noise, random, refuse, write_all


def types() -> None:
    for code, rank in itertools.product((code for code in REALS if code != "f2"), range(1, 5)):
        array = noise(code, *random.integers(1, 12, rank))
        array.flat[0] = 5
        fits.writeto(f"{code}-{rank}.fits", array)
        expect(f"{code}-{rank}.fits", array)


def scaled() -> None:
    for code in "u1 i2 i4 f4".split():
        stored = noise(code, 5, 7)
        stored[2, 3] = 9
        unit = fits.PrimaryHDU(stored)
        unit.header.update(BSCALE=0.125, BZERO=-1e3, **({} if code == "f4" else dict(BLANK=9)))
        unit.writeto(f"scaled-{code}.fits")
        blank = (stored == 9) & (code != "f4")
        expect(f"scaled-{code}.fits", np.where(blank, np.nan, stored.astype(float) / 8 - 1e3))


def extensions() -> None:
    arrays = noise("f4", 3, 5, 7)
    column = fits.Column("rows", "PJ()", array=np.array([np.arange(900), np.arange(3)], dtype=object))
    table = fits.BinTableHDU.from_columns([column], name="EVENTS")
    images = [fits.ImageHDU(array, name=name) for array, name in zip(arrays, ("SCI", "ERR", "SCI"))]
    fits.HDUList([fits.PrimaryHDU(), table, images[0]]).writeto("one.fits")
    expect("one.fits", arrays[0], "y, x")
    refuse("one.fits#EVENTS", "FITS table")
    fits.HDUList([fits.PrimaryHDU(arrays[1]), *images]).writeto("many.fits")
    for name, index in {"0": 1, "SCI": 0, "ERR": 1, "3": 2}.items():
        expect("many.fits#" + name, arrays[index])
    refuse("many.fits", "more than one array")
    fits.HDUList([fits.PrimaryHDU(), fits.CompImageHDU(arrays[0])]).writeto("tiles.fits")
    refuse("tiles.fits", "funpack")


def coordinates() -> None:
    array = noise("i2", 2, 5, 7)
    sky = dict(CTYPE1="RA---TAN", CTYPE2="DEC--TAN", CTYPE3="FREQ", CDELT3=1e6, CUNIT3="Hz")
    for name, cards in {
        "steps": dict(CDELT1=-0.625, CDELT2=1.25),
        "matrix": dict(CD1_1=-0.375, CD2_1=0.5, CD1_2=1.0, CD2_2=0.75),
        "turned": dict(CDELT1=1.25, CDELT2=0.625, PC1_1=0.0, PC2_1=1.0, PC1_2=-1.0, PC2_2=0.0),
    }.items():
        fits.writeto(name + ".fits", array, fits.Header({**sky, **cards}))
        expect(name + ".fits", array, "freq=1000000.0 Hz, y=1.25 deg, x=0.625 deg")


write_all(types, scaled, extensions, coordinates)
