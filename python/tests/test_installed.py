"""The installed package against the command. Run it in a venv that has the wheel; .ci/python does."""

import os
import pickle
import signal
import subprocess
import sys
import tempfile
import time
import unittest
import warnings
from pathlib import Path
from unittest import mock

import numpy as np
from scipy import ndimage, sparse

import dualflow

LAUNCHER = Path(__file__).resolve().parents[2] / "dualflow"
PSF = np.outer([1, 4, 6, 4, 1], [1, 3, 6, 2, 1]) / 208


def blurred(side):
    scene = np.zeros((side, side))
    scene[side // 4: side // 2, side // 3:] = 100
    return ndimage.convolve(scene, PSF) + np.random.default_rng(1).normal(20, 1, scene.shape)


class InstalledTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)

    def command(self, *words):
        subprocess.run([LAUNCHER, *words, "--out", "out", "--force"], check=True, capture_output=True)
        return np.load("out/solution.npy")

    def test_deblur_equals_the_command(self):
        np.save("image.npy", blurred(40))
        np.save("psf.npy", PSF)
        result = dualflow.deblur(blurred(40), psf=PSF)
        np.testing.assert_array_equal(result.solution, self.command("deblur", "image.npy", "--psf", "psf.npy"))
        self.assertEqual(("stopped", None), (result.outcome, result.relative_error))
        self.assertEqual(dualflow.Result("out").evaluations, result.evaluations)
        self.assertIn("&lt;script", result._repr_html_())
        self.assertEqual(result.t, pickle.loads(pickle.dumps(result)).t)

    def test_each_channel_has_its_psf(self):
        both = dualflow.deblur(np.array([blurred(24), blurred(24).T]), psf=[PSF, PSF.T], mend_psf=False)
        np.testing.assert_allclose(both.solution[0], both.solution[1].T, atol=5)
        self.assertEqual(["stopped"] * 2, [row["outcome"] for row in both.table])

    def test_a_scan_with_flats_and_masked_samples(self):
        chords = np.sqrt(np.maximum(0, 100 - (np.arange(32) - 15.5) ** 2)) / 10
        counts = np.ma.array(np.random.default_rng(1).poisson(8000 * np.exp(-chords), (30, 4, 32)) + 100)
        counts[3, 1, 16] = np.ma.masked
        with self.assertWarnsRegex(dualflow.DualFlowWarning, "Left out 1 of") as caught:
            result = dualflow.ct(counts, flats=np.full((4, 32), 8100), darks=np.full((2, 4, 32), 100),
                                 angles=np.arange(30) * 6, slices=range(1, 3), corrections=[])
        self.assertEqual(__file__, caught.filename)
        self.assertEqual((2, 32, 32), result.solution.shape)
        np.testing.assert_allclose(result.solution[:, 12:20, 12:20].mean(), 0.05, rtol=0.02)

    def test_real_complex_and_many_decays(self):
        times = np.arange(1, 101)
        decay = np.exp(-times / 15) + np.random.default_rng(1).normal(0, 0.001, 100)
        for values in decay, decay * np.exp(0.7j), np.c_[decay, 2 * decay]:
            with warnings.catch_warnings():
                warnings.simplefilter("error")
                result = dualflow.decay(times, values)
            self.assertAlmostEqual(15, result.details["logMean"], delta=0.5)
            self.assertAlmostEqual(15, result.grid[np.atleast_2d(result.solution)[0].argmax()], delta=2)

    def test_dense_and_sparse_matrices_and_a_problem(self):
        random = np.random.default_rng(1)
        A, x = random.normal(size=(60, 5)), random.normal(size=5)
        y = A @ x + random.normal(0, 1e-3, 60)
        for matrix in A, sparse.csc_matrix(A):
            np.testing.assert_allclose(dualflow.matrix(matrix, y).solution, x, atol=2e-3)
        result = dualflow.solve(y, operator={"type": "matrix", "file": A}, data={"sigma": 1e-3, "truth": x},
                                regularizer={"type": "l2", "lower": -np.inf}, flow={"check_adjoint": False})
        self.assertLess(result.relative_error, 0.01)
        self.assertEqual("stopped", dualflow.solve(LAUNCHER.parent / "examples/shaw.toml", force=False).outcome)

    def test_bad_input_raises_with_the_commands_message(self):
        for call, message in (
            (lambda: dualflow.ct(np.ones((9, 20)), angles=[0, 1]), "^scan.npy is 9 x 20, but there are 2 angles"),
            (lambda: dualflow.deblur(blurred(9), pfs=PSF), "--pfs"),
            (lambda: dualflow.deblur(blurred(9) * 1j, psf=PSF), "real numbers"),
            (lambda: dualflow.decay([1, 2, 3], [4, 3, 2, 1]), "times has 3 values"),
        ):
            with self.assertRaisesRegex(dualflow.InputError, message):
                call()
        with mock.patch.dict(os.environ, JAVA_HOME="."), self.assertRaisesRegex(dualflow.DualFlowError, "Java 17"):
            dualflow.deblur(blurred(9), psf=PSF)

    def test_a_spent_budget_warns_and_its_folder_can_be_resumed(self):
        with self.assertWarnsRegex(dualflow.DualFlowWarning, "max-evaluations"):
            result = dualflow.deblur(blurred(40), psf=PSF, flow={"max_evaluations": 20}, out="kept")
        self.assertEqual("budget-exhausted", result.outcome)
        subprocess.run([LAUNCHER, "resume", "kept", "--set=flow.max-evaluations=9000"], check=True, capture_output=True)
        np.testing.assert_array_equal(dualflow.deblur(blurred(40), psf=PSF).solution, dualflow.Result("kept").solution)

    def test_an_interrupt_leaves_no_jvm_and_no_files(self):
        np.save("image.npy", blurred(1500))
        for out in None, "kept":
            Path("temporary").mkdir(exist_ok=True)
            script = f"import dualflow, numpy; dualflow.deblur(numpy.load('image.npy'), gaussian=2, out={out!r})"
            with subprocess.Popen([sys.executable, "-c", script], env={**os.environ, "TMPDIR": "temporary"},
                                  stderr=subprocess.PIPE, text=True,
                                  preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as python:
                while python.poll() is None and not list(Path().glob("**/problem.toml")):
                    time.sleep(0.05)
                java = int(Path(f"/proc/{python.pid}/task/{python.pid}/children").read_text())
                # As a notebook does it: the JVM gets no signal of its own.
                python.send_signal(signal.SIGINT)
                self.assertIn("KeyboardInterrupt", python.communicate(timeout=120)[1])
            self.assertFalse(Path(f"/proc/{java}").exists())
            self.assertEqual([], os.listdir("temporary"))
        self.assertEqual("interrupted", dualflow.Result("kept").outcome)


if __name__ == "__main__":
    unittest.main()
