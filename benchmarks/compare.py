"""Runs gearcad beside py-gearworks and bd-warehouse: `python -m benchmarks.compare`.

The peers need another build of the CAD kernel, so they get an environment of their own. They run
with their default root form and export settings. Errors are measured against a swept ISO 53 rack.
"""

import math
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import geometric_mean, median

from benchmarks.timing import ROOT, gear_command, run, table

PEERS = ("py_gearworks", "bd_warehouse")
CASES = [(2, 10, 0, 20), (2, 20, 0, 20), (2, 200, 0, 20), (6, 18, 20, 150), (6, 72, 20, 150)]
CONTENDERS = ROOT / "benchmarks" / "contenders.py"


def peer_python():
    folder = ROOT / "benchmarks" / ".peers"
    if not folder.exists():
        subprocess.run([sys.executable, "-m", "venv", folder], check=True)
        subprocess.run(
            [folder / "bin" / "pip", "install", "-q", "py-gearworks", "bd-warehouse"], check=True
        )
    return folder / "bin" / "python"


def warm(python, case):
    """Our median and the faster peer's, over rounds taken in turn so that load hits all alike."""

    def once(interpreter, library):
        command = [interpreter, CONTENDERS, library, *map(str, case)]
        return float(subprocess.check_output(command, text=True).split()[-1])

    rounds = [
        [once(sys.executable, "gearcad"), *(once(python, peer) for peer in PEERS)] for _ in range(3)
    ]
    ours, *theirs = map(median, zip(*rounds, strict=True))
    return ours, min(theirs)


def error(path, case):
    """The largest error in μm, on the flanks and in the root, at the turn that fits best.

    A STEP is sampled on its edges, and an STL on its triangles.
    """
    import numpy as np
    from scipy.optimize import minimize_scalar

    from tests import measuring, sweeping

    module, teeth, helix, width = case
    if path.suffix == ".stl":
        points = measuring.mesh_points(measuring.trimesh.load_mesh(path), 20_000)
    else:
        random, edges = np.random.default_rng(1), measuring.step_solids(path)[0].Edges()
        picked = [edges[index] for index in random.integers(len(edges), size=3000)]
        points = np.array(
            [
                edge.positionAt(random.uniform(*edge.bounds()), "parameter").toTuple()
                for edge in picked
            ]
        )
    height = (
        np.hypot(points[:, 0], points[:, 1]) - module * teeth / 2 / math.cos(math.radians(helix))
    ) / module
    flank, root = (
        points[(height > -0.3) & (height < 0.95)][:300],
        points[(height > -1.4) & (height <= -0.3)][:600],
    )

    def errors(some, turn):
        plane = (some[:, 0] + 1j * some[:, 1]) * np.exp(1j * turn)
        return 1000 * sweeping.errors(
            np.column_stack([plane.real, plane.imag, some[:, 2]]),
            module,
            teeth,
            helix=helix,
            width=width,
        )

    step = math.tau / teeth / 16
    rough = min(step * np.arange(16), key=lambda turn: errors(flank[:40], turn).mean())
    fit = minimize_scalar(
        lambda nudge: (errors(flank[:80], rough + nudge) ** 2).mean(),
        bounds=(-step, step),
        options={"xatol": 1e-10},
    )
    return " / ".join(f"{errors(some, rough + fit.x).max():.2f}" for some in (flank, root))


def main():
    python, folder = peer_python(), Path(tempfile.mkdtemp())
    rows, ratios, files = [], [], []
    for case in CASES:
        name = "{1} teeth".format(*case) + (", helical" if case[2] else "")
        pairs = [warm(python, case)]
        for suffix in ("step", "stl"):
            paths = {
                library: folder / f"{library}-{case[1]}.{suffix}" for library in ("gearcad", *PEERS)
            }
            seconds = {
                peer: run([python, CONTENDERS, peer, *case, paths[peer]]).seconds for peer in PEERS
            }
            faster = min(seconds, key=seconds.get)
            pairs.append((run(gear_command(*case, paths["gearcad"])).seconds, seconds[faster]))
            files.append((name, case, paths["gearcad"], faster, paths[faster]))
        ratios.append([theirs / ours for ours, theirs in pairs])
        rows.append([name, *(f"{ours:.3g} s, {theirs / ours:.1f}×" for ours, theirs in pairs)])
    means = [f"{geometric_mean(column):.1f}×" for column in zip(*ratios, strict=True)]
    table(
        ["Case", "Warm solid", "Command to STEP", "Command to STL"],
        [*rows, ["Geometric mean", *means]],
    )

    def described(path, case):
        return f"{path.stat().st_size / 1e6:.2f}", error(path, case)

    rows = [
        [
            f"{name}, {ours.suffix[1:].upper()}",
            *described(ours, case),
            peer,
            *described(theirs, case),
        ]
        for name, case, ours, peer, theirs in files
    ]
    table(["File", "MB", "Flank / root error, μm", "Faster peer", "MB", "Error, μm"], rows)


if __name__ == "__main__":
    main()
