"""Runs clang-tidy on the given sources, and on a source that includes each given header.

Nearly all of clang-tidy's time goes into the headers of Qt and the standard library. So a source that has
passed is skipped until it, a project header that it includes, its flags or the rules change; and the sources
of one folder are checked as one translation unit, which is split if they do not compile together.
"""

import argparse
import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PASSES = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "axon-workbench" / "tidy"
LARGEST_BATCH = 16
INCLUDE = re.compile(r'^\s*#\s*include\s*"([^"]+)"', re.MULTILINE)
HEADER_LINE = re.compile(r"^#include [<\"](?!.*\.moc).*$", re.MULTILINE)
COMPILE_ERROR = "[clang-diagnostic-error]"


@dataclass(frozen=True)
class Source:
    path: Path
    flags: tuple[str, ...]

    @functools.cached_property
    def files(self) -> set[Path]:
        """The source and all project headers that it includes."""
        found = {self.path}
        waiting = [self.path]
        while waiting:
            new = includes(waiting.pop()) - found
            found |= new
            waiting += new
        return found

    @functools.cached_property
    def stamp(self) -> Path:
        """The file whose presence says that this content has passed, in any checkout."""
        parts = [rules(), *self.flags]
        for file in sorted(self.files):
            parts += [str(file), text(file)]
        content = "\0".join(parts).replace(str(ROOT), "")
        return PASSES / hashlib.sha256(content.encode()).hexdigest()


@functools.cache
def text(file: Path) -> str:
    return file.read_text(encoding="utf-8")


@functools.cache
def includes(file: Path) -> set[Path]:
    candidates = (folder / name for name in INCLUDE.findall(text(file)) for folder in (file.parent, ROOT))
    return {path.resolve() for path in candidates if path.is_file()}


@functools.cache
def rules() -> str:
    version = subprocess.run(["clang-tidy", "--version"], capture_output=True, text=True, check=True).stdout
    return version + text(ROOT / ".clang-tidy") + text(Path(__file__))


def clang_flags(command: str) -> tuple[str, ...]:
    """Those of the compiler's flags that decide what the code means. One vector target stands for all."""
    flags = ["-w", "-DHWY_COMPILE_ONLY_STATIC"]
    words = iter(shlex.split(command))
    for word in words:
        if word == "-isystem":
            flags += [word, next(words)]
        elif word.startswith(("-D", "-I", "-std=", "-fPIC")):
            flags.append(word)
    return tuple(flags)


def read_sources(build: Path) -> list[Source]:
    sources = {}
    for entry in json.loads(text(build / "compile_commands.json")):
        path = Path(entry["file"]).resolve()
        if not path.is_relative_to(build):
            sources[path] = Source(path, clang_flags(entry["command"]))
    return [sources[path] for path in sorted(sources)]


def choose(sources: list[Source], files: set[Path]) -> list[Source]:
    chosen = [source for source in sources if source.path in files]
    for file in sorted(files):
        if any(file in source.files for source in chosen):
            continue
        user = next((source for source in sources if file in source.files), None)
        if user:
            chosen.append(user)
        else:
            print(f"clang-tidy: skipping {file.relative_to(ROOT)}, which no target builds")
    return chosen


def make_batches(sources: list[Source]) -> list[list[Source]]:
    groups = defaultdict(list)
    for source in sources:
        # Highway's kernels set macros that must come before any other use of its headers.
        alone = "foreach_target.h" in text(source.path)
        groups[source.path if alone else source.path.parent, source.flags].append(source)
    batches = []
    for group in groups.values():
        count = -(-len(group) // LARGEST_BATCH)
        batches += [group[first::count] for first in range(count)]
    return sorted(batches, key=len, reverse=True)


def unit_text(batch: list[Source]) -> str:
    """Test programs share many names, so each gets a namespace, with its headers read beforehand."""
    headers, bodies = [], []
    for number, source in enumerate(batch):
        body = f'#define main main{number}\n#include "{source.path}"\n#undef main\n'
        if len(batch) > 1 and source.path.name.endswith("_test.cpp"):
            headers += HEADER_LINE.findall(text(source.path))
            body = f"namespace program{number} {{\n{body}}}\n"
        bodies.append(body)
    return "\n".join([*dict.fromkeys(headers), *bodies])


def run_tidy(batch: list[Source]) -> subprocess.CompletedProcess[str]:
    with tempfile.TemporaryDirectory() as folder:
        unit = Path(folder) / "batch.cpp"
        unit.write_text(unit_text(batch), encoding="utf-8")
        ours = re.escape(str(ROOT)) + r"/(app|core|tests|views)/"
        return subprocess.run(["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}",
                               f"--header-filter=^{ours}", str(unit), "--", *batch[0].flags],
                              capture_output=True, text=True, errors="replace", check=False)


def check(batch: list[Source]) -> str:
    """The findings, or nothing if all pass."""
    result = run_tidy(batch)
    if result.returncode == 0:
        for source in batch:
            source.stamp.touch()
        return ""
    if len(batch) > 1 and COMPILE_ERROR in result.stdout:
        # Most likely two files have a private name in common. Those that the errors name go their own way.
        errors = "".join(line for line in result.stdout.splitlines() if COMPILE_ERROR in line)
        apart = [source for source in batch if f"{source.path}:" in errors]
        if len(apart) in (0, len(batch)):
            apart = batch[::2]
        return check(apart) + check([source for source in batch if source not in apart])
    return result.stdout or result.stderr or f"clang-tidy ended with status {result.returncode}\n"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help="a folder configured with the lint preset")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("files", type=Path, nargs="+")
    arguments = parser.parse_args()

    start = time.monotonic()
    PASSES.mkdir(parents=True, exist_ok=True)
    sources = choose(read_sources(arguments.build.resolve()), {file.resolve() for file in arguments.files})
    changed = [source for source in sources if not source.stamp.exists()]
    status = 0
    with ThreadPoolExecutor(arguments.jobs) as pool:
        for findings in filter(None, pool.map(check, make_batches(changed))):
            print(findings, end="", flush=True)
            status = 1
    print(f"clang-tidy: checked {len(changed)} sources in {time.monotonic() - start:.0f} s; "
          f"{len(sources) - len(changed)} had passed before")
    return status


if __name__ == "__main__":
    sys.exit(main())
