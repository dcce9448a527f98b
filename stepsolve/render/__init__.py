"""A worked solution as a document. Nothing here does mathematics."""
