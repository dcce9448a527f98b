"""Several problems in one document, for a whole class or for each student."""
