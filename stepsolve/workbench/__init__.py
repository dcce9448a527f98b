"""The workbench: a page on which to draw a problem and read its solution, served locally or as a static site."""
