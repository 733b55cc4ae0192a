"""How the inner loops are compiled.

They allocate nothing and take their working memory as arguments. That lets them go without reference counting, which
is most of numba's compile time and much of its run time.
"""

from collections.abc import Callable
from typing import Any

from numba import njit
from numba.core import caching

from rosterapp.planning.solvers import warming


class _Locator(caching.UserProvidedCacheLocator):
    """numba's own locators refuse a folder that is read-only, though all that is needed may be in it."""

    @classmethod
    def from_function(cls, py_func: Callable[..., Any], py_file: str) -> "_Locator":
        return cls(py_func, py_file)

    def get_cache_path(self) -> str:
        return str(warming.cache_folder())


class _CacheImpl(caching.CompileResultCacheImpl):
    _locator_classes = [_Locator]


class _Cache(caching.FunctionCache):
    _impl_class = _CacheImpl

    def save_overload(self, sig: Any, data: Any) -> None:
        """A finished cache is only read."""
        if not warming.is_ready():
            super().save_overload(sig, data)


def entry(function: Callable[..., Any]) -> Any:
    """Called from Python. It frees the interpreter's lock, so threads run side by side."""
    compiled = njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True, _nrt=False)(function)
    # What `cache=True` does, with our own class.
    compiled._cache = _Cache(function)
    return compiled


inner = njit(error_model="numpy", no_cpython_wrapper=True, no_cfunc_wrapper=True, _nrt=False)
"""Called only from other compiled code."""
small = njit(error_model="numpy", no_cpython_wrapper=True, no_cfunc_wrapper=True, _nrt=False, forceinline=True)
