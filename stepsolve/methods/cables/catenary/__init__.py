"""A cable under its own weight, or any load that is uniform along its length."""
