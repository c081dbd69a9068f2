"""make_wheel.py CMAKE BUILD VERSION FOLDER: packs the install component `python` of a built tree as a wheel.

A build backend would compile the engine a second time.
"""

import base64
import csv
import hashlib
import io
import subprocess
import sys
import sysconfig
import tempfile
import zipfile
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


def installed_files(cmake: str, build: str) -> dict[str, bytes]:
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder).resolve()
        command = [cmake, "--install", build, "--prefix", str(root), "--component", "python", "--strip"]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        rename_libraries(root / "axon_workbench" / "_native")
        files = sorted(file for file in root.rglob("*") if file.is_file())
        return {file.relative_to(root).as_posix(): file.read_bytes() for file in files}


def record_of(files: dict[str, bytes], own_name: str) -> bytes:
    text = io.StringIO()
    table = csv.writer(text, lineterminator="\n")
    for name, data in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
        table.writerow([name, f"sha256={digest}", len(data)])
    table.writerow([own_name, "", ""])
    return text.getvalue().encode()


def make_wheel(cmake: str, build: str, version: str, folder: str) -> None:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")
    info = f"axon_workbench-{version}.dist-info"
    files = installed_files(cmake, build)
    files[f"{info}/METADATA"] = METADATA.format(version=version).encode()
    files[f"{info}/WHEEL"] = WHEEL.format(tag=tag).encode()
    files[f"{info}/RECORD"] = record_of(files, f"{info}/RECORD")

    wheel = Path(folder) / f"axon_workbench-{version}-{tag}.whl"
    wheel.parent.mkdir(parents=True, exist_ok=True)
    unfinished = wheel.with_suffix(".part")
    with zipfile.ZipFile(unfinished, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    unfinished.replace(wheel)


if __name__ == "__main__":
    make_wheel(*sys.argv[1:])
