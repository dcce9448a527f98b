"""The Williot-Mohr diagram: every joint's movement, built up from the changes of length of a truss's bars."""
