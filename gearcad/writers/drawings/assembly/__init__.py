"""The assembly drawing: a section through the shafts, with balloons and the parts list."""
