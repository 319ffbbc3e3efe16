"""Records what Astropy, openpyxl and a plain reading give for the measured files in the folder of reference data."""
import itertools
import sys
from pathlib import Path

import openpyxl
from astropy.io import fits

from manifest import expect, write_all

DATA = Path(sys.argv[1])


def read() -> None:
    for name in ("galaxy.fits", "galaxy_psf.fits"):
        expect(str(DATA / "astronomy" / name), fits.getdata(DATA / "astronomy" / name))
    book = DATA / "tables/sample_01_T2.xlsx"
    for sheet in openpyxl.load_workbook(book):
        expect(f"{book}#{sheet.title}", list(sheet.values)[1:])
    text = DATA / "tables/scattering.ASC"
    lines = text.read_text(encoding="latin-1").splitlines()
    for title in ("Correlation", "Count Rate", "StandardDeviation"):
        rows = itertools.takewhile(str.strip, lines[lines.index(f'"{title}"') + 1:])
        expect(f"{text}#{title}", [[float(cell) for cell in row.split()] for row in rows])


write_all(read)
