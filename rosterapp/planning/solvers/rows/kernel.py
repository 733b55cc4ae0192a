"""How the inner loops are compiled.

They allocate nothing and take their working memory as arguments. That lets them go without reference counting, which
is most of numba's compile time and much of its run time.
"""

from numba import config, njit

from rosterapp.planning.solvers.rows.warming import cache_folder

config.CACHE_DIR = str(cache_folder())

entry = njit(cache=True, nogil=True, error_model="numpy", no_cfunc_wrapper=True, _nrt=False)
"""Called from Python. It frees the interpreter's lock, so threads run side by side."""
inner = njit(error_model="numpy", no_cpython_wrapper=True, no_cfunc_wrapper=True, _nrt=False)
"""Called only from other compiled code."""
small = njit(error_model="numpy", no_cpython_wrapper=True, no_cfunc_wrapper=True, _nrt=False, forceinline=True)
