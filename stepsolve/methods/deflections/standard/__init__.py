"""The displacements of a uniform beam as a sum of tabled cases."""
