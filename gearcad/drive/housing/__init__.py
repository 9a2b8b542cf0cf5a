"""The two side plates of an open gearbox, drawn round shafts that already stand in place."""
