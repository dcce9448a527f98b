"""Influence lines, and the worst effects of loads that move."""
