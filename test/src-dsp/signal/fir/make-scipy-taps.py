"""Writes scipy-taps.json: python3 make-scipy-taps.py. Of each filter it keeps at most 32 evenly spaced taps."""
import json
from pathlib import Path

from scipy import signal

CASES = [
    (1001, [35, 36, 48, 49], 1000),
    (64, [20, 30, 60, 72], 250),
    (201, [5, 12, 40, 48], 853.33),
]
WINDOWS = {"hamming": "hamming", "hann": "hann", "blackman": "blackman", "bartlett": "bartlett", "rectangular": "boxcar"}


def designs(count, edges, rate):
    s1, p1, p2, s2 = edges
    cutoffs = [(s1 + p1) / 2, (p2 + s2) / 2]
    for name, window in WINDOWS.items():
        yield name, signal.firwin(count, cutoffs, window=window, pass_zero=False, fs=rate)
    yield "kaiser", signal.firwin(count, cutoffs, width=min(p1 - s1, s2 - p2), pass_zero=False, fs=rate)
    yield "sampled", signal.firwin2(count, [0, *edges, rate / 2], [0, 0, 1, 1, 0, 0], fs=rate)
    yield "remez", signal.remez(count, [0, *edges, rate / 2], [0, 1, 0], fs=rate, maxiter=100)


rows = []
for count, edges, rate in CASES:
    stride = -(-count // 32)
    for design, taps in designs(count, edges, rate):
        spec = {"design": design, "tapCount": count, "edgesHz": edges, "rateHz": rate}
        rows.append({"spec": spec, "stride": stride, "taps": [round(tap, 12) for tap in taps[::stride]]})
Path(__file__).with_name("scipy-taps.json").write_text(json.dumps(rows))
