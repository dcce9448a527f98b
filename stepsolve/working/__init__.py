"""What every method writes with: the record of results, free bodies and their equations, cuts, sketches and phrases."""
