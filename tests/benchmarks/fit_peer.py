"""The five models of `leadlag fit`, fitted as one would with scipy: the peer in compare.py.

It takes the same short cuts: the gain, the zero and the offset are solved for inside the search, one search serves real
and complex poles, and the responses are in closed form. It finds no intervals and makes no diagnosis.
"""

import itertools
from typing import Any

import numpy as np
from scipy import optimize

Array = Any


def columns(kind: str, shape: Array, t: Array, u: Array) -> Array:
    """An offset, and the response to a held input. `shape` is the dead time, log(time scale) and log(damping)."""
    steps = np.diff(u, prepend=u[0])
    rows = np.flatnonzero(steps)
    since = np.maximum(t[:, None] - t[rows] - shape[0], 0) / np.exp(shape[1])
    if kind in ("lag", "integrator"):
        parts = [-np.expm1(-since) if kind == "lag" else since + np.expm1(-since)]
    else:
        damping = np.exp(shape[2])
        spread = np.emath.sqrt(damping**2 - 1) + 1e-7
        slow, fast = spread - damping, -spread - damping
        one, other = np.exp(slow * since), np.exp(fast * since)
        parts = [1 + (fast * one - slow * other) / (2 * spread)]
        parts += [(one - other) / (2 * spread)] if kind == "with-zero" else []
    return np.column_stack([np.ones_like(t), *(np.real(part) @ steps[rows] for part in parts)])


def fit(t: Array, u: Array, y: Array) -> dict[str, float]:
    """The RMS residual of each kind: a coarse grid on 200 of the rows, then least_squares from the best three."""
    span, few = t[-1] - t[0], np.union1d(np.flatnonzero(np.diff(u)) + 1, np.arange(0, len(t), len(t) // 200))
    found = {}
    for kind in ("lag", "integrator", "two poles", "with-zero"):

        def residual(shape: Array, rows: Any = slice(None)) -> Array:
            basis = columns(kind, shape, t[rows], u[rows])
            return y[rows] - basis @ np.linalg.lstsq(basis, y[rows], rcond=None)[0]

        axes = [span * np.array([0.001, 0.02, 0.05, 0.1, 0.2]), np.log(span * np.geomspace(0.005, 0.5, 7))]
        axes += [] if kind in ("lag", "integrator") else [np.log([0.15, 0.5, 1.5])]
        bounds = np.array([[0, np.log(span * 1e-5), -9], [span, np.log(span * 100), 4.6]])[:, : len(axes)]
        starts = sorted(itertools.product(*axes), key=lambda shape: float(np.sum(residual(shape, few) ** 2)))[:3]
        scales = [span / 10, 1, 1][: len(axes)]
        costs = [optimize.least_squares(residual, at, bounds=bounds, x_scale=scales, ftol=1e-5).cost for at in starts]
        found[kind] = float(np.sqrt(2 * min(costs) / len(t)))
    return found


def step_test(kind: str, shape: Array, rows: int, jitter: float) -> tuple[Array, Array, Array]:
    """Four steps in 30 s, with noise of 0.5 %."""
    random = np.random.default_rng(1)
    t = (np.arange(rows) + random.uniform(-jitter, jitter, rows)) * 30 / rows
    u = np.array([20.0, 50, 25, 45, 20])[np.searchsorted([2, 9, 14, 21], t)]
    basis = columns(kind, shape, t, u)
    clean = basis @ [50, 2, -1.5][: basis.shape[1]]
    return t, u, clean + random.normal(0, 0.005 * np.ptp(clean), rows)
