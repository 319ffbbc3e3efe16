"""Fluorescence stacks as a widefield microscope records them, and Richardson-Lucy as their baseline."""
from typing import Callable, Iterator

import numpy as np
from scipy import fft, ndimage, signal, special

OFFSET, READ_NOISE = 100, 1.5
TAPS = 19, 33, 33
# Micrometers. The specimen is drawn on a grid twice as fine across.
PLANE, PIXEL = 0.25, 0.1
Shape = tuple[int, ...]


def fine_psf() -> np.ndarray:
    """The scalar Debye integral for NA 1.3 in oil at 520 nm, at half pixels."""
    pupil = (np.arange(200) + 0.5) / 200
    across = np.arange(1 - TAPS[1], TAPS[1]) * PIXEL / 2
    rings = special.j0(2 * np.pi / 0.52 * 1.3 * np.hypot(across[:, None], across)[..., None] * pupil) * pupil
    depth = (np.arange(TAPS[0]) - TAPS[0] // 2) * PLANE
    phases = np.exp(2j * np.pi / 0.52 * depth[:, None] * np.sqrt(1.515**2 - (1.3 * pupil) ** 2))
    psf = np.abs(np.einsum("yxp,zp->zyx", rings, phases)) ** 2
    return psf / psf.sum()


def psf() -> np.ndarray:
    """What a bead of one voxel gives on the camera's pixels."""
    coarse = ndimage.convolve(fine_psf(), np.outer([1, 2, 1], [1, 2, 1])[None], mode="constant")[:, ::2, ::2]
    return (coarse / coarse.sum()).astype(np.float32)


def bodies(shape: Shape, random: np.random.Generator, size: float, each: float, power: float) -> Iterator[tuple]:
    """Yields a window and the scaled distance from a body's middle, for one body in so many cubic micrometers."""
    steps = np.array([PLANE, PIXEL / 2, PIXEL / 2])
    for _ in range(int(np.prod(shape * steps) / each)):
        middle, radii = random.uniform(0, shape), size * random.uniform(0.6, 1.4, 3) / steps
        window = tuple(slice(max(0, int(m - 1.5 * r)), min(n, int(m + 1.5 * r) + 2))
                       for m, r, n in zip(middle, radii, shape))
        powers = (np.abs((axis - m) / r) ** power for axis, m, r in zip(np.ogrid[window], middle, radii))
        yield window, sum(powers) ** (1 / power)


def solids(size: float, each: float, power: float, profile: Callable[[np.ndarray], np.ndarray]) -> Callable:
    def draw(shape: Shape, random: np.random.Generator) -> np.ndarray:
        scene = np.zeros(shape)
        for window, distance in bodies(shape, random, size, each, power):
            scene[window] = np.maximum(scene[window], random.uniform(0.4, 1) * profile(distance))
        return scene
    return draw


def nuclei(shape: Shape, random: np.random.Generator) -> np.ndarray:
    grain = ndimage.gaussian_filter(random.standard_normal(shape), (0.6, 3, 3))
    return solids(1.2, 50, 2, lambda d: special.expit((1 - d) * 20))(shape, random) * np.exp(0.4 * grain / grain.std())


def filaments(shape: Shape, random: np.random.Generator) -> np.ndarray:
    scene = np.zeros(shape)
    for _ in range(scene.size // 40_000):
        heading = random.standard_normal(3) * [0.4, 1, 1] + np.cumsum(0.03 * random.standard_normal((400, 3)), axis=0)
        steps = heading / np.linalg.norm(heading, axis=1)[:, None] * [0.1, 0.5, 0.5]
        path = random.uniform(0, shape) + np.cumsum(steps, axis=0)
        np.add.at(scene, tuple(path[((path >= 0) & (path < shape)).all(axis=1)].astype(int).T), random.uniform(0.4, 1))
    return ndimage.gaussian_filter(scene, (0.4, 1.6, 1.6))


def points(shape: Shape, random: np.random.Generator) -> np.ndarray:
    return (random.random(shape) < 1e-4) * random.uniform(0.3, 1, shape)


def cytoplasm(shape: Shape, random: np.random.Generator) -> np.ndarray:
    cloud = ndimage.gaussian_filter(random.standard_normal(shape), (2, 10, 10))
    return np.maximum(cloud / cloud.std(), 0) + solids(0.25, 8, 2, lambda d: 8.0 * (d < 1))(shape, random)


SPECIMENS: dict[str, Callable[[Shape, np.random.Generator], np.ndarray]] = {
    "nuclei": nuclei,
    "filaments": filaments,
    "points": points,
    "blocks": solids(0.9, 40, 8, lambda d: 1.0 * (d < 1)),
    "membranes": solids(1.3, 50, 2, lambda d: np.exp(-((d - 1) / 0.12) ** 2)),
    "cytoplasm": cytoplasm,
}


def record(specimen: str, shape: Shape, photons: float, seed: int) -> tuple[np.ndarray, np.ndarray]:
    """Returns counts with so many photons at the peak, and the truth. The specimen goes on past the field."""
    random, blur = np.random.default_rng(seed), fine_psf()
    fine = shape[0], 2 * shape[1], 2 * shape[2]
    scene = SPECIMENS[specimen](tuple(n + taps - 1 for n, taps in zip(fine, blur.shape)), random)
    inside = scene[tuple(slice(taps // 2, taps // 2 + n) for n, taps in zip(fine, blur.shape))]
    image, truth = (array.reshape(shape[0], shape[1], 2, shape[2], 2).mean(axis=(2, 4))
                    for array in (signal.fftconvolve(scene, blur, mode="valid").clip(0), inside))
    scale = photons / image.max()
    counts = random.poisson(scale * image) + random.normal(OFFSET, READ_NOISE, shape)
    return np.rint(counts).astype(np.uint16), scale * truth


def richardson_lucy(counts: np.ndarray, blur: np.ndarray) -> Iterator[np.ndarray]:
    """Yields each iterate, in single precision on all cores, with an unknown margin (Bertero and Boccacci, 2005)."""
    padded = [fft.next_fast_len(n + taps - 1, real=True) for n, taps in zip(counts.shape, blur.shape)]
    seen = tuple(slice(taps - 1, taps - 1 + n) for n, taps in zip(counts.shape, blur.shape))
    inside = tuple(slice(taps // 2, taps // 2 + n) for n, taps in zip(counts.shape, blur.shape))
    transfer = fft.rfftn(blur.astype(np.float32), padded)
    back = transfer.conj()

    def filtered(array: np.ndarray, gains: np.ndarray) -> np.ndarray:
        return fft.irfftn(fft.rfftn(array, workers=-1) * gains, padded, workers=-1)

    # Adding the read noise's variance to both sides keeps the counts above 0.
    shifted = np.maximum(counts.astype(np.float32) - OFFSET + READ_NOISE**2, 0)
    ratio = np.zeros(padded, np.float32)
    ratio[seen] = 1
    coverage = filtered(ratio, back)
    gain = (coverage > 1e-3) / np.maximum(coverage, 1e-3)
    estimate = np.full(padded, shifted.mean(), np.float32)
    while True:
        ratio[seen] = shifted / (filtered(estimate, transfer)[seen] + READ_NOISE**2)
        estimate *= filtered(ratio, back) * gain
        yield estimate[inside]
