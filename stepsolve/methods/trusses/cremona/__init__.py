"""The Maxwell-Cremona diagram: the force polygons of all the joints of a truss, drawn as one."""
