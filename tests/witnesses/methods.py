"""Prints scipy's b and a for each method and system, for witnesses_test.cpp."""

import numpy as np
from scipy import signal

METHODS = {
    "linear": "foh",
    "zoh": "zoh",
    "tustin": "bilinear",
    "impulse": "impulse",
    "forward": "euler",
    "backward": "backward_diff",
}
SYSTEMS = [
    ([10, 8, 1], [50, 5, 1]),
    ([1], [1, 2, 1]),
    ([3, 2], [0.6, 2.3, 1]),
    ([1], [1, 0, 1]),
    ([1, 1], [1, -0.2, 1]),
    ([1, 0, 0], [1, 1, 1]),
    ([1], [0.5, 1, 0]),
    ([0.5, 2], [1, 1]),
    ([2], [3, 1]),
    ([1], [1, 0]),
]

for name, method in METHODS.items():
    for num, den in SYSTEMS:
        if name == "impulse" and len(num) == len(den):
            continue
        for dt in (0.1, 0.75):
            b, a, _ = signal.cont2discrete((num, den), dt, method=method)
            falling = [np.pad(p, (3 - len(p), 0)) for p in (num, den)]
            delays = [np.pad(p, (0, 3 - len(p))) for p in (np.ravel(b), a)]
            print(name, *np.concatenate([*falling, [dt, 0], *delays]).tolist())
