"""Approximate forces in a building frame under side load: the portal and cantilever methods."""
