"""Prints the response of scipy's analog filters, for prototypes_test.cpp."""

import itertools

import numpy as np
from scipy import signal

# In the order of the enumerations, with the ripple or attenuation in dB.
FAMILIES = [("butter", 0), ("bessel_mag", 0), ("cheby1", 0.5), ("cheby2", 60)]
BANDS = ["lowpass", "highpass", "bandpass", "bandstop"]
HZ = 50

for (family, (name, db)), (band, kind) in itertools.product(enumerate(FAMILIES), enumerate(BANDS)):
    two_edges = kind.startswith("band")
    for order, width in itertools.product(range(1, 9 if two_edges else 17), (4, 900) if two_edges else (1,)):
        low = np.hypot(width / 2, HZ) - width / 2
        edges = np.array([low, low + width] if two_edges else HZ)
        z, p, k = signal.iirfilter(order, 2 * np.pi * edges, db, db, kind, analog=True, ftype=name, output="zpk")
        for hz in (1, 31, 49, 53, 700):
            response = signal.freqs_zpk(z, p, k, [2 * np.pi * hz])[1][0]
            print(family, band, order, HZ, width, db, hz, response.real, response.imag)
