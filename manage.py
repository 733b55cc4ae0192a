#!/usr/bin/env python3
from rosterapp.cli import main

if __name__ == "__main__":
    main()
