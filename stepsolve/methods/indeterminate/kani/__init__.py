"""Kani's method: the end moments by iteration on the joints' rotations and the storeys' sways."""
