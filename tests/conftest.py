import gc

# Every solution of the library stays in memory, and the usual rate of collection would walk them all many times.
gc.set_threshold(50_000, 20, 100)
