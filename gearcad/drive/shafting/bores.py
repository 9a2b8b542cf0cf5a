"""The bores that a housing must have, for those who draw their own."""

from collections.abc import Iterator
from typing import Annotated

import numpy as np

from gearcad.drive.engagement import vector
from gearcad.drive.line_up import Layout
from gearcad.figures import Figures, Point, Vector
from gearcad.inputs.values import Force, Length, Number, Unit

_STOPS = {-1: "behind", 0: "both sides", 1: "ahead"}


class Bore(Figures):
    """In the assembly's coordinates. It runs from `at` along `axis` for the bearing's `width`.

    A shoulder or a cover must stop the outer ring `behind` it, `ahead` or on `both sides`, and
    leave an opening of at most `shoulder_diameter`. `force` is the nominal one on the housing.
    The two loads are its largest parts, with the drive reversed and any outside pull either way.
    """

    name: str
    shaft: str
    bearing: str
    at: Point
    axis: tuple[Number, ...]
    diameter: Length
    class_: str
    width: Length
    stop: str
    shoulder_diameter: Length
    force: Annotated[Vector, Unit("N")]
    radial_load: Force
    axial_load: Force


def bores_of(layout: Layout) -> Iterator[Bore]:
    """One for each bearing of a shaft. H7 lets a standing outer ring slide."""
    for line in layout.lines:
        if not (supported := line.supported):
            continue
        turn, rated = line.placement.matrix[:3, :3], supported.figures.bearings
        for fitting, support, figures in zip(
            line.fittings, supported.supports, rated, strict=False
        ):
            yield Bore(
                name=fitting.name,
                shaft=line.name,
                bearing=support.bearing.designation,
                at=vector(fitting.places[0].matrix[:3, 3].round(9)),
                axis=vector(turn[:, 2].round(12)),
                diameter=support.bearing.outer_diameter,
                class_="H7",
                width=support.bearing.width,
                stop=_STOPS[support.stops],
                shoulder_diameter=support.bearing.housing_shoulder,
                force=vector((turn @ -np.array(figures.force)).round(9)),
                radial_load=figures.radial_load,
                axial_load=figures.axial_load,
            )
