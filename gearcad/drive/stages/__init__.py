"""The kinds of stage. A new kind is one file, and one name in `STAGES`."""

from gearcad.drive.stage import StageSpec
from gearcad.drive.stages.belt import BeltSpec
from gearcad.drive.stages.chain import ChainSpec
from gearcad.drive.stages.friction import FrictionSpec
from gearcad.drive.stages.gear_pair import GearPairSpec

_ALL: tuple[type[StageSpec], ...] = (GearPairSpec, ChainSpec, BeltSpec, FrictionSpec)
STAGES = {kind: spec for spec in _ALL for kind in spec.kinds}
