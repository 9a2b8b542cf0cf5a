"""The kinds of stage. A new kind is one file, and one name in `STAGES`."""

from gearcad.drive.stage import StageSpec
from gearcad.drive.stages.belt import BeltSpec
from gearcad.drive.stages.bevel import BevelSpec
from gearcad.drive.stages.chain import ChainSpec
from gearcad.drive.stages.crossed import CrossedSpec
from gearcad.drive.stages.friction import FrictionSpec
from gearcad.drive.stages.gear_pair import GearPairSpec
from gearcad.drive.stages.planetary import PlanetarySpec
from gearcad.drive.stages.rack import RackSpec
from gearcad.drive.stages.worm import WormSpec

_ALL: tuple[type[StageSpec], ...] = (
    GearPairSpec,
    RackSpec,
    PlanetarySpec,
    CrossedSpec,
    BevelSpec,
    WormSpec,
    ChainSpec,
    BeltSpec,
    FrictionSpec,
)
STAGES = {kind: spec for spec in _ALL for kind in spec.kinds}
