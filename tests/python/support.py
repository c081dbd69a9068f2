"""What the tests of the Python package share."""

import csv
import os
import subprocess
import tempfile
import unittest
import warnings
from pathlib import Path

import numpy as np

import axon_workbench as axon

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["AXON_BUILD_DIR"])

ITEMS = np.eye(4)
PATTERNS = {"Name": list("abcd"), "Input": ITEMS, "Output": ITEMS[::-1]}


def small_model(algorithm="leabra", **train):
    return {
        "name": "small",
        "algorithm": algorithm,
        "layer": [
            {"name": "Input", "type": "input", "shape": [1, 4]},
            {"name": "Hidden", "shape": [2, 2, 2, 3]},
            {"name": "Output", "type": "target", "shape": [2, 2]},
        ],
        "path": [
            {"from": "Input", "to": "Hidden"},
            {"from": "Hidden", "to": "Output"},
            {"from": "Output", "to": "Hidden", "type": "back"},
            {"from": "Input", "to": "Output", "pattern": "one-to-one"},
        ],
        "train": {"epochs": 3, **train},
    }


def small(algorithm="leabra", **options):
    return axon.Simulation(small_model(algorithm), patterns=PATTERNS, **options)


def command(*words):
    """The table that `axon` prints, as columns of text."""
    done = subprocess.run([BUILD / "bin" / "axon", *map(str, words)], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    header, *rows = csv.reader(done.stdout.splitlines(), delimiter="\t")
    return dict(zip(header, zip(*rows)))


class Case(unittest.TestCase):
    """Works in an empty folder, and fails on a warning that it does not expect."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        warnings.simplefilter("error", axon.ModelWarning)

    def assert_same_files(self, first, second):
        self.assertTrue(Path(first).read_bytes() == Path(second).read_bytes(), f"{first} and {second} differ")

    def assert_same_state(self, first, second):
        np.testing.assert_equal(first.epoch_log(), second.epoch_log())
        first.save_weights("first.wts")
        second.save_weights("second.wts")
        self.assert_same_files("first.wts", "second.wts")

    def assert_printed(self, columns, printed):
        """Equal to all the digits that the command line prints, which are at least six."""
        self.assertEqual(list(columns), list(printed))
        for name, values in columns.items():
            if values.dtype.kind == "U":
                self.assertEqual(tuple(values), printed[name])
            else:
                np.testing.assert_allclose(values, [float(text or "nan") for text in printed[name]], 5e-6, 0, True, name)
