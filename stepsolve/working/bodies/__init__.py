"""Free bodies: the forces on them, and their equations of equilibrium as they are written by hand."""
