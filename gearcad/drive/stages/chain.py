"""A roller chain on two sprockets."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import product
from typing import Annotated, Any, Literal, NamedTuple

from gearcad.drive.engagement import Engagement, strands
from gearcad.drive.gearing.tooth_sets import counts_within
from gearcad.drive.layout.motion import Spin
from gearcad.drive.layout.strands import Strand, chain_strand
from gearcad.drive.member import Member, blank_member, make
from gearcad.drive.plan import Brief
from gearcad.drive.proposal import Proposal
from gearcad.drive.stage_spec import MemberSpec, ToothedSpec, teeth_ratio
from gearcad.errors import GearcadError, at_least
from gearcad.figures import Figures, Inline
from gearcad.findings import Caution, Caveat, Check, Choice, Finding, Findings, Rated
from gearcad.formulas import chain as formulas
from gearcad.formulas.belt import wraps
from gearcad.formulas.tooth_counts import MOST_TEETH
from gearcad.inputs.values import (
    Angle,
    Count,
    Length,
    Number,
    Power,
    Word,
    chosen,
    keys_given,
    like,
    parameter,
    refuse_idle,
    size,
)
from gearcad.kernel.body import Placement
from gearcad.parts.flexible.sprocket import (
    FEWEST_TEETH,
    AnyChain,
    Sprocket,
    ToothGapForm,
    with_strands,
)
from gearcad.rating.chains import ChainDuty, ChainRunning
from gearcad.standards.chains import Chain, application_factor, chain_names, find_chain

_ANSI_INSTEAD = Caution("no B-series chain passes here, so an ANSI chain is taken")
_MOST_OPEN_TEETH = 45
"""On a small sprocket that is left open."""
_USUAL_PITCHES = 40
_TEETH_BY_SHOCK = {"smooth": 19, "slight": 19, "moderate": 21, "heavy": 25}
_RATED_LIFE = 15_000


class RunnerUp(Figures):
    """Another chain that would do."""

    chain: str
    capacity: Power | None


class ChainFigures(Figures):
    """Two values are the driver's and the driven sprocket's."""

    chain: str
    pitch: Length
    strands: int
    links: int
    links_unrounded: Number | None
    center_distance: Length
    wrap: tuple[Angle, ...]
    teeth_in_mesh: tuple[Number, ...]
    speed_ripple: Number
    design_power: Power | None
    application_factor: Number
    runners_up: tuple[RunnerUp, ...]
    running: Inline[ChainRunning | None] = None


class Loop(NamedTuple):
    """A taut chain of whole links. `unrounded` is what the distance wished for would need."""

    links: int
    unrounded: float | None
    distance: float


@dataclass(frozen=True, kw_only=True)
class ChainStage(Proposal):
    """The driven sprocket stands on +x."""

    spec: "ChainSpec"
    members: tuple[Member[Sprocket], Member[Sprocket]]
    loop: Loop
    application_factor: float
    duty: ChainDuty | None
    runners_up: tuple[RunnerUp, ...]

    @property
    def _sprockets(self) -> tuple[Sprocket, Sprocket]:
        return self.members[0].part, self.members[1].part

    def engagements(self, turn: float = 0.0) -> list[Engagement]:
        """The tight strand, at the mean of the radii that the polygon gives it."""
        first, second = (formulas.mean_diameter(s.chain.pitch, s.teeth) for s in self._sprockets)
        return strands(self.members, (first, second), self.loop.distance, self.brief.torque)

    @property
    def heeds(self) -> set[str]:
        """The shocks, unless it has a factor of its own."""
        return set() if self.spec.application_factor else {"shocks"}

    def usual_efficiency(self) -> tuple[float, str]:
        """As makers' catalogs give it."""
        return 0.98, "an estimate for a well oiled chain"

    def chosen_keys(self) -> dict[str, Any]:
        """The chain and its links settle the rest."""
        idle = dict.fromkeys(("series", "strands", "center_distance"))
        keys = {"chain": self._sprockets[0].chain, "links": self.loop.links}
        return super().chosen_keys() | idle | keys

    def strand(self) -> Strand:
        """The chain."""
        return chain_strand(*self._sprockets, self.loop.distance, self.loop.links)

    def rate(self) -> Rated[ChainFigures]:
        """The loop, and the chain under its duty."""
        (first, second), loop, power = self._sprockets, self.loop, self.brief.duty.power
        chain, teeth = first.chain, (first.teeth, second.teeth)
        wrap = wraps((first.reference_diameter, second.reference_diameter), loop.distance)
        running, of_chain = self.duty.rate(chain) if self.duty else (None, Findings())
        figures = ChainFigures(
            chain=chain.name,
            pitch=chain.pitch,
            strands=chain.strands,
            links=loop.links,
            links_unrounded=loop.unrounded,
            center_distance=loop.distance,
            wrap=tuple(map(math.degrees, wrap)),
            teeth_in_mesh=tuple(z * angle / math.tau for z, angle in zip(teeth, wrap, strict=True)),
            speed_ripple=formulas.speed_ripple(min(teeth)),
            design_power=power and power * self.application_factor,
            application_factor=self.application_factor,
            runners_up=self.runners_up,
            running=running,
        )
        found, load = [*_find_in_the_loop(figures, teeth), *of_chain], self.brief.load
        if load and keys_given(load, "life") and load.life > _RATED_LIFE:
            text = (
                f"chain ratings are for about {_RATED_LIFE} hours, so expect to replace the chain"
            )
            found.append(Caveat(text))
        return Rated(figures, Findings(found))


def _find_in_the_loop(loop: ChainFigures, teeth: tuple[int, int]) -> Iterator[Finding]:
    """The limits are those of makers' catalogs."""
    pitches, advice = (
        loop.center_distance / loop.pitch,
        "use a longer center distance or a smaller ratio",
    )
    in_mesh = min(loop.teeth_in_mesh)
    yield Check("teeth in mesh", "z × wrap / 360°", in_mesh, 3, "", advice, at_least=True)
    if min(teeth) < 19:
        yield Caution(f"{min(teeth)} teeth make the chain run roughly; use at least 19")
    if max(teeth) > 114:
        yield Caution(f"a worn chain rides off {max(teeth)} teeth; use at most 114, or two stages")
    if loop.links % 2:
        yield Caution(
            f"{loop.links} links need an offset link, which is weaker; use an even number"
        )
    if pitches < 29.5:
        yield Caution(f"the span of {pitches:.0f} pitches is short and wears fast; use 30 to 50")
    if pitches > 50.5:
        yield Caution(f"the span of {pitches:.0f} pitches is long; use 30 to 50, or add a guide")
    if min(loop.wrap) < 120:
        yield Caution(f"the chain wraps only {min(loop.wrap):.0f}°; use a longer span for 120°")
    yield Caveat(
        "the center distance is that of a taut chain; mount it 0.2 to 0.4 % shorter for slack"
    )


class SprocketSpec(MemberSpec):
    """The table of one sprocket."""

    teeth: Count | None = parameter("number of teeth", None, ge=FEWEST_TEETH, le=MOST_TEETH)
    form: ToothGapForm = like(Sprocket, "form")
    gap: Number = like(Sprocket, "gap")
    tip_diameter: Length = like(Sprocket, "tip_diameter")
    tooth_width: Length = like(Sprocket, "tooth_width")
    side_relief: Length = like(Sprocket, "side_relief")


class ChainSpec(ToothedSpec):
    """A chain stage."""

    chain: AnyChain | None = parameter(
        "the chain's name or sizes; the smallest that will do when left out", None
    )
    series: Annotated[Literal["a", "b"], Word] = parameter(
        "choose from ISO B chains, or from A (ANSI) chains", "b"
    )
    strands: Count | None = parameter("choose only chains with so many strands", None, ge=1, le=3)
    application_factor: Number | None = parameter(
        "f1; from the load's shock classes when left out", None, ge=1, le=10
    )
    center_distance: Length | None = size(
        "the distance wished for, since whole links decide; 40 pitches when left out"
    )
    links: Count | None = parameter("number of links", None, ge=6, le=100_000)
    driver: SprocketSpec = chosen("the sprocket on the input shaft", SprocketSpec)
    driven: SprocketSpec = chosen("the sprocket on the output shaft", SprocketSpec)

    @classmethod
    def _gather(cls, given: dict[str, Any]) -> dict[str, Any]:
        if "chain" in given and "strands" in given:
            given["chain"] = with_strands(given["chain"], given.pop("strands"))
        return given

    def _check(self) -> None:
        if self.chain:
            refuse_idle(self, "when the chain is given", "series")
        if self.links:
            refuse_idle(
                self, "when links are given, since they set the distance", "center_distance"
            )

    @property
    def ratio_of_sizes(self) -> float | None:
        """That of the teeth."""
        return teeth_ratio(self.driver.teeth, self.driven.teeth)

    def propose(self, brief: Brief) -> ChainStage:
        """With the usual teeth, or else with more, or else with an ANSI chain."""
        usual = _TEETH_BY_SHOCK[brief.load.driven_shock if brief.load else "smooth"]
        first = self.on_teeth(brief, self._teeth(brief, usual))
        if self.chain or self.driver.teeth or self.driven.teeth or first.rate().findings.ok:
            return first
        others = [] if keys_given(self, "series") else [self.replace(series="a")]
        for spec, small in product([self, *others], range(usual, _MOST_OPEN_TEETH + 1, 2)):
            with suppress(GearcadError):
                if (stage := spec.on_teeth(brief, self._teeth(brief, small))).rate().findings.ok:
                    return stage if spec is self else stage.noting([_ANSI_INSTEAD])
        text = f"no listed chain passes here, even on {_MOST_OPEN_TEETH} teeth"
        fixed = keys_given(self, "series", "strands", "links", "center_distance")
        remedy = f"leave {' and '.join(fixed)} open, or " * bool(fixed)
        return first.noting([Caution(f"{text}; {remedy}use gears for this stage")])

    def on_teeth(self, brief: Brief, teeth: tuple[int, int]) -> ChainStage:
        """The chain for these teeth, and then the links."""
        load, speed = brief.load, brief.duty.speed
        findings, ratio = self._confirm_teeth(brief, teeth), teeth[1] / teeth[0]
        by_shocks = application_factor(load.driver_shock, load.driven_shock) if load else 1.0
        factor, duty = (
            self.application_factor or (load and load.application_factor) or by_shocks,
            None,
        )
        if speed:
            duty = ChainDuty(min(teeth), speed * teeth[0] / min(teeth), brief.duty.power, factor)
        chain, runners_up = (self.chain, ()) if self.chain else self._choose(duty)
        shared = self._shared_keys(brief) | {"chain": chain}
        first = make(Sprocket, "driver", **shared | self.driver.for_blank() | {"teeth": teeth[0]})
        second = make(Sprocket, "driven", **shared | self.driven.for_blank() | {"teeth": teeth[1]})

        loop = self._loop(first, second)
        motion = Spin(1 / ratio, axis=Placement().moved(loop.distance))
        nouns = ("small-sprocket", "large-sprocket")[:: 1 if ratio >= 1 else -1]
        output = brief.duty.through(ratio, self.efficiency)
        return ChainStage(
            spec=self,
            brief=brief,
            members=(
                blank_member(brief, "driver", nouns[0], first, self.driver, Spin(), brief.duty),
                blank_member(brief, "driven", nouns[1], second, self.driven, motion, output),
            ),
            ratio=ratio,
            output_axis=motion.axis,
            findings=Findings([*findings, *self._reasons(chain, teeth, loop)]),
            loop=loop,
            application_factor=factor,
            duty=duty,
            runners_up=runners_up,
        )

    def _reasons(self, chain: Chain, teeth: tuple[int, int], loop: Loop) -> Iterator[Choice]:
        if not self.chain:
            yield Choice("chain", chain.name, "the smallest, with the fewest strands, that will do")
        if not (self.driver.teeth or self.driven.teeth):
            reason = "enough on the small sprocket to run smoothly under the load's shocks"
            yield Choice("teeth", f"{teeth[0]} / {teeth[1]}", reason)
        if not self.links:
            wish = (
                "that given" if self.center_distance else f"one of {_USUAL_PITCHES} pitches or more"
            )
            reason = f"the even number whose center distance is nearest to {wish}"
            yield Choice("links", str(loop.links), reason)

    def _teeth(self, brief: Brief, usual: int) -> tuple[int, int]:
        driver, driven, ratio = self.driver.teeth, self.driven.teeth, self.ratio or 1.0
        if not (driver or driven or brief.leeway.counts):
            driver, driven = (usual, None) if ratio >= 1 else (None, usual)
        return counts_within(self, brief, driver, driven, usual)

    def _choose(self, duty: ChainDuty | None) -> tuple[Chain, tuple[RunnerUp, ...]]:
        """The smallest chain with the fewest strands that will do, or else the strongest.

        The runners-up are the next one, and the smallest with each other number of strands.
        """
        if not (duty and duty.power):
            raise GearcadError("chain is missing; give it, or a power in [load] to choose one for")
        counts = [self.strands] if self.strands else [1, 2, 3]
        listed = (find_chain(name) for count in counts for name in chain_names(self.series, count))
        rated = [chain for chain in listed if duty.capacity(chain)]
        calm = [chain for chain in rated if not duty.too_fast(chain)] or rated[:1]
        able = [chain for chain in calm if duty.rate(chain).findings.ok]
        best, *rest = able or [max(calm, key=lambda chain: duty.capacity(chain) or 0)]
        smallest = {chain.strands: chain for chain in reversed(able)}
        others = dict.fromkeys([*rest[:1], *reversed(smallest.values())])
        return best, tuple(
            RunnerUp(chain=chain.name, capacity=duty.capacity(chain))
            for chain in others
            if chain != best
        )

    def _loop(self, first: Sprocket, second: Sprocket) -> Loop:
        """The even number of links nearest to the distance wished for."""
        pitch, teeth = first.chain.pitch, (first.teeth, second.teeth)
        touching = (first.tip_diameter + second.tip_diameter) / 2
        wish = self.center_distance or max(_USUAL_PITCHES * pitch, 1.4 * touching)
        unrounded = formulas.links_for(pitch, teeth, max(wish, touching))
        links = self.links or 2 * round(unrounded / 2)
        if not self.links and formulas.distance_for(pitch, teeth, links) <= touching:
            links += 2
        distance = formulas.distance_for(pitch, teeth, links)
        if min(wish, distance) <= touching:
            fewest = 2 * math.floor(formulas.links_for(pitch, teeth, touching) / 2) + 2
            raise GearcadError(
                "the sprockets would touch; "
                f"use a center_distance over {at_least(touching):g} mm, or at least {fewest} links"
            )
        return Loop(links, None if self.links else unrounded, distance)
