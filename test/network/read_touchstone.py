"""Reads Touchstone files with scikit-rf. Takes their paths as JSON; answers with frequencies in GHz and [re, im] terms."""
import contextlib
import json
import sys

with contextlib.redirect_stdout(sys.stderr):
    import skrf

networks = [skrf.Network(path) for path in json.load(sys.stdin)]
answer = [
    {"frequencies": list(each.f / 1e9), "matrices": [[[[s.real, s.imag] for s in row] for row in m] for m in each.s]}
    for each in networks
]
json.dump(answer, sys.stdout)
