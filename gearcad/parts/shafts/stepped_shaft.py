"""A shaft that stands on bearings, whose steps have been worked out for them."""

from dataclasses import replace
from functools import cached_property

from pydantic import InstanceOf

from gearcad.inputs.values import Switch, parameter
from gearcad.kernel.body import Body, Skin
from gearcad.parts.joints.joint import Fastener, Seat
from gearcad.parts.joints.parallel_keys import ParallelKey
from gearcad.parts.shafts.figures import StepFigures
from gearcad.parts.shafts.shaft import Shaft
from gearcad.parts.shafts.station import Station
from gearcad.parts.shafts.step import Step

_SMALLEST_KEYED_END = 8


def keyed_seat(end: Step) -> Seat | None:
    """The length of an `end` that its key may take, unless it is too thin to have one."""
    if end.diameter < _SMALLEST_KEYED_END:
        return None
    spare = max(1.5, 0.04 * end.diameter)
    return Seat(end.diameter, end.start + spare, end.end - spare, 2 * end.diameter)


class SteppedShaft(Shaft):
    """Its `steps` have a `seat` or `teeth` for each of its stations, in their order."""

    steps: tuple[InstanceOf[Step], ...] = parameter("by rising z, without a gap")
    is_rod: Switch = parameter("whether it is a length of ground bar, with plain ends", False)

    @property
    def diameter(self) -> float:
        """That of its thinnest step, grooves aside."""
        return min(step.diameter for step in self.steps if step.role != "circlip groove")

    @property
    def end_keys(self) -> list[Fastener]:
        """Those for a coupling."""
        return [key for seat in self._keyed_ends for key in ParallelKey().fasteners(seat)]

    @property
    def description(self) -> str:
        """A line for parts lists."""
        length = self.ends[1] - self.ends[0]
        if self.is_rod:
            return f"rod ⌀{self.diameter:g} × {length:g}"
        teeth = "".join(f"{wheel.description}, cut into a " for wheel in self.cut_in)
        largest = max(step.diameter for step in self.steps if step.role != "teeth")
        return f"{teeth}shaft ⌀{largest:g} × {length:g}"

    @cached_property
    def _keyed_ends(self) -> list[Seat]:
        ends = (step for step in self.steps if step.role == "end" and not self.is_rod)
        return [seat for step in ends if (seat := keyed_seat(step))]

    @property
    def _cores(self) -> list[float]:
        return [*super()._cores, *map(ParallelKey().shaft_core, self._keyed_ends)]

    @cached_property
    def _steps(self) -> list[Step]:
        stations = iter(self.stations)
        return [
            next(stations).clad(step) if step.role in ("seat", "teeth") else step
            for step in self.steps
        ]

    def _turned(self, run: Step, first: bool, last: bool) -> Skin:
        return run.turned()

    def _cuts(self) -> list[Body]:
        keyseats = (cut for seat in self._keyed_ends for cut in ParallelKey().shaft_cuts(seat))
        return [*super()._cuts(), *keyseats]

    def _past_end(self, station: Station) -> float:
        """A flat need not go beyond its seat, unless what the hub slides over is as thick."""
        edge = station.span[station.free_end > 0]
        beyond = (step for step in self.steps if (step.start - edge) * station.free_end > -1e-6)
        if any(step.diameter >= station.diameter for step in beyond):
            return super()._past_end(station)
        return edge + station.free_end / 2 - station.z

    def _step_figures(self, step: Step) -> StepFigures:
        figures, low, high = super()._step_figures(step), step.lower, step.upper
        seat = keyed_seat(step) if step.role == "end" and not self.is_rod else None

        def unless_none(*sizes: float) -> tuple[float, ...] | None:
            return sizes if any(sizes) else None

        return replace(
            figures,
            class_=step.fit or figures.class_,
            keyseat=ParallelKey().keyseat(seat) if seat else figures.keyseat,
            takes=ParallelKey().fasteners(seat)[0].designation if seat else step.takes,
            fillet=unless_none(low.fillet, high.fillet),
            relief=unless_none(low.relief, high.relief),
            chamfer=unless_none(low.chamfer, high.chamfer),
        )
