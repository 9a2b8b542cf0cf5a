"""Make a corrected pinion with a keyed boss, and write it three ways."""

import gearcad as gc

hub = gc.Hub(bore=12, joint="parallel-key", length=28, set_screws=1)
pinion = gc.Gear(module=2.5, teeth=13, width=16, shift="auto", hub=hub)
print(f"shift {pinion.shift:.3f}, tip diameter {pinion.tip_diameter:.3f} mm")
for suffix in ("step", "stl", "dxf"):
    gc.export(pinion, f"exports/keyed-pinion.{suffix}")
