"""Virtual work as it is tabled by hand, for any determinate structure and any number of unit systems.

    real, unit = System(statics), System.unit(work, structure, [Force(place, ONE)], mark="1")
    table = VirtualWork(work, real, [unit])
    table.work_out(real)        # the reactions that it needs, M on each portion, the bar forces
    table.work_out(unit)        # the same briefly
    table.tabulate()            # portions: origin, limits, M, m, EI. Bars: L, A, P, k and their products
    table.displacement(name, unit)          # under the real system
    table.displacement(name, unit, unit)    # under a unit system

A result that bending alone gives is over EI: see `rigidity.Rigidity`.
"""
