"""A truss as joints and the lines of the forces on them, for planning which equation gives what."""
