"""Statics: determinacy, reactions, and the internal forces and their diagrams."""
