"""Prints scipy's digital designs, for coefficients_test.cpp: the name to expect, the landmark in Hz, and the text."""
from typing import Any

from scipy import signal

RATE = 1000


def show(name: str, hertz: float, design: Any) -> None:
    if isinstance(design, tuple):
        text = f"b = {design[0].tolist()}; a = {design[1].tolist()}"
    else:
        text = f"sos = {design.tolist()}"
    print(f"{name}|{hertz}|{text}")


for hz in (5, 50, 300):
    for order, output in ((1, "ba"), (2, "ba"), (3, "ba"), (4, "ba"), (8, "sos"), (15, "sos")):
        for band in ("low", "high"):
            show(f"Butterworth {band}-pass, order {order}, {hz} Hz", hz,
                 signal.butter(order, hz, band, fs=RATE, output=output))
    for quality in (1, 30):
        show(f"Notch, {hz} Hz", hz, signal.iirnotch(hz, quality, fs=RATE))
    show(f"Band-pass, {hz} Hz", hz, signal.iirpeak(hz, 10, fs=RATE))
    show(f"Bessel low-pass, order 5, {hz} Hz", hz, signal.bessel(5, hz, norm="mag", fs=RATE, output="sos"))
    show(f"Chebyshev I high-pass, order 4, {hz} Hz, ripple 0.5 dB", hz,
         signal.cheby1(4, 0.5, hz, "high", fs=RATE, output="sos"))
    show(f"Chebyshev II low-pass, order 5, {hz} Hz, attenuation 60 dB", hz,
         signal.cheby2(5, 60, hz, fs=RATE, output="sos"))
show("Chebyshev II high-pass, order 2, 63 Hz, attenuation 40 dB", 63, signal.cheby2(2, 40, 63, "high", fs=RATE))
show("Butterworth band-stop, order 3, 49.7", 0, signal.butter(3, (45, 55), "bandstop", fs=RATE, output="sos"))
for edge in (40, 90):
    show("Butterworth band-pass, order 2, 60 Hz, Q 1.2", edge, signal.butter(2, (40, 90), "bandpass", fs=RATE))
