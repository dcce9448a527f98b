"""Word documents, with equations that can be edited."""
