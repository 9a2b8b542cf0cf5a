"""A carrier whose pins hold their planets: each has a collar, a seat and a circlip groove."""

from collections.abc import Iterator
from dataclasses import replace

from gearcad.figures import Figures, Inline
from gearcad.findings import Caveat, Finding
from gearcad.inputs.values import Length, size
from gearcad.kernel.body import Skin
from gearcad.kernel.curves import circle
from gearcad.kernel.sweeps import prism
from gearcad.parts.gears.carrier import Carrier, CarrierFigures
from gearcad.parts.rim import Rim
from gearcad.parts.shape import Shape, SweptRing
from gearcad.standards.shafts import circlips


class GroovedCarrierFigures(Figures):
    """A pin's `seat_length` runs from its collar to its groove."""

    carrier: Inline[CarrierFigures]
    collar_diameter: Length
    collar_length: Length
    seat_length: Length
    groove_diameter: Length | None = None
    groove_width: Length | None = None


class GroovedCarrier(Carrier):
    """A pin of a size that DIN 471 does not list has no groove."""

    collar_diameter: Length = size("diameter of the collar at each pin's foot", ...)
    collar_length: Length = size("its length", ...)
    seat_length: Length = size("from the collar to the groove", ...)
    overhang: Length = size("how far the pins stand out beyond the planets", ...)

    @property
    def outer_diameter(self) -> float:
        """Of the disc, which leaves 0.2 of a collar outside each."""
        return round(self.pin_circle + 1.4 * self.collar_diameter, 1)

    def height_of(self, reach: float) -> float:
        """The z that lies so far out from the disc along the pins."""
        return self.width + reach if self.pins_up else -reach

    def _rim(self) -> Rim:
        plain, seat_end = super()._rim(), self.collar_length + self.seat_length
        steps = [(self.collar_diameter, self.collar_length), (self.pin_diameter, seat_end)]
        if clip := circlips().get(self.pin_diameter):
            steps.append((clip["groove_diameter_mm"], seat_end + clip["groove_width_mm"]))
            steps.append((self.pin_diameter, self.pin_length))
        skins, start = [plain.skins[0]], 0.0
        for diameter, end in steps:
            low, high = sorted((self.height_of(start), self.height_of(end)))
            step = prism(circle(diameter / 2, self.pin_circle / 2), low, high)
            skins.append(Skin(step.patches, self.planets))
            start = end
        core = (self.pin_circle - self.collar_diameter) / 2
        return replace(plain, skins=tuple(skins), core=core)

    def _bare_shape(self) -> Shape:
        """Shafts and bearings must also keep clear of the pins' tips."""
        shape, middle, half = super()._bare_shape(), self.pin_circle / 2, self.collar_diameter / 2
        ends = (self.height_of(self.pin_length - back) for back in (0, self.overhang))
        low, high = sorted(ends)
        tips = SweptRing(middle + half, low, high, middle - half)
        return replace(shape, envelope=(*shape.envelope, tips))

    @property
    def sizes(self) -> GroovedCarrierFigures:  # type: ignore[override]
        """With the steps of its pins."""
        clip = circlips().get(self.pin_diameter, {})
        return GroovedCarrierFigures(
            carrier=super().sizes,
            collar_diameter=self.collar_diameter,
            collar_length=self.collar_length,
            seat_length=self.seat_length,
            groove_diameter=clip.get("groove_diameter_mm"),
            groove_width=clip.get("groove_width_mm"),
        )

    def _find_in_pins(self) -> Iterator[Finding]:
        if self.pin_diameter not in circlips():
            yield Caveat(
                f"DIN 471 has no circlip for a {self.pin_diameter:g} mm pin, so the planets need "
                "another axial stop"
            )
