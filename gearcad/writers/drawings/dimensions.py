"""Draws and dimensions the two views of a wheel, a shaft or a straight part."""

import math
from dataclasses import dataclass
from itertools import pairwise

from gearcad.kernel.body import Placement
from gearcad.kernel.curves import circle
from gearcad.parts.gears.rack import Rack
from gearcad.parts.hubs.mount import Mount
from gearcad.parts.part import Part
from gearcad.parts.rim import Rim
from gearcad.parts.shafts.figures import StepFigures
from gearcad.parts.shafts.shaft import Shaft
from gearcad.parts.shafts.spacer import Spacer
from gearcad.parts.wheel import Wheel
from gearcad.writers.drawings.sheet import Sheet
from gearcad.writers.drawings.views import Views

_STEP = 9.0
"""Millimeters of paper between dimension lines."""


def wheel_of(part: Part) -> Wheel | None:
    """The wheel that a part's drawing shows: itself, or the first that is cut into it."""
    if isinstance(part, Shaft):
        return next(iter(part.cut_in), None)
    return part if isinstance(part, Wheel) else None


@dataclass(frozen=True)
class _TwoViews:
    """The section has the part's z along the page, and its origin at `section_at`."""

    sheet: Sheet
    views: Views
    part: Part
    section_at: complex
    face_at: complex

    @property
    def _step(self) -> float:
        return _STEP * self.sheet.mm


class RoundViews(_TwoViews):
    """Both views have the part's +x up the page."""

    def draw(self) -> None:
        """Put both views on the sheet."""
        self._section()
        if self._wheel:
            self._dimension_rim(self._wheel.rim)
        self._dimension_along()
        self._face()
        for way in (self._radius, 1j * self._radius):
            self.sheet.center_line(self.face_at - way, self.face_at + way)

    @property
    def _wheel(self) -> Wheel | None:
        return wheel_of(self.part)

    @property
    def _radius(self) -> float:
        return float(max(self.views.high[0], -self.views.low[0]))

    @property
    def _ends(self) -> tuple[float, float]:
        return round(float(self.views.low[2]), 3), round(float(self.views.high[2]), 3)

    @property
    def _width(self) -> float:
        """Of the rim. A hub alone has none apart from its length."""
        return self._wheel.rim.width if self._wheel and self._wheel.rim.diameters else 0.0

    def _fit(self, tolerance_class: str | None) -> str:
        """A hole that is drawn oversize for its process has no tolerance class."""
        return f" {tolerance_class}" if tolerance_class and not self.part.hole_allowance else ""

    def _diameter(self, size: float, z: float, line: float, suffix: str = "") -> None:
        low, high = (self.section_at + complex(z, side * size / 2) for side in (-1, 1))
        self.sheet.dimension(low, high, self.section_at + line, upright=True, text=f"%%c<>{suffix}")

    def _length(self, start: float, end: float, below: float, row: int) -> None:
        """Rows count down from the part, or up if negative."""
        side = -1j if row > 0 else 1j
        edge, line = self.section_at + side * below, side * (self._radius + abs(row) * self._step)
        self.sheet.dimension(edge + start, edge + end, self.section_at + line, upright=False)

    def _section(self, hatched: bool = True) -> None:
        section, origin = self.views.along_axis(), self.section_at
        self.sheet.polygons([loop + origin for loop in section.metal], hatched)
        self.sheet.polygons([loop + origin for loop in section.teeth])
        for z in {*self._ends, 0.0, self._width} if hatched else ():
            for low, high in section.gaps_at(z):
                if (
                    z in self._ends or low * high > 0
                ):  # inside a boss, the bore hides the rim's face
                    self.sheet.line(origin + complex(z, low), origin + complex(z, high))
        self.sheet.center_line(origin + self._ends[0], origin + self._ends[1])

    def _dimension_rim(self, rim: Rim) -> None:
        for row, size in enumerate(sorted(set(rim.diameters)), 1):
            self._diameter(size, 0.0, self._ends[0] - row * self._step)
        if rim.pitch_circle and not rim.back:  # neither a cone nor a carrier has a pitch cylinder
            for start in (self.section_at + side * rim.pitch_circle for side in (-0.5j, 0.5j)):
                self.sheet.center_line(start, start + self._width)
        if self._width:
            self._length(0.0, self._width, self._radius, 1)

    def _dimension_along(self) -> None:
        (left, right), mount = self._ends, self._wheel.mount if self._wheel else None
        boss = mount.figures.hub_diameter if mount else None
        if mount and (fit := mount.hub.joint.bore_class):
            self._diameter(mount.hub.bore, right, right + self._step, self._fit(fit))
        if isinstance(tube := self.part, Spacer):
            self._diameter(tube.bore, right, right + self._step)
            boss = tube.outer_diameter
        if boss:
            end = left if left < 0 and right <= self._width else right
            self._diameter(boss, end, right + 2 * self._step)
        if not math.isclose(right - left, self._width, abs_tol=2e-3):
            self._length(left, right, (boss or 0) / 2, 2)

    def _circle(self, diameter: float | None, layer: str = "OUTLINE") -> None:
        if diameter:
            self.sheet.outline(circle(diameter / 2, self.face_at), layer)

    def _face(self) -> None:
        """Seen from z = 0. Teeth that have no flat contour are shown by their circles."""
        contours, wheel = self.views.shape.contours, self._wheel
        if not contours:
            self._circle(2 * self._radius)
            holes = self.views.holes(self._width / 2)
            self.sheet.polygons([1j * loop + self.face_at for loop in holes])
        for outline in (*contours, *(wheel.rim.pins if wheel else ())):
            self.sheet.outline(outline.moved(1j, self.face_at))
        if wheel:
            self._circle(wheel.rim.pitch_circle, "CENTER")
            self._circle(wheel.bolt_circle, "CENTER")
            if wheel.mount:
                self._hub_in_face(wheel.mount)

    def _hub_in_face(self, mount: Mount) -> None:
        if web := mount.figures.web:
            self._circle(web.web_hole_circle, "CENTER")
            if web.rim_inner_diameter:
                self._circle(mount.diameter)
                self._circle(web.rim_inner_diameter)
        joint = mount.figures.joint.sizes
        if over := joint.over_keyway or joint.across_flat:
            bottom, half = self.face_at - 0.5j * mount.hub.bore, (joint.key_width or 0) / 2
            roof, beyond = bottom + 1j * over, self._radius + self._step
            self.sheet.dimension(bottom, roof + half, self.face_at + beyond, upright=True)
            if half:
                text, line = f"<>{self._fit(joint.keyway_class)}", self.face_at + 1j * beyond
                self.sheet.dimension(roof - half, roof + half, line, upright=False, text=text)


class ShaftViews(RoundViews):
    """By convention a shaft is not hatched along its length."""

    part: Shaft

    def _section(self, hatched: bool = False) -> None:
        super()._section(hatched)
        for before, after in pairwise(self.part.sizes.steps):
            if before.diameter != after.diameter:
                edge, half = self.section_at + before.end, min(before.diameter, after.diameter) / 2
                self.sheet.line(edge - 1j * half, edge + 1j * half)

    def _dimension_along(self) -> None:
        """Every step is measured from the left end, so that short ones stay legible."""
        steps, shown = self.part.sizes.steps, 0.0
        ends = [step for step, after in pairwise(steps) if _shows_its_end(step, after)]
        for row, step in enumerate([*ends, steps[-1]], 1 + bool(self._width)):
            self._length(self._ends[0], step.end, step.diameter / 2, row)
        for step in steps:
            roomy = step.end - step.start > 3 * self.sheet.mm
            plain = step.role not in ("teeth", "circlip groove")
            if roomy and plain and (step.diameter != shown or step.class_):
                at = step.start + 0.7 * (step.end - step.start)
                self._diameter(step.diameter, at, at, f" {step.class_}" if step.class_ else "")
                shown = step.diameter
            if step.keyseat:
                self._length(step.keyseat[0], step.keyseat[1], step.diameter / 2, -1)
                self._length(step.start, step.keyseat[0], step.diameter / 2, -2)

    def _face(self) -> None:
        """A cut across the first seat, unless there are teeth to show."""
        seat = next((step for step in self.part.sizes.steps if step.role == "seat"), None)
        if self._width or not seat:
            super()._face()
        else:
            loops = self.views.across((seat.start + seat.end) / 2)
            self.sheet.polygons([1j * loop + self.face_at for loop in loops], hatched=True)


def _shows_its_end(step: StepFigures, after: StepFigures) -> bool:
    """A circlip groove is placed by its side at the seat, and its width is in the table."""
    roles = step.role, after.role
    return "seat" in roles if "circlip groove" in roles else step.diameter != after.diameter


class BarViews(_TwoViews):
    """A straight part, which lies along x with y up."""

    def draw(self) -> None:
        """Put both views on the sheet. A rack is cut through its first tooth."""
        (left, bottom, _), (right, top, width) = self.views.low, self.views.high
        sheet, step, rack = (
            self.sheet,
            self._step,
            self.part if isinstance(self.part, Rack) else None,
        )
        pitch_line = rack.pitch_line_height if rack else None
        section_at = self.section_at - 0.5j * (top + bottom)
        face_at = self.face_at - complex(left + right, top + bottom) / 2
        through = left + (rack.pitch if rack else right - left) / 2
        section = self.views.along_axis(Placement().moved(-through).turned(-math.pi / 2))
        sheet.polygons([loop + section_at for loop in section.metal], hatched=True)
        for contour in self.views.shape.contours:
            sheet.outline(contour.moved(1, face_at))
        sheet.dimension(section_at, section_at + width, section_at - 1j * step, upright=False)
        sheet.dimension(face_at + left, face_at + right, face_at - 1j * step, upright=False)
        for row, height in enumerate(filter(None, (pitch_line, top)), 1):
            line = section_at - row * step
            sheet.dimension(section_at, section_at + 1j * height, line, upright=True)
        if pitch_line:
            start, end = (face_at + complex(x, pitch_line) for x in (left, right))
            sheet.center_line(start, end)
