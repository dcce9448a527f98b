"""The column analogy: the redundant moments of one span or ring are the stresses in a short column of its shape."""
