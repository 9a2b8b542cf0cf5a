"""The small things that hold a drive together: bearings, spacers, circlips, plates and bolts."""

from dataclasses import dataclass, replace

from gearcad.kernel.body import Placement
from gearcad.parts.bought import Bought
from gearcad.parts.part import Part


@dataclass(frozen=True)
class Fitting:
    """One thing in one or more places. A `Part` is made, and gets files of its own."""

    name: str
    """Its own in the whole drive."""
    thing: Part | Bought
    places: tuple[Placement, ...]

    def within(self, frame: Placement) -> "Fitting":
        """The same, as seen from outside the frame that its places are given in."""
        return replace(self, places=tuple(place.within(frame) for place in self.places))
