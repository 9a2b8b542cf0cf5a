"""Times whole commands, and prints Markdown tables."""

import os
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
GEARCAD = [sys.executable, "-m", "gearcad"]


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float


def run(command, repeats=3):
    """The median wall time of a command, and the peak memory of its largest process."""
    environment = {
        key: value for key, value in os.environ.items() if key != "PYTHONDONTWRITEBYTECODE"
    }
    seconds, peak = [], 0
    for _ in range(repeats):
        start = time.perf_counter()
        process = subprocess.Popen(
            list(map(str, command)),
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            env=environment,
        )
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            raise RuntimeError(f"failed: {command}")
        seconds.append(time.perf_counter() - start)
        peak = max(peak, usage.ru_maxrss / 1000)
    return Run(statistics.median(seconds), peak)


def gear_command(module, teeth, helix, width, path):
    return [
        *GEARCAD,
        "gear",
        "--module",
        module,
        "--teeth",
        teeth,
        "--helix",
        helix,
        "--width",
        width,
        "-o",
        path,
    ]


def table(header, rows):
    for cells in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(map(str, cells)) + " |")
    print(flush=True)
