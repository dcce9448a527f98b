"""Chooses the joints, cuts and equations for a truss. It works in floats, and writes nothing."""
