"""Cyclic plans as a flow: interchangeable nurses are counted, not named, on a graph whose paths are the valid rows."""
