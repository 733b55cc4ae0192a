"""The kinds of rule. Each file holds one kind's fields, its words and its translation into primitives."""

from typing import Annotated

from pydantic import Field

from rosterapp.planning.rules.cover import Cover
from rosterapp.planning.rules.gap import Gap
from rosterapp.planning.rules.keep import Keep
from rosterapp.planning.rules.rest_after import RestAfter
from rosterapp.planning.rules.run import Run
from rosterapp.planning.rules.sequence import Sequence
from rosterapp.planning.rules.together import Together
from rosterapp.planning.rules.total import Total
from rosterapp.planning.rules.weekends import Weekends
from rosterapp.planning.rules.weekly_rest import WeeklyRest
from rosterapp.planning.rules.window import Window

Rule = Annotated[
    Cover | Total | Window | Run | Sequence | RestAfter | Gap | Weekends | WeeklyRest | Together | Keep,
    Field(discriminator="kind"),
]
