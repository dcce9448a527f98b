"""Consistent deformation, and the released structures that every method's check and displacements stand on."""
