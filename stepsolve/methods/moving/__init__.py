"""Moving loads: the worst effect at a section and anywhere, and envelopes."""
