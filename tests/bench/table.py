"""Prints the table of speed and memory. docs/performance.md gives the method."""

import argparse
import os
import shutil
import subprocess
import sys
from pathlib import Path

from jobs import ROOT, BenchError, Figures, Job, Spikes, Window
from rows import FOLDERS, GROUPS, Bench, Reading, Row

Results = dict[Job, list[Figures]]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="./run bench",
        description="Measures speed and memory, and says which goals are met.",
        epilog="./run bench --kernels [OPTIONS] times the kernels instead, with Google Benchmark's options.",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("models", nargs="*", metavar="MODEL", help=f"only the rows of these: {', '.join(FOLDERS)}, or any model")
    add("--rows", default=",".join(GROUPS), metavar="A,B", help=f"only these groups: {', '.join(GROUPS)}")
    add("--peer", metavar="PROGRAM", help="a program with axon's command line (default: recorded figures)")
    add("--repeats", type=int, metavar="N", help="take the best of N (default 3, or 2 with a peer)")
    add("--epochs", type=int, metavar="N", help="in place of each model's; the first is not timed")
    add("--threads", type=int, default=1, metavar="N", help="for the group trial (default 1)")
    add("--clock", choices=("wall", "cpu"), default="wall", help="cpu steadies one-thread rows on a busy machine")
    add("--build", type=Path, default=ROOT / "build", metavar="FOLDER", help="the build to measure")
    arguments = parser.parse_intermixed_args()
    for group in arguments.rows.split(","):
        if group not in GROUPS:
            parser.error(f'--rows: there is no "{group}"; choose from {", ".join(GROUPS)}')
    for name, least in (("repeats", 1), ("epochs", 2), ("threads", 1)):
        if getattr(arguments, name) is not None and getattr(arguments, name) < least:
            parser.error(f"--{name}: must be at least {least}")
    if arguments.peer and not shutil.which(arguments.peer):
        parser.error(f"--peer: {arguments.peer} is not a program")
    return arguments


def show_progress(text: str) -> None:
    if sys.stderr.isatty():
        print(f"\r\x1b[K{text}", end="", file=sys.stderr, flush=True)


def measure(rows: list[Row], repeats: int) -> Results:
    """Each round runs every job once, a row's two sides in turn, so that both meet the same load."""
    results: Results = {side.job: [] for row in rows for side in (row.ours, row.other) if isinstance(side, Reading)}
    for repeat in range(repeats):
        for index, (job, taken) in enumerate(results.items()):
            is_timing = not (isinstance(job, Spikes) or isinstance(job, Window) and job.counts_frames)
            if is_timing or not taken:
                show_progress(f"round {repeat + 1} of {repeats}, measurement {index + 1} of {len(results)}")
                taken.append(job.measure())
    show_progress("")
    return results


def number(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:#.3g}".rstrip(".")


def verdict(row: Row, figure: float) -> str:
    if row.must is None:
        return ""
    if not row.must.is_met(figure):
        return "NO"
    return "aim" if row.aim and row.aim.is_met(figure) else "yes"


def cells_of(row: Row, results: Results) -> list[str]:
    def best(reading: Reading) -> float:
        return min(figures[reading.figure] for figures in results[reading.job]) * reading.scale

    ours = best(row.ours)
    other = best(row.other) if isinstance(row.other, Reading) else row.other
    ratio = row.compare(ours, other) if row.compare and other else None
    return [
        row.title,
        number(ours),
        "" if other is None else number(other),
        row.unit,
        "" if ratio is None else number(ratio),
        row.must.text if row.must else "",
        row.aim.text if row.aim else "",
        verdict(row, ours if ratio is None else ratio),
    ]


def print_markdown(lines: list[list[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*lines)]
    for line in [lines[0], ["-" * width for width in widths], *lines[1:]]:
        print("| " + " | ".join(cell.ljust(width) for cell, width in zip(line, widths)) + " |")


def print_conditions(bench: Bench, repeats: int) -> None:
    targets = subprocess.run([bench.axon, "--vector-targets"], capture_output=True, text=True).stdout.split()
    target = os.environ.get("AXON_VECTOR_TARGET") or targets[0]
    cores, load = len(os.sched_getaffinity(0)), os.getloadavg()[0]
    print(f"{target}, {cores} cores, load {load:.1f}; {bench.clock} time, best of {repeats}.")
    if bench.peer:
        print(f"The peer is {bench.peer}, timed in this run.")
    else:
        print("No --peer: its figures are the original's, recorded on another machine, so ratios are a guide.")
    absent = [name for name, folder in FOLDERS.items() if not folder.is_dir()]
    for folder in sorted({FOLDERS[name].parent for name in absent}):
        print(f"Skipped, not in {folder}: {', '.join(name for name in absent if FOLDERS[name].parent == folder)}.")
    if not bench.window:
        print("Skipped, not built: the window.")
    print(flush=True)


def main() -> None:
    arguments = parse_arguments()
    window = arguments.build / "tests/bin/window_bench"
    bench = Bench(
        axon=str(arguments.build / "bin/axon"),
        window=str(window) if window.exists() else None,
        peer=arguments.peer,
        chosen=tuple(arguments.models),
        clock=arguments.clock,
        threads=arguments.threads,
        epochs=arguments.epochs,
    )
    repeats = arguments.repeats or (2 if bench.peer else 3)
    rows = [row for group in dict.fromkeys(arguments.rows.split(",")) for row in GROUPS[group](bench)]
    print_conditions(bench, repeats)
    if not rows:
        raise BenchError("no row is left to measure")
    results = measure(rows, repeats)
    header = ["what", "ours", "against", "unit", "ratio", "must", "aim", "met"]
    print_markdown([header, *(cells_of(row, results) for row in rows)])


if __name__ == "__main__":
    try:
        main()
    except BenchError as error:
        print(f"bench: {error}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
