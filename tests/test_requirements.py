"""The tests run with the development libraries too, so they would not otherwise miss one that users lack."""

import ast
import sys
from importlib.metadata import packages_distributions

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.server import ROOT

# Installed with a pinned library, which chooses their version.
BROUGHT_ALONG = {"llvmlite", "pydantic_core"}


def imported_at_run_time(node):
    if isinstance(node, ast.Import):
        yield from (alias.name.partition(".")[0] for alias in node.names)
    elif isinstance(node, ast.ImportFrom) and not node.level:
        yield node.module.partition(".")[0]
    elif not (isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"):
        for child in ast.iter_child_nodes(node):
            yield from imported_at_run_time(child)


def test_every_library_that_the_application_imports_is_pinned():
    lines = (ROOT / "requirements.txt").read_text().splitlines()
    pinned = {canonicalize_name(Requirement(line.partition("#")[0]).name) for line in lines if "==" in line}
    sources = (ast.parse(path.read_bytes()) for path in (ROOT / "rosterapp").rglob("*.py"))
    modules = {name for source in sources for name in imported_at_run_time(source)}
    libraries = modules - sys.stdlib_module_names - BROUGHT_ALONG - {"rosterapp"}
    providers = packages_distributions()
    assert {name for name in libraries if pinned.isdisjoint(map(canonicalize_name, providers[name]))} == set()
