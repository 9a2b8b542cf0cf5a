"""Builds one gear with one library. `compare.py` runs this in that library's own environment.

Usage: contenders.py LIBRARY MODULE TEETH HELIX WIDTH [FILE]

With a file, the gear is written to it. Without one, the median of warm builds is printed.
"""

import math
import statistics
import sys
import time


def gearcad(module, teeth, helix, width):
    import gearcad as gc
    from gearcad.kernel.hobbing import hob

    hob.cache_clear()  # a warm build still generates its tooth
    return gc.to_cadquery(gc.Gear(module=module, teeth=teeth, helix=helix, width=width))


def py_gearworks(module, teeth, helix, width):
    import py_gearworks as library

    sizes = {
        "number_of_teeth": teeth,
        "module": module,
        "height": width,
        "dedendum_coefficient": 1.25,
    }
    if helix:
        return library.HelicalGear(helix_angle=math.radians(helix), **sizes).build_part()
    return library.SpurGear(**sizes).build_part()


def bd_warehouse(module, teeth, helix, width):
    from bd_warehouse import gear

    sizes = {"module": module, "tooth_count": teeth, "pressure_angle": 20, "thickness": width}
    return gear.HelicalGear(helix_angle=helix, **sizes) if helix else gear.SpurGear(**sizes)


def main(library, module, teeth, helix, width, path=None):
    def build():
        return globals()[library](float(module), int(teeth), float(helix), float(width))

    solid = build()
    if path:
        import build123d

        (build123d.export_step if path.endswith(".step") else build123d.export_stl)(solid, path)
        return
    seconds = []
    while sum(seconds) < 2:
        start = time.perf_counter()
        build()
        seconds.append(time.perf_counter() - start)
    print(statistics.median(seconds))


if __name__ == "__main__":
    main(*sys.argv[1:])
