"""Two-hinged arches by consistent deformation, with the thrust as the redundant."""
