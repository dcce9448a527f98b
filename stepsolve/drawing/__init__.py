"""Figure descriptions to placed primitives, then to SVG or TikZ."""
