"""Measures DualFlow beside its baselines. Start it through benchmarks/run, which builds and installs."""
import argparse
import collections
import itertools
import json
import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any, Callable, Optional

import h5py
import numpy as np
from scipy import io, optimize
from scipy.sparse import linalg

import baseline
import microscope
import scanner

ROOT = Path(__file__).resolve().parent.parent
BUILT = ROOT / "benchmarks/target/launcher"
JAVA = [
    str(Path(os.environ["JAVA_HOME"], "bin/java")) if "JAVA_HOME" in os.environ else "java",
    f"@{ROOT}/app/src/main/jvm.options",
    "-cp",
    f"{BUILT}/classes:{BUILT}/lib/*",
]
PAPER_ANGLES = np.arange(1, 180, 4)


def run(*command: object, **environment: str) -> str:
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, env={**os.environ, **environment})
    if done.returncode:
        raise SystemExit(f"{command} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def probe(*arguments: object, heap: str = "2g") -> Any:
    return json.loads(run(*JAVA, f"-Xmx{heap}", "io.dualflow.benchmarks.Probe", *arguments).splitlines()[-1])


def seconds(work: Callable[[], object], repeats: int = 1) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def dualflow(*arguments: object, repeats: int = 1, heap: Optional[str] = None) -> float:
    """Returns the seconds of the whole process."""
    options = {"JAVA_OPTS": f"-Xmx{heap}"} if heap else {}
    return seconds(lambda: run(ROOT / "dualflow", *arguments, "--out", "out", "--force", **options), repeats)


def result() -> dict:
    return json.loads(Path("out/result.json").read_text())


def show(name: str, ratio: float, target: str, figures: str) -> None:
    print(f"{name:<58}{ratio:7.2f}  {target:<9}{figures}", flush=True)


def solve(data: Optional[Path]) -> None:
    truth = np.array(probe("phantom"))
    matrix = baseline.projector(256, PAPER_ANGLES, 367)
    solver = baseline.ChambollePock(matrix, 256)
    exact = matrix @ truth
    unit = np.load(data / "paper/ct_noise.npy").ravel() if data else np.random.default_rng(1).standard_normal(exact.size)
    for relative, alpha, error, target in (1e-2, 2, 0.06524, 8), (1e-3, 0.3, 0.007353, 12):
        noise = relative * np.linalg.norm(exact)
        noisy = exact + noise * unit / np.linalg.norm(unit)
        np.save("y.npy", noisy.reshape(45, 367))
        errors = (np.linalg.norm(x.ravel() - truth) / np.linalg.norm(truth) for x in solver.iterates(noisy, alpha))
        count = next(i + 1 for i, reached in enumerate(itertools.islice(errors, 2000)) if reached <= error)
        Path("p.toml").write_text(
            f'[data]\nfile = "y.npy"\nnoise = {noise}\n[operator]\ntype = "parallel-beam"\nsize = 256\nangles = "1..177"\n')
        # The sides take turns, so that a drift in the machine's speed touches both.
        rounds = [(seconds(lambda: next(itertools.islice(solver.iterates(noisy, alpha), count - 1, None))),
                   probe("warm", "y.npy", noise), dualflow("solve", "p.toml")) for _ in range(5)]
        theirs, whole = (statistics.median(taken[side] for taken in rounds) for side in (0, 2))
        ours = {key: statistics.median(taken[1][key] for taken in rounds) for key in rounds[0][1]}
        show(f"noise {relative:g}, warm: Chambolle-Pock over ours", theirs / ours["solve"], f">= {target}",
             f"{theirs:.2f} s in {count} iterations; {ours['solve']:.3f} s + {ours['setup']:.3f} s set-up, "
             f"{ours['evaluations']} evaluations, error {ours['error']:.4g}")
    show("noise 0.001: its loop over our whole process", theirs / whole, ">= 1.5", f"{whole:.2f} s, {result()['evaluations']} evaluations")


def jmh(*options: str) -> dict:
    run(*JAVA, "org.openjdk.jmh.Main", "-rf", "json", "-rff", "jmh.json", *options)
    return {row["params"]["kernel"]: row["primaryMetric"]["scorePercentiles"]["50.0"] for row in json.loads(Path("jmh.json").read_text())}


def kernels() -> None:
    ours = jmh()
    matrix = baseline.projector(256, PAPER_ANGLES, 367)
    transpose, x = matrix.T.tocsr(), np.ones(256 * 256)
    theirs = 1e3 * seconds(lambda: transpose @ (matrix @ x), 200)
    show("A then its adjoint, 256, 45 views: SciPy CSR over ours", theirs / ours["parallel-256"], ">= 5",
         f"{theirs:.2f} ms; {ours['parallel-256']:.2f} ms")
    parallel, fan = np.median(probe("evaluations"), axis=0)
    show("a fan's evaluation over a parallel beam's", fan / parallel, "<= 2", f"{1e3 * fan:.2f} ms; {1e3 * parallel:.2f} ms")
    flat, small, large = (1e6 * ours[name] / 45 / voxels for name, voxels in (("parallel-256", 256**2), ("cone-128", 128**3), ("cone-256", 256**3)))
    show("a voxel and view: the cone at 256 over the parallel beam", large / flat, "<= 3", f"{large:.2f} ns; {flat:.2f} ns")
    show("a voxel and view: the cone at 256 over 128", large / small, "<= 1.5", f"{small:.2f} ns")
    for size, repeats in (801, 3000), (4000, 200):
        dense, x = np.random.default_rng(1).random((size, size)), np.ones(size)
        theirs, own, ejml = 1e3 * seconds(lambda: dense.T @ (dense @ x), repeats), ours[f"dense-{size}"], ours[f"ejml-{size}"]
        show(f"dense {size}: NumPy over ours", theirs / own, ">= 0.8", f"{theirs:.3f} ms; {own:.3f} ms")
        show(f"dense {size}: EJML over ours", ejml / own, "> 1", f"{ejml:.3f} ms")
    plain = jmh("-p", "kernel=parallel-256,cone-128,dense-801,tv-256,entropy-801", "-jvmArgsAppend", "-Ddualflow.kernels=scalar")
    for name, slow in plain.items():
        show(f"{name}: plain over vector", slow / ours[name], "", f"{slow:.3g} ms; {ours[name]:.3g} ms")
    print(f"fan-256 {ours['fan-256']:.2f} ms; convolution-256 {ours['convolution-256']:.2f} ms")


def size() -> None:
    single, double = np.median(probe("threads", 512), axis=0)
    show("512, 180 views: one thread over two", single / double, ">= 1.6", f"{1e3 * single:.1f} ms; {1e3 * double:.1f} ms an evaluation")
    sides = 512, 1024, 2048
    base, *larger = np.median([[probe("slice", side, heap="1g") for side in sides] for _ in range(3)], axis=0)
    for side, taken in zip(sides[1:], larger):
        show(f"{side} in -Xmx1g: time over proportional", taken / base / (side / 512) ** 2, "<= 1.5", f"{1e3 * taken:.0f} ms an evaluation")


def accuracy() -> None:
    for kind, cases in probe("accuracy").items():
        errors, savings = ([case[key] for case in cases] for key in ("error", "saving"))
        misses = collections.Counter(case["object"] for case in cases if case["error"] > 1.05)
        show(f"{kind}: worst error over the plain flow's", max(errors), "<= 1.05",
             f"best {min(errors):.2f}, median {np.median(errors):.2f}; {np.median(savings):.1f} times fewer evaluations; "
             f"{sum(misses.values())} of {len(cases)} above {dict(misses)}")


def scan(slices: int) -> list:
    """Writes a scan of 256 x 256 slices with 1% noise, and returns the command that reconstructs it."""
    sinogram = baseline.projector(256, PAPER_ANGLES, 256) @ np.array(probe("phantom")) / 32
    noise = np.random.default_rng(1).standard_normal((45, slices, 256)) * 0.01 * np.sqrt(np.mean(sinogram**2))
    np.save(f"scan{slices}.npy", sinogram.reshape(45, 1, 256) + noise)
    return ["ct", f"scan{slices}.npy", "--angles", "1..177"]


def counts(side: int, views: int, slices: int) -> list:
    """Writes photon counts behind a cylinder with balls in it, from rays twice as fine as the bins, and returns the command."""
    random = np.random.default_rng(1)
    angles = np.radians(np.arange(views) * 180 / views)[:, None, None]
    heights = np.linspace(-0.1, 0.1, slices)[:, None]
    across = (np.arange(2 * side) + 0.5) / side - 1
    paths = np.sqrt(np.maximum(0, 0.7 - across**2)) + np.zeros((views, slices, 1))
    for x, y, z, radius, density in random.uniform([-0.5, -0.5, -0.1, 0.02, -0.4], [0.5, 0.5, 0.1, 0.15, 1], (25, 5)):
        apart = across - x * np.cos(angles) - y * np.sin(angles)
        paths += density * np.sqrt(np.maximum(0, radius**2 - (heights - z) ** 2 - apart**2))
    beam = 5000 * np.exp(-2 * paths).reshape(views, slices, side, 2).mean(axis=3)
    np.save("counts.npy", random.poisson(beam).astype(np.uint16))
    return ["ct", "counts.npy", "--angles", "0..<180"]


def built_release(number: int) -> Path:
    """Returns the launcher of a release, counted from 1."""
    commits = [line for line in (ROOT / ".ci/release").read_text().splitlines() if not line.startswith("#")]
    release = Path(run(ROOT / ".ci/build-release", commits[-number]).strip(), "dualflow")
    run(release, "plugins")
    return release


def scans() -> None:
    release = built_release(2)
    for name, shape in ("a slice of 512, 360 views", (512, 360, 1)), ("32 slices of 256, 180 views", (256, 180, 32)):
        command = counts(*shape)
        theirs = seconds(lambda: run(release, *command, "--out", "out", "--force"))
        ours = dualflow(*command)
        show(f"{name}: ours over release 2", ours / theirs, "<= 1", f"{ours:.1f} s, {result()['evaluations']} evaluations; {theirs:.1f} s")
    taken = dualflow(*counts(2048, 180, 1), heap="1g")
    print(f"a slice of 2048, 180 views, in -Xmx1g: {taken:.0f} s, {result()['evaluations']} evaluations")


def cone() -> None:
    """Debian's plastimatch projects and back-projects the same cube, with its files on disk. Its start-up is taken off."""
    ours = jmh("-p", "kernel=cone-256")["cone-256"] / 1e3
    forward, backward = scanner.plastimatch_seconds(256, 45)
    show("256 cubed, 45 views: plastimatch's drr and fdk over ours", (forward + backward) / ours, "", f"{forward:.2f} s + {backward:.2f} s; {ours:.2f} s")
    each = []
    for side in 128, 256:
        counts, truth = scanner.record(side, 180)
        np.save("cone.npy", counts)
        taken = dualflow("ct", "cone.npy", "--cone", *scanner.flags(side), heap="2g")
        each.append(taken / side**3)
        print(f"{side} cubed, 180 views, in -Xmx2g: {taken:.0f} s, error {distance(np.load('out/solution.npy'), truth):.3f}, {result().get('items', 'whole')}")
    show("the whole process for each voxel and view: 256 over 128", each[1] / each[0], "<= 1.5", "")


def stack(specimen: str, shape: tuple, photons: float) -> tuple:
    """Writes a stack and its PSF, and returns the counts and the truth. No default was chosen on this seed."""
    recorded, truth = microscope.record(specimen, shape, photons, seed=2027)
    np.save("stack.npy", recorded)
    np.save("psf.npy", microscope.psf())
    return recorded, truth


DEBLUR = "deblur", "stack.npy", "--psf", "psf.npy"


def distance(array: np.ndarray, truth: np.ndarray) -> float:
    return float(np.linalg.norm(array - truth) / np.linalg.norm(truth))


def best_richardson_lucy(recorded: np.ndarray, truth: np.ndarray) -> tuple:
    """Returns its least error in 400 iterations, their count, and the seconds of one."""
    iterates, errors, times = microscope.richardson_lucy(recorded, microscope.psf()), [np.inf], []
    while len(errors) <= 400 and errors[-1] <= 1.02 * min(errors):
        start = time.perf_counter()
        estimate = next(iterates)
        times.append(time.perf_counter() - start)
        errors.append(distance(estimate, truth))
    return min(errors), int(np.argmin(errors)), statistics.median(times)


def specimens() -> None:
    rows = []
    for specimen, photons in itertools.product(microscope.SPECIMENS, (50, 1000)):
        recorded, truth = stack(specimen, (24, 64, 64), photons)
        theirs, count, each = best_richardson_lucy(recorded, truth)
        warm, errors = probe("stack", "stack.npy", "psf.npy", microscope.OFFSET), []
        for command in (*DEBLUR, f"--offset={microscope.OFFSET}"), DEBLUR:
            dualflow(*command)
            errors.append(distance(np.load("out/solution.npy"), truth) / theirs)
        rows.append([*errors, warm["evaluation"] / each, warm["whole"], count * each])
        show(f"{specimen}, {photons} photons: error over Richardson-Lucy's", errors[0], "<= 1.05",
             f"{errors[1]:.2f} with no offset; {warm['whole']:.1f} s, {warm['evaluations']} evaluations; {count * each:.1f} s, {count} iterations")
    given, found, evaluation, ours, baselines = np.transpose(rows)
    show("their geometric mean", statistics.geometric_mean(given), "<= 0.85", f"{statistics.geometric_mean(found):.2f} with no offset")
    show("24 x 64 x 64: an evaluation over an iteration", np.median(evaluation), "<= 1.2", "")
    show("24 x 64 x 64: our solves over its best counts", ours.sum() / baselines.sum(), "<= 2.5", f"{ours.sum():.1f} s; {baselines.sum():.1f} s")


def stacks() -> None:
    for specimen in "nuclei", "filaments":
        recorded, truth = stack(specimen, (64, 256, 256), 200)
        theirs, count, each = best_richardson_lucy(recorded, truth)
        warm = probe("stack", "stack.npy", "psf.npy", microscope.OFFSET, heap="4g")
        show(f"{specimen}, 64 x 256 x 256: an evaluation over an iteration", warm["evaluation"] / each, "<= 1.2", f"{1e3 * warm['evaluation']:.0f} ms; {1e3 * each:.0f} ms")
        taken = dualflow(*DEBLUR, "--offset", microscope.OFFSET)
        show("our whole process over its best count", taken / (count * each), "<= 2.5",
             f"{taken:.1f} s; {count} iterations; error over its {distance(np.load('out/solution.npy'), truth) / theirs:.2f}")


def tiles() -> None:
    stack("nuclei", (64, 512, 512), 200)
    taken, solutions = {}, {}
    for heap in "4g", "14g":
        taken[heap], solutions[heap] = dualflow(*DEBLUR, "--offset", microscope.OFFSET, heap=heap), np.load("out/solution.npy")
    show("64 x 512 x 512: tiled less whole, in percent", 100 * distance(solutions["4g"], solutions["14g"]), "<= 2", f"{taken['4g']:.0f} s in -Xmx4g; {taken['14g']:.0f} s in -Xmx14g")


def bead(data: Optional[Path]) -> None:
    if data:
        command = "deblur", data / "microscopy/bead.tif", "--psf", data / "microscopy/bead_psf.tif"
        release, ours = built_release(1), dualflow(*command)
        # The release may take hours, so it gets only as long as the target needs.
        limit = f"flow.max-seconds={12 * ours}"
        theirs = seconds(lambda: subprocess.run([release, *command, "--set", limit, "--out", "out", "--force"], capture_output=True))
        show("the bead: release 1 over ours", theirs / ours, ">= 10", f"{theirs:.0f} s, ending as {result()['outcome']}; {ours:.1f} s")


def decays(count: int) -> list:
    random, times = np.random.default_rng(1), np.arange(1.0, 33)
    pools = np.exp(-times[:, None, None] / random.uniform([2, 15], [5, 40], (count, 2))).mean(axis=2)
    np.savetxt("decays.csv", np.c_[times, pools + 0.01 * random.standard_normal(pools.shape)], delimiter=",")
    return ["decay", "decays.csv"]


def batch() -> None:
    few, many = scan(20), scan(200)
    short, long = dualflow(*few, heap="512m", repeats=3) / 20, dualflow(*many, heap="512m") / 200
    show("200 slices over 20, in -Xmx512m: time a slice", long / short, "<= 1.2", f"{long:.3f} s; {short:.3f} s")
    small, large = (probe("heap", *command, "--out", "out", "--force", heap="512m") for command in (few, many))
    show("200 slices over 20: peak live heap", large / small, "<= 1.2", f"{large:.1f} MB; {small:.1f} MB")
    single = dualflow(*many, "--threads", 1, heap="512m") / 200
    show("200 slices: one thread over two", single / long, ">= 1.7", f"{single:.3f} s a slice")


def ten_weights() -> None:
    """SciPy's NNLS on our grid, with Tikhonov's term at each of ten weights."""
    table = np.loadtxt("decays.csv", delimiter=",")
    kernel = np.exp(-table[:, :1] / np.geomspace(1, 64, 38))
    systems = [np.r_[kernel, weight * np.eye(38)] for weight in np.geomspace(1e-3, 1, 10)]
    for signal in table[:, 1:].T:
        for system in systems:
            optimize.nnls(system, np.r_[signal, np.zeros(38)])


def map_of_decays() -> None:
    table = decays(10_000)
    ours, theirs = dualflow(*table), seconds(ten_weights)
    show("10,000 decays: NNLS at ten weights over our process", theirs / ours, ">= 1", f"{theirs:.1f} s; {ours:.1f} s")
    small = probe("heap", *table, "--out", "out", "--force")
    table = decays(100_000)
    show("100,000 decays: time over proportional", dualflow(*table) / ours / 10, "<= 1.2", "")
    large = probe("heap", *table, "--out", "out", "--force")
    show("100,000 decays over 10,000: peak live heap", large / small, "<= 1.2", f"{large:.0f} MB; {small:.0f} MB")


def least_squares(data: Optional[Path]) -> None:
    if data:
        files = data / "matrix/illc1033.mtx.gz", data / "matrix/illc1033_rhs1.mtx.gz"
        matrix, y = (io.mmread(file) for file in files)
        exact = np.linalg.lstsq(matrix.toarray(), y.ravel(), rcond=None)[0]
        count = next(count for count in range(100, 10_000, 100) if distance(linalg.lsqr(matrix, y, 0, 0, 0, 0, count)[0], exact) < 2e-3)
        dualflow("matrix", *files)
        show("illc1033: our evaluations over LSQR's to 0.2%", result()["evaluations"] / count, "<= 10",
             f"{result()['evaluations']}, error {distance(np.load('out/solution.npy'), exact):.1g}; {count}")


def checkpoints() -> None:
    """At 30 s the cost drowns in the scatter between runs, so it is measured with a checkpoint after every step."""
    problem = ["solve", ROOT / "examples/tomography.toml", "--set", "operator.size=1024", "--set", "operator.bins=1468"]
    taken = []
    for interval in 1e9, 1e-9:
        taken.append(dualflow(*problem, "--set", f"flow.checkpoint-seconds={interval}", repeats=3))
    each = (taken[1] - taken[0]) / (len(Path("out/history.csv").read_text().splitlines()) - 2)
    show("a checkpoint of a 1024 slice every 30 s, in percent", 100 * each / 30, "< 2", f"{each:.3f} s each")


def spark() -> None:
    dualflow(*decays(4), "--master", "local[2]")
    extra = {}
    for count in 200, 2000:
        table = decays(count)
        extra[count] = dualflow(*table, "--master", "local[2]", repeats=3) - dualflow(*table, repeats=3)
    each = (extra[2000] - extra[200]) / 1800
    show("local[2] beyond threads: milliseconds an item", 1e3 * each, "", f"and {extra[200] - 200 * each:.1f} s to start")


def formats() -> None:
    random = np.random.default_rng(1)
    read: dict = {"table.csv": [], "matrix.mtx": []}
    for count in 10**6, 10**7:
        np.savetxt("table.csv", random.random((count // 10, 10)), delimiter=",", fmt="%.9g")
        np.savetxt("matrix.mtx", np.c_[random.integers(1, count // 10, (count, 2)), random.random(count)], fmt="%d %d %.9g",
                   header=f"%%MatrixMarket matrix coordinate real general\n{count // 10} {count // 10} {count}", comments="")
        for name, figures in read.items():
            figures.append(probe("read", name))
    for name, (small, large) in read.items():
        for key, unit in ("seconds", "s"), ("allocated", "MB"), ("held", "MB"):
            show(f"{name}, 10 million over 1 million: {key}", large[key] / small[key], "about 10", f"{large[key]:.4g} {unit}; {small[key]:.3g} {unit}")
    with h5py.File("scan.h5", "w") as file:
        file["exchange/data"] = random.integers(1, 60000, (360, 512, 1024), dtype=np.uint16)
    taken = probe("sinogram", "scan.h5", heap="32m")
    show("one slice of an HDF5 scan: the file over the heap", Path("scan.h5").stat().st_size / 2**25, "> 1", f"{taken:.2f} s in -Xmx32m")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=lambda text: Path(text).resolve(), help="the reference data, for its noise")
    parser.add_argument("sections", nargs="*", help="all by default")
    arguments = parser.parse_args()
    sections = {"solve": lambda: solve(arguments.data), "kernels": kernels, "size": size, "accuracy": accuracy, "scans": scans, "cone": cone,
                "specimens": specimens, "stacks": stacks, "tiles": tiles, "bead": lambda: bead(arguments.data),
                "batch": batch, "decays": map_of_decays, "matrix": lambda: least_squares(arguments.data),
                "checkpoints": checkpoints, "spark": spark, "formats": formats}
    if not set(arguments.sections) <= set(sections):
        parser.error(f"the sections are {', '.join(sections)}")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in arguments.sections or sections:
            sections[name]()


if __name__ == "__main__":
    main()
