"""scikit-rf as a peer: the Touchstone files that it writes and ships, and its TRL on made-up raw data."""

import contextlib
import glob
import json
import os
import sys
import tempfile
import warnings

import numpy as np

warnings.simplefilter("ignore")
for alias, kind in (("complex", complex), ("float", float), ("int", int), ("bool", bool)):
    setattr(np, alias, kind)
with contextlib.redirect_stdout(sys.stderr):
    import skrf

random = np.random.default_rng(1)
SWEEP = skrf.Frequency(57, 64, 8, "ghz")


def noise(*shape):
    return random.normal(size=shape) + 1j * random.normal(size=shape)


def network(s):
    return skrf.Network(frequency=SWEEP, s=s, z0=50, name="made-up")


def pairs(values):
    return [[value.real, value.imag] for value in np.ravel(values)]


def text_of(path):
    with open(path, encoding="latin-1") as file:
        return file.read()


def written(folder, data, name, form="ri"):
    path = os.path.join(folder, f"{name}.s{data.nports}p")
    data.write_touchstone(path, form=form)
    return path


def files(folder):
    paths = [
        written(folder, network(0.3 * noise(8, ports, ports)), form, form)
        for ports in (1, 2, 3, 4, 8, 16)
        for form in ("ri", "ma", "db")
    ]
    package = os.path.dirname(skrf.__file__)
    for pattern in ("data/*.s?p", "tests/hfss*.s*p", "io/tests/HFSS*/*.s*p"):
        paths += sorted(glob.glob(os.path.join(package, pattern)))
    for path in paths:
        frequencies, s = skrf.io.Touchstone(path).get_sparameter_arrays()
        yield {"name": os.path.basename(path), "text": text_of(path), "frequencies": list(frequencies / 1e9), "s": pairs(s)}


def trl(folder, spread):
    def two_port(s11, s21):
        return network(np.moveaxis(np.array([[s11, s21], [s21, s11]]), 2, 0))

    none, one = np.zeros(8, complex), np.ones(8, complex)
    boxes = [network(0.1 * noise(8, 2, 2) + 0.7 * np.exp(2j * noise(8, 1, 1).real) * np.array([[0, 1], [1, 0]])) for _ in "12"]
    switches = [network(0.1 * noise(8, 1, 1)) for _ in "12"]
    device = network(0.4 * noise(8, 2, 2))

    def measure(inner):
        raw = skrf.terminate(boxes[0] ** inner ** boxes[1], *switches)
        return network(raw.s + spread * noise(8, 2, 2))

    raw = {
        "thru": measure(two_port(none, one)),
        "reflect": measure(two_port(-0.95 * np.exp(0.4j) * one, 1e-12 * one)),
        "line": measure(two_port(none, 0.98 * np.exp(-1j * np.linspace(0.6, 2.5, 8)))),
    }
    calibration = skrf.TRL(list(raw.values()), switch_terms=switches)
    raw.update(device=measure(device), forward=switches[0], reverse=switches[1])
    paths = [written(folder, data, name) for name, data in raw.items()]
    return {
        "files": {os.path.basename(path): text_of(path) for path in paths},
        "theirs": pairs(calibration.apply_cal(raw["device"]).s),
        "truth": pairs(device.s),
    }


question = json.load(sys.stdin)
with tempfile.TemporaryDirectory() as scratch:
    json.dump(list(files(scratch)) if question["task"] == "files" else trl(scratch, question["noise"]), sys.stdout)
