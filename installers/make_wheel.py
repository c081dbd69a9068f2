"""make_wheel.py CMAKE BUILD VERSION FOLDER: packs the install component `python` of a built tree as a wheel.

A build backend would compile the engine a second time.
"""

import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

METADATA = """Metadata-Version: 2.1
Name: axon-workbench
Version: {version}
Summary: Spiking (Axon) and rate-code (Leabra) neural networks
Requires-Dist: numpy (>=1.22)
"""

WHEEL = """Wheel-Version: 1.0
Generator: axon-workbench
Root-Is-Purelib: false
Tag: {tag}
"""


def rename_libraries(folder: Path) -> None:
    """Under its usual name, our copy of a library would also serve every module that is imported after ours."""
    for link in [file for file in folder.iterdir() if file.is_symlink()]:
        link.unlink()
    for library in sorted(folder.glob("lib*.so*")):
        usual = subprocess.check_output(["patchelf", "--print-soname", library], text=True).strip()
        own = usual.replace("lib", "libaxon_workbench_", 1)
        subprocess.run(["patchelf", "--set-soname", own, library.rename(folder / own)], check=True)
        for user in folder.glob("*.so*"):
            subprocess.run(["patchelf", "--replace-needed", usual, own, user], check=True)


def make_wheel(cmake: str, build: str, version: str, folder: str) -> None:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")
    with tempfile.TemporaryDirectory() as staging:
        root = Path(staging).resolve()
        command = [cmake, "--install", build, "--prefix", str(root), "--component", "python", "--strip"]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        rename_libraries(root / "axon_workbench" / "_native")
        info = root / f"axon_workbench-{version}.dist-info"
        info.mkdir()
        (info / "METADATA").write_text(METADATA.format(version=version))
        (info / "WHEEL").write_text(WHEEL.format(tag=tag))
        Path(folder).mkdir(parents=True, exist_ok=True)
        subprocess.run([sys.executable, "-m", "wheel", "pack", "--dest-dir", folder, str(root)], check=True)


if __name__ == "__main__":
    make_wheel(*sys.argv[1:])
