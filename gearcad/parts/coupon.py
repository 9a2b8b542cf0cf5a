"""A small test piece that finds a machine's hole allowance and backlash."""

import math
from collections.abc import Iterator

from gearcad.errors import GearcadError
from gearcad.figures import Figures
from gearcad.findings import Caveat, Finding
from gearcad.inputs.values import Count, Length, parameter, refuse_idle
from gearcad.kernel.body import Body
from gearcad.kernel.curves import circle, polygon
from gearcad.kernel.sweeps import prism
from gearcad.parts.part import Part
from gearcad.parts.shape import Shape

_PRESSURE_ANGLE = math.radians(20)
_NECK = 1.0
_INSTRUCTIONS = (
    "the steps grow away from the clipped corner. The first hole that takes your shaft gives "
    "hole_allowance. Snap off the tab: the first gap in which its tooth sits loosely, with its "
    "shoulders flat on the edge, gives backlash"
)


class CouponFigures(Figures):
    """The steps run away from the clipped corner."""

    bore: Length
    module: Length
    width: Length
    hole_allowance_steps: tuple[Length, ...]
    backlash_steps: tuple[Length, ...]


class Coupon(Part):
    """A strip with a row of holes and a row of tooth gaps, and a tab with one true tooth.

    The steps lie around the allowances of the process, if one is given.
    """

    kind = "coupon"

    bore: Length = parameter(
        "diameter of the shaft or drill to try in the holes", 5.0, ge=1, le=100
    )
    module: Length = parameter("module of the tooth gaps", 2.0, ge=0.5, le=20)
    width: Length = parameter("thickness of the strip", 3.0, ge=0.1, le=100)
    steps: Count = parameter("number of holes, and of gaps", 6, ge=2, le=20)
    step: Length = parameter("how much each is larger than the last", 0.1, ge=0.005, le=2)

    def _check(self) -> None:
        super()._check()
        refuse_idle(
            self, "on a coupon, which must be its true size", *["scale"] * (self.scale != 1)
        )
        if (
            self._series(self.backlash)[-1] > self.module
            or self._series(self.hole_allowance)[-1] > self.bore
        ):
            raise GearcadError(
                f"{self.steps} steps of {self.step:g} mm outgrow the gaps or holes; "
                "use a smaller step"
            )

    def _series(self, middle: float) -> list[float]:
        first = max(middle - self.step * (self.steps // 2), min(middle, 0.0))
        return [round(first + index * self.step, 9) for index in range(self.steps)]

    def _shape(self) -> Shape:
        m, slope = self.module, math.tan(_PRESSURE_ANGLE)
        holes = [self.bore + allowance for allowance in self._series(self.hole_allowance)]
        spacing, top = max(holes[-1] + 3, 4 * m), holes[-1] + 6 + 1.25 * m
        length, middle = spacing * self.steps + 2, 1j * top / 2
        centers = [1 + (index + 0.5) * spacing for index in range(self.steps)]

        def wedge(half: float, depth: float) -> list[complex]:
            """A tooth's corners as across + i along, from one side of its base to the other."""
            return [
                half,
                complex(half - depth * slope, depth),
                complex(depth * slope - half, depth),
                -half,
            ]

        tab, shoulder = length + 1.5, length + 1.5 + 6
        neck = [complex(x, -_NECK / 2) + middle for x in (length, tab)]
        tooth = [shoulder + middle - 1j * corner for corner in wedge(math.pi * m / 4, m)]
        reach = min(1.8 * m, top / 2)
        lower = [*neck, tab + middle - 1j * reach, shoulder + middle - 1j * reach]
        corners = [
            2,
            length,
            *lower,
            *tooth,
            *(point.conjugate() + 1j * top for point in reversed(lower)),
            complex(length, top),
        ]
        for center, backlash in reversed(
            list(zip(centers, self._series(self.backlash), strict=True))
        ):
            half = math.pi * m / 4 + backlash / (2 * math.cos(_PRESSURE_ANGLE))
            corners += [
                complex(center, top) + corner.conjugate() for corner in wedge(half, 1.25 * m)
            ]
        contours = [polygon([*corners, 1j * top, 2j])]
        contours += [
            circle(hole / 2, complex(x, 3 + holes[-1] / 2))
            for hole, x in zip(holes, centers, strict=True)
        ]
        skins = [
            prism(contours[0], 0, self.width),
            *(prism(hole, 0, self.width).flipped() for hole in contours[1:]),
        ]
        return Shape(Body(tuple(skins)), tuple(contours))

    @property
    def description(self) -> str:
        """A line for parts lists."""
        return "calibration coupon"

    @property
    def sizes(self) -> CouponFigures:
        """What each hole and each gap stands for."""
        return CouponFigures(
            bore=self.bore,
            module=self.module,
            width=self.width,
            hole_allowance_steps=tuple(self._series(self.hole_allowance)),
            backlash_steps=tuple(self._series(self.backlash)),
        )

    def _find(self) -> Iterator[Finding]:
        yield Caveat(_INSTRUCTIONS)
        yield from self._find_idle("first_layer_chamfer", "corner_relief")
