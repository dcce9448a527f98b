"""Terms set as boxes (rows, fractions, scripts), and boxes written as LaTeX or on one line."""
