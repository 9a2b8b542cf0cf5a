"""From a design file, through its stages, to sized parts in place."""
