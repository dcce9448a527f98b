"""Readers for what design loads are worked out from. `topics.design_loads` brings them together."""
