"""Rosters, answer sheets and marks sheets, as CSV or xlsx."""
