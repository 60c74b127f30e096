"""The best PI or PID for a peak sensitivity, with numpy and scipy alone: LeadLag's witness, and its peer for speed.

It solves the same problem in the same way, by a scan of shapes and then a constrained search from the best of them.
It shares no code with LeadLag, and finds the plant's response, stability and the error after a load by other routes.

Usage: tuning_peer.py LEADLAG SEED PLANTS holds `leadlag tune` to it on that many random plants.
"""

import json
import subprocess
import sys
from dataclasses import dataclass
from typing import Any, Callable

import numpy as np
from scipy import linalg, optimize, signal

Array = Any
Gains = tuple[float, float, float]  # kp, Ti and Td
Measure = Callable[[Gains], float]


@dataclass
class Case:
    num: list[float]
    den: list[float]
    delay: float
    dt: float
    peak: float = 1.6

    def text(self) -> str:
        return f"tf({self.num}, {self.den}, 'InputDelay', {self.delay})"

    def tuned_by(self, program: str, kind: str) -> Any:
        """The JSON of `leadlag tune`, or None if it finds no stable loop."""
        flags = [f"--plant={self.text()}", f"--dt={self.dt}", f"--kind={kind}", f"--peak-sensitivity={self.peak}"]
        done = subprocess.run([program, "tune", *flags, "--format=json"], capture_output=True, text=True, check=False)
        if "stable loop" in done.stderr:
            return None
        return json.loads(done.stdout)


class SampledLoop:
    """The plant behind a hold, under a PID by the point-to-point method."""

    def __init__(self, case: Case, samples: int = 2**13) -> None:
        self.case, self.samples = case, samples
        self.sign = float(np.sign(np.trim_zeros(case.num, "b")[-1] * case.den[0]))
        self.growing = int((np.roots(case.den).real > 1e-9).sum())
        ripple = np.arange(0.15, 90, 0.15) * case.dt / (case.delay + case.dt)
        roots = np.r_[np.roots(case.den), np.roots(case.num)] * case.dt
        widths = np.sinh(np.linspace(-3.5, 3.5, 141))
        near_roots = [root.imag + abs(root.real) * widths for root in roots if root.imag > 0]
        angles = np.concatenate([np.geomspace(1e-10, 1e-4, 60), np.geomspace(1e-4, np.pi, 400), ripple, *near_roots])
        # Just outside the unit circle, so that an integrator counts as stable and the phase can be followed round it.
        self.axis = np.exp(1e-8 + 1j * np.unique(angles[(angles > 0) & (angles <= np.pi)]))
        self.on_axis = self.plant(self.axis)
        self.circle = np.exp((8 + 2j * np.pi * np.arange(samples // 2 + 1)) / samples)
        self.on_circle = self.plant(self.circle)
        self.undamping = np.exp(8 * np.arange(samples) / samples)

    def plant(self, z: Array) -> Array:
        whole, part = divmod(self.case.delay / self.case.dt + 1e-9, 1)
        late = part > 1e-6
        if len(self.case.den) == 1:
            return self.case.num[0] / self.case.den[0] * z ** -(whole + late)
        a, b, c, d = signal.tf2ss(self.case.num, self.case.den)
        block = np.block([[a, b], [np.zeros((1, len(a) + 1))]]) * self.case.dt
        period, fresh = linalg.expm(block), linalg.expm(block * (1 - part))[:-1, -1:]
        each = z[:, None, None]
        state = np.linalg.solve(each * np.eye(len(a)) - period[:-1, :-1], fresh + (period[:-1, -1:] - fresh) / each)
        return ((c @ state)[:, 0, 0] + d[0, 0] / z**late) * z**-whole

    def controller(self, gains: Gains, z: Array) -> Array:
        kp, ti, td = gains
        dt = self.case.dt
        kept = np.exp(-dt / max(td / 10, 0.6 * dt))
        return kp * (1 + dt / (2 * ti) * (z + 1) / (z - 1) + td * (1 - kept) / dt * (z - 1) / (z - kept))

    def nearness(self, loop: Array) -> Array:
        """The inverse of the larger of |S| and |T|."""
        return abs(1 + loop) / np.maximum(1, abs(loop))

    def is_stable(self, loop: Array) -> bool:
        turned = np.angle((1 + loop[1:]) / (1 + loop[:-1])).sum()
        return bool(abs(turned - np.pi * self.growing) < 2)

    def peak(self, gains: Gains) -> float:
        loop = self.controller(gains, self.axis) * self.on_axis
        return float(1 / self.nearness(loop).min()) if self.is_stable(loop) else np.inf

    def after_load(self, gains: Gains) -> Array:
        """Δt times y, after a unit load, by a damped inverse FFT."""
        z = self.circle
        spectrum = self.on_circle / (1 + self.on_circle * self.controller(gains, z)) * z / (z - 1)
        return (np.fft.irfft(spectrum) * self.undamping)[: 3 * self.samples // 4] * self.case.dt

    def error(self, gains: Gains) -> float:
        areas = self.after_load(gains)
        return float(abs(areas).sum() + abs(gains[1] / gains[0] - areas.sum()))

    def overshoot(self, gains: Gains, b: float) -> float:
        areas = self.after_load(gains)
        return float(max(gains[0] * (b * areas / self.case.dt + (areas.cumsum() - areas / 2) / gains[1])) - 1)

    def highest_gain(self, ti: float, td: float) -> float:
        """The highest stable one that keeps the peak, to within a tenth, or 0."""
        shape = self.sign * self.controller((1, ti, td), self.axis) * self.on_axis
        towards = shape[np.cos(np.angle(shape)) < -np.sqrt(1 - 1 / self.case.peak**2)]
        if len(towards) == 0:
            return 0
        gains = np.exp(np.arange(np.log(1 / abs(towards).min()), np.log(0.02 / min(abs(towards).max(), 1e9)), -0.1))
        keeps = self.nearness(gains[:, None] * towards).min(axis=1) * self.case.peak >= 1
        tops = gains[1:][keeps[1:] & ~keeps[:-1]]
        return next((float(gain) for gain in tops if self.is_stable(gain * shape)), 0)

    def improved(self, start: Gains, cost: Measure, limit: Measure = lambda gains: -1) -> Gains:
        """The least cost near the start that keeps the peak, and the limit below zero."""
        free = 3 if start[2] > 0 else 2

        def gains(x: Array) -> Gains:
            return self.sign * np.exp(x[0]), np.exp(x[1]), np.exp(x[2]) if free == 3 else 0

        def room(x: Array) -> Array:
            nearness = self.nearness(self.controller(gains(x), self.axis) * self.on_axis)
            return np.append(self.case.peak * nearness - 1, -limit(gains(x)))

        first = np.log(np.abs(start[:free]))
        lowest = np.maximum(first - 2, [-np.inf, *[np.log(self.case.dt / 10)] * (free - 1)])
        found = gains(optimize.minimize(lambda x: cost(gains(x)), first, method="SLSQP",
                                        bounds=list(zip(lowest, first + 2)), constraints={"type": "ineq", "fun": room},
                                        options={"ftol": 2e-4, "eps": 1e-5}).x)
        return found if self.peak(found) < 1.001 * self.case.peak and limit(found) < 1e-3 else start

    def log_error(self, gains: Gains) -> float:
        return float(np.log(self.error(gains)))

    def best(self, kind: str, in_decade: int = 3) -> Gains | None:
        """The least error. A PID may be a PI."""
        ratios = list(np.geomspace(0.003, 50, 3 * in_decade + 1)) if kind == "pid" else []
        scanned: list[Gains] = []
        for ti in self.case.dt * np.geomspace(1, 1e5, 5 * in_decade + 1):
            for td in [0, *(ti * ratio for ratio in ratios if ti * ratio > self.case.dt / 10)]:
                if gain := self.highest_gain(ti, td):
                    scanned.append((self.sign * gain, ti, td))
        scanned.sort(key=lambda gains: abs(gains[1] / gains[0]))
        starts = sorted(scanned[: 12 * in_decade], key=self.error)[: in_decade + 1]
        found = [self.improved(start, self.log_error) for start in starts]
        return min(found, key=self.error) if found else None

    def calmed(self, best: Gains) -> Gains:
        """With up to 4.5 % more error, if that is needed for a set-point step to overshoot by only 5 %."""
        if self.overshoot(best, 0) <= 0.05:
            return best
        most = self.log_error(best) + float(np.log(1.045))
        calm = self.improved(best, lambda gains: self.overshoot(gains, 0), lambda gains: self.log_error(gains) - most)
        if self.overshoot(calm, 0) > 0.05:
            return calm
        return self.improved(calm, self.log_error, lambda gains: self.overshoot(gains, 0) - 0.05)


def random_case(random: np.random.Generator, family: int) -> Case:
    """Plants that turn near 1 rad/s, of either sign, sampled finely or coarsely, for any usual peak."""

    def size(low: float, high: float) -> float:
        return float(f"{np.exp(random.uniform(np.log(low), np.log(high))):.3g}")

    def lag(low: float, high: float) -> list[float]:
        return [size(low, high), 1]

    def resonance(low: float, high: float, damping: float) -> list[float]:
        omega = size(low, high)
        return [1 / omega**2, 2 * size(damping, 0.5) / omega, 1]

    families: list[tuple[list[list[float]], list[list[float]], float]] = [
        ([], [lag(0.05, 20)], size(0.3, 3)),
        ([], [], size(0.5, 3)),
        ([], [lag(0.1, 3) for _ in range(random.integers(3, 7))], 0),
        ([], [[1, 0], lag(0.05, 3)], size(0.1, 2)),
        ([[-size(0.1, 5), 1]], [lag(0.3, 3), lag(0.1, 1)], 0),
        ([], [[size(2, 10), -1], lag(0.02, 0.3)], size(0.05, 0.8)),
        ([], [resonance(0.5, 2, 0.02)], size(0.1, 3)),
        ([], [lag(1, 5), resonance(1, 10, 0.02)], size(0.05, 1)),
        ([lag(0.3, 10)], [lag(1, 5), lag(0.1, 1)], size(0.2, 2)),
        ([resonance(1, 3, 0.03)], [[1, 0], resonance(3, 6, 0.03), lag(0.05, 0.3)], size(0.03, 0.3)),
        ([], [[1, 0], [1, 0]], size(0.05, 0.5)),
        ([[-size(0.2, 2), 1]], [[1, 0]], 0),
    ]
    zeros, poles, delay = families[family % len(families)]
    num, den = np.array([size(0.01, 100) * random.choice([-1, 1])]), np.ones(1)
    for factor in zeros:
        num = np.polymul(num, factor)
    for factor in poles:
        den = np.polymul(den, factor)
    peak = float(random.choice([1.2, 1.4, 1.6, 1.6, 2, 3]))
    return Case(num.tolist(), den.tolist(), delay, size(0.02, 0.5), peak)


def compare(program: str, case: Case, kind: str, in_decade: int) -> tuple[float, str]:
    """LeadLag's error over the witness's (1 if that finds no tuning), and any fault in its answer."""
    loop = SampledLoop(case, 2**14)
    answer, best = case.tuned_by(program, kind), loop.best(kind, in_decade)
    if answer is None:
        return 1, "" if best is None else f"no stable loop, though {best} is one"
    gains = (answer["standard"]["kp"], answer["standard"]["ti"], answer["standard"]["td"])
    if not 0.97 < loop.peak(gains) / answer["peak"] < 1.002:
        return 1, f"a peak of {loop.peak(gains)}, stated as {answer['peak']}"
    if answer["peak"] > 1.003 * case.peak:
        return 1, "" if best is None and answer["note"] else f"a peak of {answer['peak']}, where {best} keeps it"
    if max(loop.overshoot(gains, answer["parameters"]["b"]), 0) > answer["overshoot"] + 0.01:
        return 1, f"an overshoot of {loop.overshoot(gains, answer['parameters']['b'])}, stated as {answer['overshoot']}"
    if best is None:
        return 1, ""
    ratio = loop.error(gains) / loop.error(best)
    calm = loop.calmed(best)
    if ratio >= 1 and answer["overshoot"] > max(loop.overshoot(calm, 0), 0.05) + 0.015:
        return ratio, f"{gains} overshoots by {answer['overshoot']:.3f}, and {calm} by {loop.overshoot(calm, 0):.3f}"
    allowed = 1.06 if loop.overshoot(best, 0) > 0.045 else 1.02
    return ratio, f"{gains} has {ratio:.3f} times the error of {best}" if ratio > allowed else ""


def sweep(program: str, seed: int, count: int, in_decade: int) -> list[str]:
    """Prints the range of those ratios, and returns the faults."""
    random = np.random.default_rng(seed)
    cases = [random_case(random, family) for family in range(count)]
    results = [(case, kind, *compare(program, case, kind, in_decade)) for case in cases for kind in ("pi", "pid")]
    ratios = [result[2] for result in results]
    print(f"{len(ratios)} tunings; error over the witness's: {min(ratios):.3f} to {max(ratios):.3f}")
    return [f"{kind} for {case}: {fault}" for case, kind, _, fault in results if fault]


if __name__ == "__main__":
    sys.exit("\n".join(sweep(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), in_decade=5)) or 0)
