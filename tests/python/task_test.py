"""Tasks that are written in Python."""

import gc
import weakref

import numpy as np

import axon_workbench as axon
from support import ITEMS, PATTERNS, Case, small_model

TRIALS = [dict(zip(PATTERNS, row)) for row in zip(*PATTERNS.values())]


def with_task(task, **train):
    return axon.Simulation(small_model(**train), task=task, trials_per_epoch=4)


class Tasks(Case):
    def test_a_generator_equals_the_same_patterns(self):
        def in_order(sim):
            yield from TRIALS

        for train in [{}, {"algorithm": "axon"}, {"algorithm": "axon", "stimulus_cycles": [10, 120]}]:
            table = axon.Simulation(small_model(order="sequential", **train), patterns=PATTERNS)
            table.train()
            for task in (in_order, TRIALS, iter(TRIALS * 4)):
                sim = with_task(task, **train)
                sim.train()
                self.assert_same_state(sim, table)
                np.testing.assert_equal(sim.test(), table.test())

    def test_input_range_rescales_tables_and_tasks_alike(self):
        plain = axon.Simulation(small_model(order="sequential"), patterns=PATTERNS)
        plain.train()
        model = small_model(order="sequential")
        model["layer"][0]["input_range"] = [-5, 250]
        table = axon.Simulation(model, patterns={**PATTERNS, "Input": ITEMS * 255 - 5})
        trials = [{**trial, "Input": trial["Input"] * 255 - 5} for trial in TRIALS]
        for sim in (table, axon.Simulation(model, task=trials, trials_per_epoch=4)):
            sim.train()
            self.assert_same_state(sim, plain)

    def test_the_task_sees_the_trial_that_it_gave(self):
        seen = []

        def follower(sim):
            item = 0
            while True:
                yield {"Input": ITEMS[item], "Output": ITEMS[(item + 1) % 4]}
                seen.append((sim.counters.cycle, item))
                item = sim.units("Output", "ActP").argmax()

        with_task(follower).train()
        self.assertEqual(seen, [(99, trial % 4) for trial in range(11)])

    def test_tests_and_checkpoints_within_a_trial(self):
        sim, alone, resumed = (with_task(TRIALS, stimulus_cycles=[10, 60]) for _ in range(3))
        sim.step("cycle", 405)
        sim.save_checkpoint("state")
        sim.test()
        resumed.load_checkpoint("state")
        for each in (sim, alone, resumed):
            while each.counters.elapsed_cycles < 500:
                each.step("trial")
        self.assert_same_state(resumed, alone)
        sim.train()
        alone.train()
        self.assert_same_state(sim, alone)

    def test_steering_and_layers_that_are_left_out(self):
        sim = with_task([{"Input": 1, "Output": ITEMS[0], "Learn": False}, {"Name": "blank"}])
        sim.step("trial")
        self.assertTrue(sim.units("Input", "Ext").all())
        self.assertFalse(sim.synapses(0, "DWt").any())
        sim.step("cycle")
        self.assertEqual(sim.counters.trial_name, "blank")
        self.assertFalse(sim.units("Input", "Ext").any())

    def test_reset_ends_activity_that_would_carry_over(self):
        for reset in (False, True):
            sim = with_task([{"Input": 1}, {"Reset": reset}])
            sim.set("Layer:Layer.Act.Init.Decay=0")
            sim.step("cycle", 101)
            self.assertEqual(sim.units("Hidden", "Act").max() < 1e-6, reset)

    def test_the_models_own_tests_have_their_own_pass(self):
        model = small_model(order="sequential") | {"test": [{"name": "Again"}]}
        sim = axon.Simulation(model, task=TRIALS, trials_per_epoch=4)
        table = axon.Simulation(model, patterns=PATTERNS)
        sim.train()
        table.train()
        self.assertIn("Again_PctErr", sim.epoch_log())
        self.assert_same_state(sim, table)

    def test_exceptions_propagate_and_lose_nothing(self):
        fault = KeyError("ours")
        faults = [fault]

        def faulty(sim):
            yield from TRIALS
            if faults:
                raise faults.pop()

        sim, alone = with_task(faulty), with_task(TRIALS)
        with self.assertRaises(KeyError) as caught:
            sim.train()
        self.assertIs(caught.exception, fault)
        sim.train()
        alone.train()
        self.assert_same_state(sim, alone)

    def test_bad_tasks(self):
        for message, task in [
            ("trial 2 of epoch 0: the task has no more trials", iter(TRIALS[:2])),
            ("no more trials", lambda sim: []),
            ("must be a dict", [ITEMS]),
            ('did you mean "Input"', [{"Imput": ITEMS[0]}]),
            (r"Input: must have the shape \(1, 4\)", [{"Input": ITEMS}]),
            ("infinite", [{"Input": np.inf}]),
            (r"trial 0 of epoch 0: a value of Input is 16.*input_range", [{"Input": ITEMS[0] * 16}]),
            ("Output is one number", [{"Input": ITEMS[0], "Output": 1}]),
            ("a whole epoch has given Output no target", [{"Input": ITEMS[0]}]),
            ("can only be read", lambda sim: sim.step()),
            ("task: must be", 3),
        ]:
            with self.subTest(message), self.assertRaisesRegex(axon.Error, message):
                with_task(task).train()
        with self.assertRaisesRegex(axon.InputError, "trials_per_epoch"):
            axon.Simulation(small_model(), task=TRIALS)

    def test_a_generator_that_holds_its_simulation_is_collected(self):
        def holder(sim):
            yield from TRIALS

        sim = with_task(holder)
        sim.step()
        reference = weakref.ref(sim)
        del sim
        gc.collect()
        self.assertIsNone(reference())
