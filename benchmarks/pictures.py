"""Draws docs/before-after.png from simulated data. It needs SciPy and Pillow: python3 benchmarks/pictures.py"""
import os
import tempfile

import numpy as np
from PIL import Image, ImageDraw

import compare
import microscope
import scanner

SIDE = 256


def panel(plane: np.ndarray, title: str) -> Image.Image:
    black, white = np.quantile(plane, [0.001, 0.999])
    gray = Image.fromarray(np.uint8(255 * np.clip((plane - black) / (white - black), 0, 1)))
    titled = Image.new("L", (SIDE + 4, SIDE + 18), 255)
    titled.paste(gray.resize((SIDE, SIDE), Image.Resampling.NEAREST), (2, 0))
    ImageDraw.Draw(titled).text((4, SIDE + 4), title, fill=0)
    return titled


def main() -> None:
    counts = scanner.record(128, 60)[0]
    np.save("cone.npy", counts)
    compare.dualflow("ct", "cone.npy", "--cone", *scanner.flags(128))
    panels = [panel(counts[0], "One of 60 views of a cone beam"), panel(np.load("out/solution.npy")[70], "ct: a slice")]
    stack = compare.stack("filaments", (32, 128, 128), 200)[0]
    compare.dualflow(*compare.DEBLUR, "--offset", microscope.OFFSET)
    panels += [panel(stack.max(axis=0), "A widefield stack, projected"),
               panel(np.load("out/solution.npy").max(axis=0), "deblur: the same projection")]
    Image.fromarray(np.hstack(panels)).save(compare.ROOT / "docs/before-after.png", optimize=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main()
