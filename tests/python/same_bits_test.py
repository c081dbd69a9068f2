"""Python against the command line, in both algorithms."""

import json
import warnings
from pathlib import Path

import numpy as np

import axon_workbench as axon
from support import PATTERNS, Case, command, small_model

MODELS = ("ra25", "ra25-axon2", "ra25-leabra")


class SameBits(Case):
    def test_weights_logs_tests_and_health(self):
        rule = "#Output:Layer.Inhib.Layer.Gi=1.1"
        for model in MODELS:
            with self.subTest(model):
                words = [model, "--seed", 7, "--set", rule]
                sim = axon.Simulation(model, seed=7, epochs=2, set=[rule])
                sim.train()
                sim.save_weights("python.wts")
                self.assert_printed(sim.epoch_log(), command("run", *words, "--epochs", 2, "--save-weights", "cli.wts"))
                self.assert_same_files("python.wts", "cli.wts")
                self.assert_printed(sim.health(), command("health", *words, "--epochs", 2))
                loaded = axon.Simulation(model, seed=7, set=rule, weights="cli.wts")
                self.assert_printed(loaded.test(), command("test", *words, "--weights", "python.wts"))

    def test_a_checkpoint_goes_each_way(self):
        for model in MODELS:
            with self.subTest(model):
                whole = axon.Simulation(model, epochs=2)
                whole.step("cycle", 333)
                whole.save_checkpoint(f"{model}.python")
                whole.train()
                whole.save_weights("whole.wts")
                command("run", model, "--epochs", 2, "--checkpoint", f"{model}.python", "--save-weights", "cli.wts")
                self.assert_same_files("whole.wts", "cli.wts")

                command("run", model, "--epochs", 1, "--checkpoint", f"{model}.cli")
                resumed = axon.Simulation(model, epochs=2)
                resumed.load_checkpoint(f"{model}.cli")
                resumed.train()
                # The log came through the file as doubles, so this compares all its bits.
                self.assert_same_state(resumed, whole)

    def test_options(self):
        rule = {"Sel": "Prjn", "Params": {"Prjn.Learn.Lrate.Base": "0.01"}}
        Path("slow").write_text(json.dumps([{"Name": "Slow", "Sheets": {"Network": [rule]}}]))
        cases = [
            ("ra25", {"controls": {"Learning rate": 0.1}}, ["--control", "Learning rate=0.1"]),
            ("ra25", {"params": ["slow"], "param_sets": ["Slow"]}, ["--params", "slow", "--param-set", "Slow"]),
            ("bg", {"task": {"trials": "7"}}, ["--task", "trials=7"]),
        ]
        for model, options, words in cases:
            with self.subTest(options):
                sim = axon.Simulation(model, epochs=1, threads=1, **options)
                sim.train()
                sim.save_weights("python.wts")
                command("run", model, "--epochs", 1, *words, "--save-weights", "cli.wts")
                self.assert_same_files("python.wts", "cli.wts")

    def write_small(self, algorithm):
        Path("small.toml").write_text(axon.to_toml(small_model(algorithm)))
        header = ["$Name"] + [
            f"%{layer}[1:{unit}]" + ("<1:4>" if unit == 0 else "") for layer in ("Input", "Output") for unit in range(4)
        ]
        rows = [[name, *map(str, given), *map(str, wanted)] for name, given, wanted in zip(*PATTERNS.values())]
        Path("small.tsv").write_text("".join("\t".join(row) + "\n" for row in [header, *rows]))

    def test_data_text_and_arrays_equal_files(self):
        for algorithm in ("axon", "axon2", "leabra"):
            self.write_small(algorithm)
            printed = command("run", "small.toml", "--patterns", "small.tsv", "--runs", 2, "--save-weights", "cli.wts")
            for model, patterns in [
                (small_model(algorithm), PATTERNS),
                (Path("small.toml").read_text(), PATTERNS),
                (Path("small.toml"), Path("small.tsv")),
            ]:
                sim = axon.Simulation(model, patterns=patterns)
                sim.train(runs=2)
                sim.save_weights("python.wts")
                self.assert_same_files("python.wts", "cli.wts")
                self.assert_printed(sim.epoch_log(), printed)

    def test_sweep(self):
        vary = {"#Hidden:Layer.Inhib.Layer.Gi": np.array([1.0, 1.5]), "Prjn:Prjn.Learn.Learn": [True, False]}
        words = ["sweep", "small.toml", "--patterns", "small.tsv", "--runs", 2]
        words += ["--vary", "#Hidden:Layer.Inhib.Layer.Gi=1.0,1.5", "--vary", "Prjn:Prjn.Learn.Learn=true,false"]
        for algorithm in ("axon", "axon2", "leabra"):
            self.write_small(algorithm)
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", "every value of")
                result = axon.sweep("small.toml", vary, runs=2, patterns="small.tsv", checkpoint=algorithm)
            self.assert_printed(result.epochs, command(*words))
            self.assert_printed(result.summary, command(*words, "--summary", "--checkpoint", algorithm))
            with self.assertRaisesRegex(axon.InputError, "another sweep"):
                axon.sweep("small.toml", vary, runs=2, patterns="small.tsv", checkpoint=algorithm, seed=2)
