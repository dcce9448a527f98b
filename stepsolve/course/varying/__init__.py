"""A different version of one problem for each student."""
