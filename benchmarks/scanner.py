"""A simulated cone-beam scanner, with its source four sides away, and plastimatch on the same geometry."""
import subprocess
import time

import numpy as np

PHOTONS = 5000
DISTANCE = 4


def balls() -> np.ndarray:
    """Returns x, y, z, radius and density in a cube from -1 to 1: one large ball, with pores and grains in it."""
    random = np.random.default_rng(1)
    small = random.uniform([-0.42, -0.42, -0.42, 0.03, 0], [0.42, 0.42, 0.42, 0.14, 1], (30, 5))
    small[:, 4] = np.where(small[:, 4] < 0.5, -0.45, 0.9)
    return np.r_[[[0, 0, 0, 0.88, 1]], small]


def flags(side: int) -> list:
    origin = DISTANCE * side
    return ["--angles", "0:360", "--pitch", 1.5, "--source-origin", origin, "--source-detector", 1.5 * origin]


def record(side: int, views: int) -> tuple:
    """Returns photon counts, from four rays to a pixel, and the attenuation in each voxel."""
    fine = ((np.arange(2 * side) + 0.5) / side - 1).astype(np.float32)
    across, up, far = fine[None, :], -fine[:, None], 2 * DISTANCE
    length = np.sqrt(across**2 + up**2 + far**2)
    random, counts = np.random.default_rng(2), []
    for angle in np.radians(np.arange(views) * 360 / views):
        paths = np.zeros((2 * side, 2 * side))
        for x, y, z, radius, density in balls():
            aside, deep = x * np.cos(angle) + y * np.sin(angle), far - x * np.sin(angle) + y * np.cos(angle)
            cross = (aside * far - deep * across) ** 2 + (z * far - deep * up) ** 2 + (aside * up - z * across) ** 2
            missed = cross / length**2
            paths += 2 * density * np.sqrt(np.maximum(0, radius**2 - missed))
        beam = PHOTONS * np.exp(-paths).reshape(side, 2, side, 2).mean(axis=(1, 3))
        counts.append(random.poisson(beam).astype(np.uint16))
    grid, truth = fine.reshape(side, 2).mean(axis=1), np.zeros((side, side, side), np.float32)
    for x, y, z, radius, density in balls():
        apart = np.sqrt((grid - x) ** 2 + (grid[:, None] + y) ** 2 + (grid[:, None, None] + z) ** 2)
        truth += density * np.clip(0.5 + (radius - apart) * side / 2, 0, 1)
    return np.array(counts), truth * 2 / side


def timed(*words: object) -> float:
    start = time.perf_counter()
    subprocess.run(["plastimatch", *map(str, words)], check=True, capture_output=True)
    return time.perf_counter() - start


def plastimatch_seconds(side: int, views: int) -> tuple:
    """Returns the seconds of its exact ray tracing and of its unfiltered back-projection, less those for one view."""
    cube = f"{side} {side} {side}"
    timed("synth", "--pattern", "sphere", "--dim", cube, "--volume-size", cube, "--radius", 0.45 * side,
          "--background", 0, "--foreground", 500, "--output", "cube.mha")
    taken = []
    for count in 1, views + 1:
        forward = timed("drr", "-t", "pfm", "-i", "exact", "-a", count, "-N", 360 / views,
                        "--sad", DISTANCE * side, "--sid", 1.5 * DISTANCE * side,
                        "-r", f"{side} {side}", "-z", f"{1.5 * side} {1.5 * side}", "-O", f"views{count}/", "cube.mha")
        backward = timed("fdk", "-I", f"views{count}", "-O", "back.mha", "-f", "none", "-r", cube, "-z", cube)
        taken.append([forward, backward])
    return tuple(np.subtract(taken[1], taken[0]))
