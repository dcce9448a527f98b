"""Design: loads from the codes, their combinations, and the strength of bars."""
