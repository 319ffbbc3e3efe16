"""What people run today: a SciPy CSR projector, and Chambolle-Pock on it."""
from typing import Iterator

import numpy as np
import scipy.sparse
import scipy.sparse.linalg


def projector(size: int, degrees: np.ndarray, bins: int) -> scipy.sparse.csr_matrix:
    """Exact line lengths. Seen from one angle, a pixel's shadow is a trapezoid that covers two bins at most."""
    x, y = np.meshgrid(np.arange(size) - (size - 1) / 2, (size - 1) / 2 - np.arange(size))
    rows, columns, lengths = [], [], []
    for view, angle in enumerate(np.radians(degrees)):
        minor, major = sorted([max(abs(np.cos(angle)), 1e-8), max(abs(np.sin(angle)), 1e-8)])
        position = (x * np.cos(angle) + y * np.sin(angle)).ravel() + (bins - 1) / 2
        for ray in np.floor(position), np.floor(position) + 1:
            length = np.clip(((major + minor) / 2 - abs(position - ray)) / minor, 0, 1) / major
            hit = np.flatnonzero((length > 1e-10) & (ray >= 0) & (ray < bins))
            rows.append(view * bins + ray[hit].astype(int))
            columns.append(hit)
            lengths.append(length[hit])
    entries = np.concatenate(lengths), (np.concatenate(rows), np.concatenate(columns))
    return scipy.sparse.csr_matrix(entries, shape=(len(degrees) * bins, size * size))


class ChambollePock:
    """Minimizes |Ax - y|^2 / 2 + alpha TV(x) over x >= 0, with the gradient block scaled to the norm of A."""

    BALANCE = 0.6

    def __init__(self, matrix: scipy.sparse.csr_matrix, size: int):
        self.matrix, self.transpose, self.size = matrix, matrix.T.tocsr(), size
        self.norm = scipy.sparse.linalg.svds(matrix, k=1, return_singular_vectors=False)[0]

    def iterates(self, data: np.ndarray, alpha: float) -> Iterator[np.ndarray]:
        scale = self.norm / np.sqrt(8)
        tau, sigma = self.BALANCE / (1.42 * self.norm), 1 / (1.42 * self.BALANCE * self.norm)
        x = np.zeros((self.size, self.size))
        ahead, dual, field = x, np.zeros_like(data), np.zeros((2, *x.shape))
        while True:
            dual = (dual + sigma * (self.matrix @ ahead.ravel() - data)) / (1 + sigma)
            field[0, :-1] += sigma * scale * (ahead[1:] - ahead[:-1])
            field[1, :, :-1] += sigma * scale * (ahead[:, 1:] - ahead[:, :-1])
            field /= np.maximum(1, np.sqrt(field[0] ** 2 + field[1] ** 2) * (scale / alpha))
            divergence = field[0] + field[1]
            divergence[1:] -= field[0, :-1]
            divergence[:, 1:] -= field[1, :, :-1]
            following = np.maximum(0, x - tau * ((self.transpose @ dual).reshape(x.shape) - scale * divergence))
            x, ahead = following, 2 * following - x
            yield x
