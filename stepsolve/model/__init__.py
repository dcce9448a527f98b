"""Frozen descriptions of a problem: its structure, loads and requests."""
