"""Stepping, reading and writing, and bad input."""

import gc
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd

import axon_workbench as axon
from support import ITEMS, PATTERNS, SOURCE, Case, small, small_model

ALGORITHMS = ("axon", "axon2", "leabra")


class Stepping(Case):
    def test_any_grain_gives_the_same_run(self):
        for algorithm in ALGORITHMS:
            whole = small(algorithm)
            whole.train()
            for grain in axon.Grain:
                sim = small(algorithm)
                while (ended := sim.step(grain.name.lower())) != axon.Grain.RUN:
                    self.assertGreaterEqual(ended, grain)
                self.assert_same_state(sim, whole)

    def test_counters_and_init(self):
        sim = small()
        sim.step("trial", 5)
        sim.step("cycle", 3)
        at = sim.counters
        self.assertEqual((at.run, at.epoch, at.trial, at.cycle, at.elapsed_cycles), (0, 1, 1, 2, 503))
        sim.init(seed=5)
        self.assertEqual((sim.seed, sim.counters.cycle), (5, -1))
        self.assert_same_state(sim, small(seed=5))

    def test_a_test_leaves_training_alone(self):
        sim, alone = small("axon"), small("axon")
        sim.step("cycle", 250)
        log = pd.DataFrame(sim.test())
        self.assertEqual(list(log.Name), list("abcd"))
        self.assertEqual(log.Trial.dtype, np.int64)
        np.testing.assert_array_equal(sim.responses("Input", "Ext"), ITEMS.reshape(4, 1, 4))
        sim.train()
        alone.train()
        self.assert_same_state(sim, alone)

    def test_only_a_new_run_discards_the_weights(self):
        sim, longer = small(), small(epochs=6)
        sim.train()
        trained = sim.test()["CosDiff"]
        with self.assertWarnsRegex(axon.ModelWarning, "next_run"):
            sim.train()
        sim.step("cycle")
        np.testing.assert_array_equal(sim.test()["CosDiff"], trained)
        sim.train(epochs=3)
        longer.train()
        self.assert_same_state(sim, longer)
        sim.next_run()
        self.assertEqual((sim.counters.run, sim.counters.cycle, len(sim.epoch_log()["Run"])), (1, -1, 6))
        with self.assertWarnsRegex(axon.ModelWarning, "untrained"):
            sim.test()

    def test_a_checkpoint_of_other_settings(self):
        sim, other = small(), small(set="#Hidden:Layer.Inhib.Layer.Gi=2")
        sim.train()
        sim.save_checkpoint("a.axc")
        with self.assertRaisesRegex(axon.InputError, "Gi=2.*allow_changes"):
            other.load_checkpoint("a.axc")
        with self.assertWarnsRegex(axon.ModelWarning, "Gi=2"):
            other.load_checkpoint("a.axc", allow_changes=True)
        other.train(epochs=2)
        self.assertEqual([bool(text) for text in other.epoch_log()["Changed"]], [False, False, False, True, False])
        for save in (sim.save_weights, sim.save_checkpoint):
            Path("notes.txt").write_text("my notes")
            with self.assertRaisesRegex(axon.InputError, "will not write over"):
                save("notes.txt")

    def test_a_named_test(self):
        sim = axon.Simulation("abac")
        sim.step("trial")
        self.assertNotEqual(list(sim.test("AB")["Name"]), list(sim.test("AC")["Name"]))

    def test_rules(self):
        sim = small()
        sim.step("trial")
        sim.set({"#Hidden:Layer.Inhib.Layer.Gi": 2.5})
        with self.assertRaises(axon.InputError):
            sim.set(["#Hidden:Layer.Inhib.Layer.Gi=3", "Layer:Layer.Nothing=1"])
        self.assertEqual(sim.parameters("Hidden")["Layer.Inhib.Layer.Gi"], "2.5")
        sim.set("Network:Network.WtBalInterval=7")
        self.assertEqual(sim.parameters("Network"), {"Network.WtBalInterval": "7"})
        with self.assertRaisesRegex(axon.InputError, "Nobody"):
            sim.set("#Nobody:Layer.Inhib.Layer.Gi=1")

    def test_a_warning_points_at_the_caller(self):
        with self.assertWarnsRegex(axon.ModelWarning, "untrained") as caught:
            small().test()
        self.assertEqual(caught.filename, __file__)


class Arrays(Case):
    def test_shapes_and_missing_synapses(self):
        sim = small()
        self.assertEqual(sim.units("Hidden").shape, (2, 2, 2, 3))
        self.assertEqual(sim.synapses("InputToHidden", "LWt").shape, (2, 2, 2, 3, 1, 4))
        np.testing.assert_array_equal(np.isfinite(sim.weights("InputToOutput")), ITEMS.reshape(2, 2, 1, 4))

    def test_arrays_are_copies_that_outlive_the_simulation(self):
        sim = small()
        sim.step("epoch")
        arrays = [sim.units("Hidden", "Vm"), sim.weights(0), sim.epoch_log()["CosDiff"]]
        before = [array.copy() for array in arrays]
        sim.units("Hidden", "Vm")[:] = 9
        np.testing.assert_array_equal(sim.units("Hidden", "Vm"), before[0])
        sim.train()
        del sim
        gc.collect()
        small(seed=2).train()
        np.testing.assert_equal(arrays, before)

    def test_written_weights_drive_the_right_unit(self):
        for algorithm in ALGORITHMS:
            sim = small(algorithm)
            weights = np.zeros((2, 2, 2, 3, 1, 4), np.float32)
            weights[1, 0, 1, 2, 0, 3] = 0.9
            sim.set_weights("InputToHidden", weights)
            sim.set_weights("OutputToHidden", 0)
            sim.set("Prjn:Prjn.Learn.Learn=false")
            np.testing.assert_array_equal(sim.weights("InputToHidden"), weights)
            driven = sim.responses("Hidden", "Ge")[3]
            np.testing.assert_array_equal(driven > 0, weights[..., 0, 3] > 0)

    def test_writing_the_same_weights_changes_nothing(self):
        for algorithm in ALGORITHMS:
            sim, alone = small(algorithm), small(algorithm)
            sim.step("epoch")
            for path in sim.paths:
                sim.set_weights(path, sim.weights(path))
            sim.train()
            alone.train()
            self.assert_same_state(sim, alone)

    def test_an_early_rule_keeps_what_was_loaded(self):
        source = small()
        source.set_weights(0, 0.25)
        for save, load, file in (("save_checkpoint", "load_checkpoint", "a.axc"), ("save_weights", "load_weights", "a.wts.gz")):
            getattr(source, save)(file)
            sim = small()
            getattr(sim, load)(file)
            Path(file).unlink()
            sim.set("Prjn:Prjn.Learn.Lrate=0.01")
            np.testing.assert_array_equal(sim.weights(0), source.weights(0))
            self.assertEqual(sim.parameters(sim.paths[0])["Prjn.Learn.Lrate"], "0.01")

    def test_weights_written_after_a_run_stay(self):
        sim = small()
        sim.train()
        sim.set_weights(0, 0.25)
        sim.step()
        np.testing.assert_allclose(sim.weights(0), 0.25, atol=0.05)

    def test_a_data_frame_gives_its_rows(self):
        sim = axon.Simulation(small_model(), patterns={**PATTERNS, "Input": pd.DataFrame(ITEMS)})
        with self.assertWarnsRegex(axon.ModelWarning, "untrained"):
            np.testing.assert_array_equal(sim.responses("Input"), small().responses("Input"))

    def test_a_stage_that_ignores_the_task_says_so(self):
        with self.assertWarnsRegex(axon.ModelWarning, 'stage "AB" trains on its own patterns'):
            axon.Simulation("hip", task=[{}], trials_per_epoch=1)

    def test_loading_weights(self):
        for algorithm in ALGORITHMS:
            sim = small(algorithm, seed=2)
            sim.train()
            sim.save_weights("good.wts")
            text = Path("good.wts").read_text()
            Path("cut.wts").write_text(text[: len(text) * 3 // 4])
            sim, alone = small(algorithm), small(algorithm)
            sim.step("trial")
            alone.step("trial")
            with self.assertRaisesRegex(axon.InputError, "cut.wts"):
                sim.load_weights("cut.wts")
            self.assert_same_state(sim, alone)
            sim.load_weights("good.wts")
            np.testing.assert_array_equal(sim.weights(0), small(algorithm, weights="good.wts").weights(0))
            self.assertFalse(sim.synapses(0, "DWt").any())

    def test_weights_of_another_network(self):
        source = small(seed=2)
        source.save_weights("new.wts")
        source.save_weights("old.wts", old_emergent=True)
        self.assertEqual(Path("old.wts").read_text(), Path("new.wts").read_text().replace('"Paths"', '"Prjns"'))
        model = small_model()
        model["path"].append({"from": "Hidden", "to": "Hidden", "type": "lateral"})
        sim = axon.Simulation(model, patterns=PATTERNS)
        with self.assertRaisesRegex(axon.InputError, "lack the path HiddenToHidden"):
            sim.load_weights("old.wts")
        with self.assertWarnsRegex(axon.ModelWarning, "HiddenToHidden"):
            sim.load_weights("old.wts", partial_weights=True)
            started = axon.Simulation(model, patterns=PATTERNS, weights="old.wts", partial_weights=True)
        for each in (sim, started):
            np.testing.assert_array_equal(each.weights(0), source.weights(0))

    def test_arrays_do_without_the_structs_of_one_numpy(self):
        # Compiled code that knows those structs gets its functions from _ARRAY_API.
        script = """if True:
            import sys
            import numpy as np
            import axon_workbench as axon
            from support import ITEMS, small
            for name, module in list(sys.modules.items()):
                if name.startswith("numpy"):
                    vars(module).pop("_ARRAY_API", None)
            sim = small()
            assert (sim.responses("Input", "Ext").reshape(4, 4) == ITEMS).all()
            weights = np.linspace(0, 1, 96, dtype=np.float32).reshape(4, 24).T
            sim.set_weights(0, weights)
            assert (sim.weights(0).reshape(24, 4) == weights).all()
            assert list(sim.test()["Trial"]) == [0, 1, 2, 3]
            assert abs(axon.pca([[0, 0], [0, 2]], 1).scores).tolist() == [[1], [1]]
        """
        subprocess.run([sys.executable, "-B", "-c", script], cwd=SOURCE / "tests" / "python", check=True)

    def test_pca_against_numpy(self):
        rows = np.random.default_rng(1).normal(size=(20, 2, 3))
        found = axon.pca(rows, 3)
        left, singular, _ = np.linalg.svd(rows.reshape(20, 6) - rows.reshape(20, 6).mean(0), full_matrices=False)
        np.testing.assert_allclose(found.variances, singular**2 / 20, rtol=1e-4)
        np.testing.assert_allclose(abs(found.scores), abs(left * singular)[:, :3], atol=1e-4)


class BadInput(Case):
    def test_messages(self):
        sim = small()
        Path("junk").write_text("junk")

        def fed(**columns):
            return axon.Simulation(small_model(), patterns=columns)

        for message, attempt in [
            ('did you mean "ra25"', lambda: axon.Simulation("ra52")),
            ("model: must be the name", lambda: axon.Simulation(None)),
            ("no such file", lambda: axon.Simulation("\udcff.toml")),
            ("<model>:2", lambda: axon.Simulation('algorithm = "axon"\nname = \n')),
            ("cannot hold", lambda: axon.Simulation({"name": object()})),
            ("seed: must be from 0", lambda: small(seed=-1)),
            ("epochs: must be a whole number", lambda: small(epochs=1.5)),
            ("set: must be text", lambda: small(set=[1])),
            (r"no \[task\]", lambda: small(task={"slots": 2})),
            ("Input has 4, Output has 3", lambda: fed(Input=ITEMS, Output=ITEMS[:3])),
            ("no column for the layer Output", lambda: fed(Input=ITEMS)),
            ("is empty", lambda: fed(Input=[], Output=[])),
            ("array of numbers", lambda: fed(Input=[[1], [1, 2]])),
            ("patterns:1: .*too large", lambda: fed(Input=ITEMS + np.inf, Output=ITEMS)),
            ('did you mean "Hidden"', lambda: sim.units("Hiden")),
            ('did you mean "Hidden"', lambda: sim.units("HIDDEN")),
            ('did you mean "Ge"', lambda: sim.units("Hidden", "GE")),
            ("no unit variable", lambda: sim.units("Hidden", "Nothing")),
            ("no synapse variable", lambda: sim.synapses(0, "Nothing")),
            ("path: must be from 0 to 3", lambda: sim.weights(4)),
            ('did you mean "epoch"', lambda: sim.step("epochs")),
            ("Nothing", lambda: sim.test("Nothing")),
            ("must have the shape", lambda: sim.set_weights(0, np.zeros((4, 24)))),
            ("cannot be NaN", lambda: sim.set_weights(0, np.nan)),
            ("from 0 to 1, not 2", lambda: sim.set_weights(0, 2)),
            (r"input_range = \[0, 16\]", lambda: fed(Input=ITEMS * 16, Output=ITEMS)),
            ("is 2x2, and its layer is 1x4", lambda: fed(Input=ITEMS.reshape(4, 2, 2), Output=ITEMS)),
            ("class numbers", lambda: fed(Input=ITEMS, Output=np.arange(4))),
            ("empty in every row", lambda: fed(Input=ITEMS, Output=ITEMS * np.nan)),
            ("junk", lambda: sim.load_checkpoint("junk")),
            ("NaN", lambda: axon.pca([[1, np.nan], [1, 2]])),
            ("list of values", lambda: axon.sweep("ra25", {"Layer:Layer.Inhib.Layer.Gi": 1})),
        ]:
            with self.subTest(message), self.assertRaisesRegex(axon.InputError, message):
                attempt()
        with self.assertRaisesRegex(axon.Error, "nowhere"):
            sim.save_weights("nowhere/file.wts")
        self.assert_same_state(sim, small())

    def test_weights_are_fixed_within_a_trial(self):
        sim = small()
        sim.step("cycle")
        with self.assertRaisesRegex(axon.Error, "within a trial"):
            sim.set_weights(0, 0.5)

    def test_warnings(self):
        with self.assertWarnsRegex(axon.ModelWarning, "Extra"):
            axon.Simulation(small_model(), patterns={**PATTERNS, "Extra": ITEMS})

    def test_divergence(self):
        sim = small()
        sim.set({"Prjn:Prjn.WtScale.Abs": 3e38, "Layer:Layer.Act.Gbar.E": 3e38})
        with self.assertRaisesRegex(axon.Divergence, "too extreme"):
            sim.train()
        sim.set({"Prjn:Prjn.WtScale.Abs": 1, "Layer:Layer.Act.Gbar.E": 1})
        sim.init()
        sim.train()
