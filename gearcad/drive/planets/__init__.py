"""What the planets of a set run on, where its shafts stand on bearings."""
