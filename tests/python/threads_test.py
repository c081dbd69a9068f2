"""The GIL, Ctrl-C, and threads that share a simulation."""

import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import axon_workbench as axon
from support import PATTERNS, Case, small, small_model

ENDLESS = 1_000_000


class Threads(Case):
    def interrupt(self, work):
        """Sends SIGINT from a thread that can run only once `work` has let go of the GIL of its own accord."""
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(10_000)
        timer = threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT))
        with self.assertRaises(KeyboardInterrupt):
            timer.start()
            work()
        timer.join()

    def test_ctrl_c_stops_training_which_goes_on_to_the_same_bits(self):
        sim, alone = small("axon", epochs=ENDLESS), small("axon", epochs=ENDLESS)
        self.interrupt(sim.train)
        sim.step("epoch")
        alone.step("epoch", sim.counters.epoch + 1)
        self.assert_same_state(sim, alone)

    def test_ctrl_c_stops_a_test(self):
        sim = axon.Simulation(small_model(), task=[{"Input": 1}], trials_per_epoch=1_000_000_000)
        sim.step("cycle", 150)
        before = sim.counters
        self.interrupt(sim.test)
        self.assertEqual(sim.counters, before)

    def test_ctrl_c_stops_a_sweep(self):
        vary = "Layer:Layer.Inhib.Layer.Gi=1,2"
        self.interrupt(lambda: axon.sweep(small_model(), vary, patterns=PATTERNS, epochs=ENDLESS, threads=1))

    def test_threads_that_share_a_simulation_take_turns(self):
        sim, alone = small(epochs=100), small(epochs=100)

        def work(_):
            sim.step("epoch")
            sim.test()
            return sim.weights(0)

        with ThreadPoolExecutor(4) as pool:
            list(pool.map(work, range(40)))
        alone.step("epoch", 40)
        self.assert_same_state(sim, alone)

    def test_python_can_exit_while_a_daemon_thread_trains(self):
        script = (
            "import threading, time, axon_workbench as axon\n"
            "threading.Thread(target=axon.Simulation('ra25').train, args=[1000], daemon=True).start()\n"
            "time.sleep(0.1)\n"
        )
        subprocess.run([sys.executable, "-c", script], check=True)
