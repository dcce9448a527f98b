"""Forces in the bars of plane and space trusses."""
