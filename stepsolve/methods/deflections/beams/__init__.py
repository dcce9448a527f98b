"""The four methods that work from the curvature M/EI of a level beam."""
