"""Reactions and pin forces by the equilibrium of free bodies: which bodies, in which order, and their equations."""
