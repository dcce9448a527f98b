"""What arches, cables and stiffening girders share: each is worked from the simple beam of the same span."""
