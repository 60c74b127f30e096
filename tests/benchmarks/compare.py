"""Measures each speed figure beside its peer. Usage: compare.py BIN_FOLDER [PART ...]"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
import timeit
from pathlib import Path
from typing import Any, Callable

import fit_peer
import mpmath
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from scipy import signal
from tuning_peer import Case, SampledLoop

SYSTEM = ([10, 8, 1], [50, 5, 1])
MODEL = ["--ode", "50,5,10,8"]
FAMILIES: dict[str, tuple[Callable[..., Any], dict[str, Any], str]] = {
    "butterworth": (signal.butter, {}, ""),
    "bessel": (signal.bessel, {"norm": "mag"}, ""),
    "chebyshev-1": (signal.cheby1, {"rp": 1}, ",ripple=1"),
    "chebyshev-2": (signal.cheby2, {"rs": 40}, ",attenuation=40"),
}
BIN = Path(sys.argv[1]).resolve()


def show(work: str, figures: str, met: bool) -> None:
    print(f"{'met ' if met else 'MISS'}  {work}: {figures}", flush=True)


def seconds(work: Callable[[], object], number: int = 1, repeat: int = 5) -> float:
    return statistics.median(timeit.repeat(work, number=number, repeat=repeat)) / number


def output(program: str, *arguments: str) -> str:
    return subprocess.run([str(BIN / program), *arguments], check=True, capture_output=True, text=True).stdout


def window(*arguments: str) -> list[dict[str, Any]]:
    return [json.loads(line) for line in output("leadlag-benchmark-window", *arguments).splitlines()]


def cost(program: str, *arguments: str) -> tuple[float, float]:
    """The median seconds and peak megabytes of three runs."""
    runs = []
    for _ in range(3):
        start = time.perf_counter()
        command = ["/usr/bin/time", "-f", "%M", "-o", "peak.txt", str(BIN / program), *arguments]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        runs.append((time.perf_counter() - start, int(Path("peak.txt").read_text()) / 1024))
    return sorted(runs)[1]


def table(rows: int) -> str:
    path = Path(f"{rows}.csv")
    if not path.exists():
        x = np.random.default_rng(1).normal(size=rows)
        path.write_text("t,x\n" + "".join(f"{i / 1000:.3f},{value:.6f}\n" for i, value in enumerate(x.tolist())))
    return str(path.resolve())


def accuracy() -> None:
    """The zero-order hold, which all three offer, on 3/(s^2 + 4s + 3)."""
    mpmath.mp.dps = 60
    for dt in (1e-2, 1e-4, 1e-6):
        slow, fast = mpmath.exp(-mpmath.mpf(dt)), mpmath.exp(-3 * mpmath.mpf(dt))
        first = 1 - 1.5 * slow + 0.5 * fast
        exact = (first, (1 - slow) * (1 - fast) - first)
        flags = ["--num", "3", "--den", "1,4,3", "--dt", str(dt), "--method", "zoh", "--format", "json"]
        script = f"pkg load control; printf('%.17g ', tfdata(c2d(tf(3, [1 4 3]), {dt}), 'vector'))"
        octave = subprocess.run(["octave-cli", "--norc", "--eval", script], check=True, capture_output=True).stdout
        answers = (
            json.loads(output("leadlag", "coeffs", *flags))["b"],
            signal.cont2discrete(([3], [1, 4, 3]), dt)[0][0],
            octave.split(),
        )
        ours, *peers = (float(max(abs(float(b) / e - 1) for b, e in zip(taps[-2:], exact))) for taps in answers)
        show(f"error of b at {dt:g} s", f"{ours:.1e}, scipy {peers[0]:.1e}, Octave {peers[1]:.1e}", ours <= min(peers))


def filter_errors(family: str, band: str, order: int, hertz: float, q: float) -> tuple[float, float]:
    """The automatic method's error at 1 kHz, and that of scipy's own design, which is prewarped Tustin."""
    design, extra, spec = FAMILIES[family]
    half = hertz / q / 2
    edges = np.hypot(hertz, half) + np.array([-half, half]) if band.startswith("band") else np.array(hertz)
    shape = {"N": order, "btype": band.replace("-", ""), "output": "zpk", **extra}
    zeros, poles, gain = design(Wn=2 * np.pi * edges / 1000, analog=True, **shape)
    angles = np.linspace(0, min(2 * abs(poles).max(), 0.8 * np.pi), 4000)[1:]
    wanted = signal.freqs_zpk(zeros, poles, gain, angles)[1]
    system = f"{family}:band={band},order={order},f0={hertz},q={q}{spec}"
    answer = json.loads(output("leadlag", "coeffs", "--system", system, "--rate=1k", "--method=auto", "--format=json"))
    ours = signal.sosfreqz([each["b"] + each["a"] for each in answer["sections"]], angles)[1]
    peer = signal.freqz_zpk(*design(Wn=edges, fs=1000, **shape), angles)[1]
    return float(abs(ours - wanted).max() / abs(wanted).max()), float(abs(peer - wanted).max() / abs(wanted).max())


def filters() -> None:
    """Seeded classical filters, against the analogue prototype."""
    random = np.random.default_rng(1)
    for band in ("low-pass", "band-pass", "high-pass", "band-stop"):
        cases = [
            (family, band, int(random.integers(1, 7)), round(10 ** random.uniform(0.5, 2.3), 1),
             round(10 ** random.uniform(0, 1.2), 1))
            for family in FAMILIES for _ in range(25)
        ]
        ours, peer = np.array([filter_errors(*case) for case in cases]).T
        worst = int(np.argmax(ours / peer))
        figures = (
            f"{np.median(ours):.1e}, scipy {np.median(peer):.1e}, {np.median(peer / ours):.1f}x closer; scipy is closer"
            f" in {(peer < ours).sum()} of {len(cases)}, by up to {(ours / peer)[worst]:.1f}x at {cases[worst]}"
        )
        show(f"error of a {band}", figures, bool(np.median(peer / ours) > 1))


def core() -> None:
    report = json.loads(output("leadlag-benchmark-core", "--benchmark_format=json", "--benchmark_repetitions=5"))
    ours = {each["name"]: each["real_time"] * 1e-9 for each in report["benchmarks"]}
    one = ours["coefficients_median"]
    peer = seconds(lambda: signal.cont2discrete(SYSTEM, 1, method="foh"), number=500)
    show("coefficients", f"{one * 1e9:.0f} ns, cont2discrete {peer * 1e6:.0f} us: {peer / one:.0f}x", peer > 200 * one)

    x = np.random.default_rng(1).uniform(-1, 1, 10_000_000)
    b, a, _ = signal.cont2discrete(SYSTEM, 1, method="foh")
    sample = ours["filtering/section_median"] / x.size
    lfilter = seconds(lambda: signal.lfilter(b[0], a, x)) / x.size
    lsim = seconds(lambda: signal.lsim(SYSTEM, x[:100_000], np.arange(100_000.0))) / 100_000
    for name, theirs, factor in (("lfilter", lfilter, 1.5), ("lsim", lsim, 500)):
        figures = f"{sample * 1e9:.2f} ns a sample, {name} {theirs * 1e9:.1f} ns: {theirs / sample:.1f}x"
        show("filtering", figures, theirs > factor * sample)

    eighth = signal.butter(8, 1, analog=True)

    def sections() -> Any:
        taps, feedback, _ = signal.cont2discrete(eighth, 0.5, method="foh")
        return signal.tf2sos(taps[0], feedback)

    one, peer = ours["chainFromPolynomials_median"], seconds(sections, number=100)
    figures = f"{one * 1e6:.0f} us, cont2discrete and tf2sos {peer * 1e6:.0f} us: {peer / one:.0f}x"
    show("design at order 8", figures, peer > one)
    sos = sections()
    sample, peer = ours["filtering/chain_median"] / x.size, seconds(lambda: signal.sosfilt(sos, x)) / x.size
    figures = f"{sample * 1e9:.2f} ns a sample, sosfilt {peer * 1e9:.1f} ns: {peer / sample:.1f}x"
    show("filtering at order 8", figures, peer > 1.5 * sample)


def tuning() -> None:
    """A peak sensitivity of 1.6. The peer's FFT is the shortest in which the load's response settles."""

    def with_scipy(case: Case, samples: int, kind: str) -> None:
        loop = SampledLoop(case, samples)
        best = loop.best(kind)
        assert best is not None
        loop.calmed(best)

    for name, case, samples in (
        ("a heater", Case([0.7], [150, 1], 20, 1), 2**10),
        ("four lags", Case([1], [1, 4, 6, 4, 1], 0, 0.005), 2**14),
        ("an integrator with a lag and dead time", Case([6.1], [10, 1, 0], 3.8, 0.019), 2**15),
        ("a resonance with a lag", Case([0.43], [0.00264, 0.037, 0.394, 1], 0, 0.00047), 2**14),
    ):
        for kind in ("pi", "pid"):
            ours = float(output("leadlag-benchmark-tuning", case.text(), str(case.dt), kind))
            peer = statistics.median(timeit.repeat(lambda: with_scipy(case, samples, kind), timer=time.process_time,
                                                   number=1, repeat=5))
            figures = f"{ours * 1000:.1f} ms, scipy {peer * 1000:.0f} ms: {peer / ours:.0f}x"
            show(f"{kind.upper()} for {name}", figures, peer > 20 * ours)


def files() -> None:
    path = table(1_000_000)
    b, a, _ = signal.cont2discrete(SYSTEM, 0.001, method="foh")

    def with_numpy() -> None:
        rows = np.loadtxt(path, delimiter=",", skiprows=1)
        np.savetxt("peer.csv", np.c_[rows, signal.lfilter(b[0], a, rows[:, 1])], delimiter=",")

    def with_ours() -> None:
        output("leadlag", "filter", *MODEL, "--method", "linear", "--out", "ours.csv", path)

    def with_redirection() -> None:
        with open("ours.csv", "wb") as file:
            command = [str(BIN / "leadlag"), "filter", *MODEL, "--method", "linear", path]
            subprocess.run(command, stdout=file, stderr=subprocess.DEVNULL, check=True)

    def on_idle_disk(work: Callable[[], None]) -> float:
        os.sync()  # or ours, which waits for the disk, would wait for numpy's file too
        return seconds(work, repeat=1)

    ways = (with_numpy, with_ours, with_redirection)
    turns = [[on_idle_disk(way) for way in ways] for _ in range(9)]  # so all meet the same machine
    peer, *ours = (statistics.median(times) for times in zip(*turns))
    for name, own in zip(("a million rows to --out", "a million rows to standard output"), ours):
        show(name, f"{own:.2f} s, numpy and scipy {peer:.2f} s: {peer / own:.1f}x", peer > 10 * own)
    loaded = window("recording", table(10_000_000))[0]
    figures = f"{loaded['total'] / 1000:.1f} s to the plot, event loop held {loaded['longest']:.0f} ms"
    show("ten million rows in the window", figures, loaded["longest"] < 50 and loaded["samples"] == 1e7)


def matplotlib_milliseconds(view: dict[str, Any]) -> float:
    figure = Figure((view["width"] / 100, view["height"] / 100), dpi=100)
    count = len(view["panels"])
    grid = figure.subplots(*((1, count) if view["sideBySide"] else (count, 1)), squeeze=False)
    for axes, panel in zip(grid.flat, view["panels"]):
        axes.set(xscale="log" if panel["logX"] else "linear", yscale="log" if panel["logY"] else "linear")
        for series in panel["series"]:
            style = ("-" if series["line"] else "") + ("." if series["dots"] else "")
            axes.plot(np.array(series["x"], float), np.array(series["y"], float), style)
    return 1000 * seconds(FigureCanvasAgg(figure).draw, repeat=15)


def frames() -> None:
    for case, name in (("frames", "at second order"), ("eighth", "at order 8"), ("loop", "with a plant")):
        for view in window(case):
            ours, bare = (float(np.percentile(view[key], 95)) for key in ("ours", "bare"))
            peer = matplotlib_milliseconds(view)
            figures = f"{ours:.1f} ms, QCustomPlot {bare:.1f} ms, matplotlib {peer:.0f} ms ({peer / ours:.1f}x)"
            show(f"frame of {view['view']} {name}", figures, ours < 16 and 3 * ours < peer)


def drags() -> None:
    for drag in window("drags"):
        figures = f"event loop held {drag['longest']:.0f} ms, last value {'wins' if drag['lastWins'] else 'LOST'}"
        show(f"dragging with {drag['case']}", figures, drag["longest"] < 50 and drag["lastWins"])


def start() -> None:
    ours = seconds(lambda: output("leadlag-benchmark-window"), repeat=15)
    peer = seconds(lambda: output("leadlag-benchmark-empty"), repeat=15)
    show("start", f"{ours * 1000:.0f} ms, empty window {peer * 1000:.0f} ms ({ours / peer:.2f}x)", ours < 2 * peer)


def scaling() -> None:
    run = [*MODEL, "--dt", "0.001", "--input", "sine:1,0.03", "--duration"]
    jobs: dict[str, Callable[[int], tuple[float, float]]] = {
        "simulate": lambda rows: cost("leadlag", "simulate", *run, str(rows / 1000)),
        "filter": lambda rows: cost("leadlag", "filter", *MODEL, table(rows)),
        "explorer": lambda rows: cost("leadlag-explorer", *run, str(rows / 1000), "--out", "plot.png"),
    }
    for name, job in jobs.items():
        (time1, memory1), (time10, memory10) = job(1_000_000), job(10_000_000)
        figures = f"{time10 / time1:.1f}x the time ({time10:.1f} s), {memory1:.0f} MB to {memory10:.0f} MB"
        allowed = 10 if name == "explorer" else 1.1
        show(f"ten times the samples in {name}", figures, time10 < 11 * time1 and memory10 < allowed * memory1)


def spectrum() -> None:
    report = json.loads(output("leadlag-benchmark-spectrum", "--benchmark_format=json", "--benchmark_repetitions=5"))
    ours = {each["name"]: each["real_time"] * 1e-6 for each in report["benchmarks"]}
    x = np.random.default_rng(1).uniform(-1, 1, 1_000_000)
    peer = 1e3 * seconds(lambda: signal.welch(x, 1000, nperseg=65536, detrend="linear"))
    welch = ours["welch_median"]
    show("spectrum of a million rows", f"{welch:.0f} ms, welch {peer:.0f} ms: {peer / welch:.1f}x", peer > welch)
    dragged, released = ours["changeOfNotch/dragged_median"], ours["changeOfNotch/released_median"]
    show("a notch moved on them", f"{dragged:.1f} ms in a drag, {released:.0f} ms at its end", dragged < 16)


def our_fit(log: tuple[Any, Any, Any]) -> dict[str, Any]:
    np.savetxt("log.csv", np.column_stack(log), delimiter=",", header="time (s),u,y", comments="")
    return dict(json.loads(output("leadlag-benchmark-fit", "time", "log.csv")))


def fit() -> None:
    """Both are timed by the processor's clock, on a log that is in memory."""
    plants = {"lag": [0.4, 0.3], "integrator": [0.2, -0.5], "two poles": [0.7, -0.5, -1.4], "with-zero": [0.3, 0, 0.1]}
    for rows in (500, 5000):
        for jitter in (0, 0.3):
            ours, peer, worst = 0.0, 0.0, 0.0
            for kind, shape in plants.items():
                log = fit_peer.step_test(kind, shape, rows, jitter)
                own, start = our_fit(log), time.process_time()
                theirs = fit_peer.fit(*log)
                ours, peer = ours + own["seconds"], peer + time.process_time() - start
                worst = max(worst, min(own["rms"].values()) / min(theirs.values()))
            figures = f"{250 * ours:.1f} ms, scipy {250 * peer:.0f} ms: {peer / ours:.1f}x; {worst:.4f} of its residual"
            spacing = "uneven" if jitter else "even"
            show(f"fitting {rows} {spacing} rows", figures, peer > 10 * ours and worst < 1.001)
    logs = (fit_peer.step_test("two poles", plants["two poles"], 10**power, 0.3) for power in (3, 4, 5, 6))
    times = [our_fit(log)["seconds"] for log in logs]
    for power, (fewer, more) in enumerate(zip(times, times[1:]), 4):
        show(f"ten times the rows, to 1e{power}", f"{more / fewer:.1f}x the time ({more:.2f} s)", more < 11 * fewer)


def trials() -> None:
    """How often made-up step tests are diagnosed rightly, and how often the intervals hold their plants."""
    for trial in map(json.loads, output("leadlag-benchmark-fit", "trials").splitlines()):
        tally, count = trial["tally"], trial["count"]
        warned, within = tally["warned"] / count, tally["parameters within"] / tally["parameters"]
        if trial["wanted"]:
            named = trial["findings"].get(trial["wanted"], 0) / count
            show(trial["name"], f"{warned:.1%} warned, {named:.1%} as {trial['wanted']}", warned >= 0.95)
        else:
            figures = f"{warned:.1%} warned, {tally['right kind'] / count:.1%} of the right kind, {within:.1%} within"
            show(trial["name"], figures, warned <= 0.1 and within >= 0.9)


def main() -> None:
    every_part = (accuracy, filters, core, tuning, files, frames, drags, start, scaling, spectrum, fit, trials)
    parts = {part.__name__: part for part in every_part}
    unknown = set(sys.argv[2:]) - set(parts)
    if unknown:
        sys.exit(f"There is no part named {unknown.pop()}. Choose from: {', '.join(parts)}.")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in sys.argv[2:] or parts:
            os.environ.update(XDG_CONFIG_HOME=f"{folder}/{name}", XDG_DATA_HOME=f"{folder}/{name}")
            parts[name]()


if __name__ == "__main__":
    main()
