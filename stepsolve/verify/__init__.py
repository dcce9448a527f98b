"""What a solution must pass before it is given out."""
