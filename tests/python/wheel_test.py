"""The wheel, installed by pip away from the checkout."""

import os
import subprocess
import sys
from pathlib import Path

import axon_workbench as axon
from support import BUILD, SOURCE, Case, command

SCRIPT = """
import axon_workbench as axon
sim = axon.Simulation("moved", epochs=1)
sim.train()
sim.save_weights("wheel.wts")
print(open("/proc/self/maps").read())
"""


class Wheel(Case):
    def test_it_trains_with_its_own_models_and_libraries(self):
        maker = SOURCE / "installers" / "make_wheel.py"
        subprocess.run([sys.executable, maker, os.environ["AXON_CMAKE"], BUILD, axon.__version__, "."], check=True)
        (wheel,) = Path().glob("*.whl")
        site = Path("a site").resolve()
        options = ["--quiet", "--no-index", "--no-deps", "--no-compile", "--no-cache-dir", "--target", site]
        subprocess.run([sys.executable, "-m", "pip", "--isolated", "install", *options, wheel], check=True)

        # Only this copy has the model, so the package cannot have found the checkout's.
        models = site / "axon_workbench" / "share" / "axon-workbench" / "models"
        (models / "ra25").rename(models / "moved")
        mapped = subprocess.check_output([sys.executable, "-c", SCRIPT], env={"PYTHONPATH": str(site)}, text=True)
        command("run", "ra25", "--epochs", 1, "--save-weights", "cli.wts")
        self.assert_same_files("wheel.wts", "cli.wts")

        self.assertNotIn(str(BUILD), mapped)
        for name in ("fmt", "hwy", "tomlplusplus"):
            self.assertIn(f"{site}/axon_workbench/_native/libaxon_workbench_{name}.so", mapped)
            # Another module that asks for the usual name must get its own version.
            self.assertNotIn(f"/lib{name}.so", mapped)
        for name in ("py.typed", "_native/_core.pyi", "share/notices/LICENSE"):
            self.assertTrue((site / "axon_workbench" / name).exists(), name)
