"""Who works what on which date. Every page, export, feed and builder asks `reader.Duties`.

`duty` is one nurse's date and `teams` one shift's. `stored` and `master_plan` decode the rosters that are read.
`overlays` reads what is laid over their cells, and `charge` shares out who is in charge.
"""
