"""Check the layers that pyproject.toml declares. import-linter itself cannot be run with `python -m`."""

from importlinter.cli import lint_imports_command

if __name__ == "__main__":
    lint_imports_command(["--no-cache", "--no-logo"])
