"""Silent analysis of loads that travel: exact influence lines, and a numerical search for the worst positions."""
