"""Serrations: many small teeth with straight flanks."""

import math
from collections.abc import Sequence

from gearcad.findings import Figures, Findings
from gearcad.kernel.curves import Line, Outline, turn
from gearcad.kernel.tooth import Tooth
from gearcad.parts.joints.joint import Seat, Splined
from gearcad.standards.shafts import one_of, serrations
from gearcad.standards.tables import Row


class Serration(Splined):
    kind = "serration"
    summary = "DIN 5481 serration, 7x8 to 55x60; the bore is the first number of its size"

    def bores(self) -> Sequence[float]:
        return list(serrations())

    def _row(self, bore: float) -> Row:
        return serrations()[one_of(list(serrations()), bore, "DIN 5481 serration")]

    def _clearance(self, bore: float) -> float:
        row = self._row(bore)
        return float(0.01 * (row["shaft_tip_diameter_mm"] - row["hub_tip_diameter_mm"]))

    def _outline(self, bore: float, root_clearance: float, tip_clearance: float) -> Outline:
        """Gaps of 60° in the shaft, as wide as the teeth on the pitch circle."""
        row = self._row(bore)
        teeth, size = int(row["teeth"]), row["pitch_diameter_mm"] / 2
        on_pitch, outward = (
            size * turn(-math.pi / teeth / 2),
            turn(math.radians(30) - math.pi / teeth),
        )
        line = Line(on_pitch - outward * size / 4, on_pitch + outward * size / 4)
        root = line.reaching(row["hub_tip_diameter_mm"] / 2 - root_clearance)
        tip = line.reaching(row["shaft_tip_diameter_mm"] / 2 + tip_clearance)
        return Tooth((line.between(root, tip),), teeth).outline

    def inscribed(self, bore: float) -> float:
        return float(self._row(bore)["hub_tip_diameter_mm"] - 2 * self._clearance(bore))

    def figures(self, seat: Seat) -> Figures:
        row = self._row(seat.bore)
        return {
            "designation": f"DIN 5481 {row['size']}",
            "spline_teeth": int(row["teeth"]),
            "major_diameter": row["shaft_tip_diameter_mm"],
            "minor_diameter": row["hub_tip_diameter_mm"],
        }

    def find(self, seat: Seat, findings: Findings) -> None:
        findings.warn(
            "the DIN 5481 sizes are from memory and unconfirmed; check them against the standard"
        )

    def hole(self, seat: Seat, z: float) -> Outline:
        return self._outline(seat.bore, 0.0, self._clearance(seat.bore))

    def shaft_outline(self, seat: Seat) -> Outline:
        return self._outline(seat.bore, self._clearance(seat.bore), 0.0)
