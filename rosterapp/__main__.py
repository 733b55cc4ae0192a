from rosterapp.cli import main

main()
