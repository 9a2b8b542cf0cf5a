"""A roller chain on two sprockets."""

import math
from typing import Annotated, Any, Literal

from gearcad.drive import strands
from gearcad.drive.stage import (
    Member,
    MemberSpec,
    Setting,
    Stage,
    Strand,
    ToothedSpec,
    make,
    spinning,
)
from gearcad.errors import GearcadError
from gearcad.findings import Check, Figures, Findings
from gearcad.inputs.values import Count, Length, Number, Word, about, chosen, size
from gearcad.kernel.body import Placement
from gearcad.parts.sprocket import FEWEST_TEETH, AnyChain, Sprocket, SprocketDetails, with_strands
from gearcad.sizing import chain as formulas
from gearcad.sizing.belt import wraps
from gearcad.sizing.tooth_counts import MOST_TEETH, counts_for
from gearcad.standards.chains import (
    Chain,
    application_factor,
    chain_names,
    find_chain,
    strand_factor,
)

_USUAL_PITCHES = 40
_TEETH_BY_SHOCK = {"smooth": 19, "moderate": 21, "heavy": 25}
_BREAKING_SAFETY = 5.0
_RATED_LIFE = 15_000


class SprocketSpec(SprocketDetails, MemberSpec):
    teeth: Count | None = about("number of teeth", None, ge=FEWEST_TEETH, le=MOST_TEETH)


class ChainSpec(ToothedSpec):
    chain: AnyChain | None = about(
        "the chain's name or sizes; the smallest that will do when left out", None
    )
    series: Annotated[Literal["a", "b"], Word] = about(
        "choose from ISO B chains, or from A (ANSI) chains", "b"
    )
    strands: Count | None = about("choose only chains with so many strands", None, ge=1, le=3)
    application_factor: Number | None = about(
        "f1; from the load's shock classes when left out", None, ge=1, le=10
    )
    center_distance: Length | None = size(
        "the distance wished for, since whole links decide; 40 pitches when left out"
    )
    links: Count | None = about("number of links", None, ge=6, le=100_000)
    driver: SprocketSpec = chosen("the sprocket on the input shaft", SprocketSpec)
    driven: SprocketSpec = chosen("the sprocket on the output shaft", SprocketSpec)

    @classmethod
    def _gather(cls, given: dict[str, Any]) -> dict[str, Any]:
        if "chain" in given and "strands" in given:
            given["chain"] = with_strands(given["chain"], given.pop("strands"))
        return given

    def _check(self) -> None:
        if self.chain:
            self._refuse("when the chain is given", "series")
        if self.links:
            self._refuse("when links are given, since they set the distance", "center_distance")
        self._require_ratio(self.driver.teeth, self.driven.teeth)

    def solve(self, setting: Setting) -> Stage:
        findings, flow, load = Findings(), setting.flow, setting.load
        teeth = self._teeth(_TEETH_BY_SHOCK[load.driven_shock if load else "smooth"])
        ratio = self._ratio_of(teeth, findings)
        factor = self.application_factor or (
            application_factor(load.driver_shock, load.driven_shock) if load else 1.0
        )
        fastest = flow.speed and flow.speed * teeth[0] / min(teeth)
        design_power = flow.power and flow.power * factor
        chain, runners_up = self._choose(min(teeth), fastest, design_power)

        making = self._making(setting) | {"chain": chain}
        specs = {"driver": self.driver, "driven": self.driven}
        sprockets = [
            make(Sprocket, role, **making | spec._for_part(SprocketDetails), teeth=z)
            for (role, spec), z in zip(specs.items(), teeth, strict=True)
        ]
        figures: Figures = {"chain": chain.name, "pitch": chain.pitch, "strands": chain.strands}
        figures |= self._lay_out(chain, sprockets, findings)
        figures |= {
            "design_power": design_power,
            "application_factor": factor,
            "runners_up": runners_up,
        }
        if flow.speed and fastest:
            figures |= _rate(chain, min(teeth), fastest, flow.power, factor, findings)
        if load and load._has("life") and load.life > _RATED_LIFE:
            findings.note(
                f"chain ratings are for about {_RATED_LIFE} hours, so expect to replace the chain "
                "once or more"
            )

        axis = Placement().moved(figures["center_distance"])
        names = ("small-sprocket", "large-sprocket")[:: 1 if ratio >= 1 else -1]
        motions, flows = (
            (spinning(), spinning(1 / ratio, axis=axis)),
            (flow, flow.through(ratio, self.efficiency)),
        )
        members = tuple(
            Member(role, name, sprocket, spec, motion, each, 1, setting.material(spec.material))
            for (role, spec), name, sprocket, motion, each in zip(
                specs.items(), names, sprockets, motions, flows, strict=True
            )
        )
        strand = _draw(chain, sprockets, figures["center_distance"], figures["links"])
        return Stage("chain", ratio, members, figures, findings, axis, strand=strand)

    def _teeth(self, usual: int) -> tuple[int, int]:
        driver, driven, ratio = self.driver.teeth, self.driven.teeth, self.ratio or 1.0
        if not (driver or driven):
            driver, driven = (usual, None) if ratio >= 1 else (None, usual)
        return counts_for(ratio, driver, driven, usual)

    def _choose(
        self, teeth: int, speed: float | None, power: float | None
    ) -> tuple[Chain, list[Figures]]:
        """The smallest chain with the fewest strands that carries `power`, and the next best."""
        if self.chain:
            return self.chain, []
        if not (speed and power):
            raise GearcadError("chain is missing; give it, or a power in [load] to choose one for")
        counts = [self.strands] if self.strands else [1, 2, 3]
        chains = [find_chain(name) for count in counts for name in chain_names(self.series, count)]
        rated = {chain: _capacity(chain, teeth, speed) or 0.0 for chain in chains}
        able = [chain for chain in chains if rated[chain] >= power] or [
            max(chains, key=rated.__getitem__)
        ]
        smallest = {chain.strands: chain for chain in reversed(able)}
        others = [
            chain
            for chain in dict.fromkeys([*able[1:2], *reversed(smallest.values())])
            if chain != able[0]
        ]
        return able[0], [{"chain": chain.name, "capacity": rated[chain]} for chain in others]

    def _lay_out(self, chain: Chain, sprockets: list[Sprocket], findings: Findings) -> Figures:
        pitch, teeth = chain.pitch, (sprockets[0].teeth, sprockets[1].teeth)
        touching = sum(sprocket.tip_diameter for sprocket in sprockets) / 2
        wish = self.center_distance or max(_USUAL_PITCHES * pitch, 1.4 * touching)
        unrounded = formulas.links_for(pitch, teeth, max(wish, touching))
        links = self.links or 2 * round(unrounded / 2)
        links += 2 * (not self.links and formulas.distance_for(pitch, teeth, links) <= touching)
        distance = formulas.distance_for(pitch, teeth, links)
        if min(wish, distance) <= touching:
            fewest = 2 * math.floor(formulas.links_for(pitch, teeth, touching) / 2) + 2
            raise GearcadError(
                "the sprockets would touch; "
                f"use a center_distance over {touching:.0f} mm, or at least {fewest} links"
            )
        wrap = wraps((sprockets[0].reference_diameter, sprockets[1].reference_diameter), distance)
        in_mesh = [z * angle / math.tau for z, angle in zip(teeth, wrap, strict=True)]
        advice = "use a longer center distance or a smaller ratio"
        findings.checks.append(
            Check("teeth in mesh", "z × wrap / 360°", min(in_mesh), 3, "", advice, at_least=True)
        )
        _find_cautions(teeth, links, distance / pitch, min(wrap), findings)
        findings.note(
            "the center distance is that of a taut chain; mount it 0.2 to 0.4 % shorter for slack"
        )
        return {
            "links": links,
            "links_unrounded": None if self.links else unrounded,
            "center_distance": distance,
            "wrap": [math.degrees(angle) for angle in wrap],
            "teeth_in_mesh": in_mesh,
            "speed_ripple": formulas.speed_ripple(min(teeth)),
        }


def _find_cautions(
    teeth: tuple[int, int], links: int, pitches: float, wrap: float, findings: Findings
) -> None:
    if min(teeth) < 19:
        findings.warn(f"{min(teeth)} teeth make the chain run roughly; use at least 19")
    if max(teeth) > 114:
        findings.warn(f"a worn chain rides off {max(teeth)} teeth; use at most 114, or two stages")
    if links % 2:
        findings.warn(f"{links} links need an offset link, which is weaker; use an even number")
    if pitches < 29.5:
        findings.warn(f"the span of {pitches:.0f} pitches is short and wears fast; use 30 to 50")
    if pitches > 50.5:
        findings.warn(f"the span of {pitches:.0f} pitches is long; use 30 to 50, or add a guide")
    if wrap < math.radians(120):
        findings.warn(f"the chain wraps only {math.degrees(wrap):.0f}°; use a longer span for 120°")


def _capacity(chain: Chain, teeth: int, speed: float) -> float | None:
    rating = formulas.rating(chain, teeth, speed)
    return rating and rating * strand_factor(chain.strands)


def _rate(
    chain: Chain, teeth: int, speed: float, power: float | None, factor: float, findings: Findings
) -> Figures:
    velocity, capacity = (
        formulas.chain_speed(chain.pitch, teeth, speed),
        _capacity(chain, teeth, speed),
    )
    figures: Figures = {
        "chain_speed": velocity,
        "lubrication": formulas.lubrication(velocity),
        "chain_capacity": capacity,
    }
    if velocity > 25:
        findings.warn(
            f"the chain runs at {velocity:.0f} m/s, over 25; use a smaller pitch with more strands"
        )
    if capacity:
        on_standard = _capacity(chain, formulas.RATED_TEETH, speed) or 0
        figures |= {
            "tooth_factor": on_standard / capacity,
            "strand_factor": strand_factor(chain.strands),
        }
        findings.note("chain ratings leave out galling, which limits large chains at high speed")
    else:
        findings.warn(
            f"chain {chain.name} has no power rating here; check it against its maker's chart"
        )
    if capacity and chain.series == "b":
        findings.warn(
            "the B-series power rating is an estimate; confirm the chain on its maker's chart"
        )
    if not power:
        return figures
    larger = "use a larger chain, more strands or more teeth"
    if capacity:
        findings.checks.append(
            Check(
                "chain rating",
                "P f1 ≤ rating at 19 teeth × strand factor / f2",
                power * factor,
                capacity,
                "kW",
                larger,
            )
        )
    pull = 1000 * power / velocity
    centrifugal = (chain._per_strand_count("mass_{}_kg_per_m") or 0) * velocity**2
    figures |= {
        "pull": pull,
        "centrifugal_pull": centrifugal,
        "shaft_load": 1.15 * factor * pull,
        "breaking_safety": None,
    }
    if strength := chain._per_strand_count("tensile_{}_kn"):
        figures["breaking_safety"] = safety = 1000 * strength / (factor * pull + centrifugal)
        findings.checks.append(
            Check(
                "breaking safety",
                "F_break / (f1 F + q v²)",
                safety,
                _BREAKING_SAFETY,
                "",
                larger,
                at_least=True,
            )
        )
    return figures


def _draw(chain: Chain, sprockets: list[Sprocket], distance: float, links: int) -> Strand:
    """The chain as the bands that its plates make on both sides of every row of teeth."""
    radii = sprockets[0].reference_diameter / 2, sprockets[1].reference_diameter / 2
    play, half = (chain.inner_width - sprockets[0].tooth_width) / 2, chain.plate_depth / 2
    plate = 0.2 * chain.pitch
    rows = [strand * chain.transverse_pitch - play for strand in range(chain.strands)]
    starts, ends = (
        [-play - plate, *(z + chain.inner_width for z in rows)],
        [*rows, rows[-1] + chain.inner_width + plate],
    )
    bands = tuple(
        strands.band(radii, distance, half, [(start, -half), (end, -half)])
        for start, end in zip(starts, ends, strict=True)
    )
    return Strand(
        "chain",
        f"{chain.name}, {links} links",
        bands,
        strands.path(radii, distance),
        half,
        starts[0],
        ends[-1],
    )
