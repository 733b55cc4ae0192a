"""Four published hospital wards to start from."""

from dataclasses import dataclass
from datetime import date
from importlib.resources import files
from typing import TYPE_CHECKING

from django.contrib.auth.models import User
from django.utils.translation import gettext_lazy as _

from rosterapp.models import Ward
from rosterapp.planning.problem import Problem
from rosterapp.planning.reading import decode_json, parse_problem
from rosterapp.services.wards.from_file import ward_from_file

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class Example:
    key: str
    title: "StrOrPromise"
    summary: "StrOrPromise"
    credit: str

    @property
    def problem(self) -> Problem:
        return parse_problem(decode_json((files("rosterapp") / "examples" / f"{self.key}.json").read_bytes()))


EXAMPLES = {
    example.key: example
    for example in (
        Example(
            "jenal-2011",
            _("General ward, 18 nurses"),
            _("Everyone rotates through 18 lines of three weeks. Nights come in threes, with three days off after."),
            "Jenal, Ismail, Liong and Oughalime, “A cyclical nurse schedule using goal programming”, "
            "ITB Journal of Science 43A(3), 2011",
        ),
        Example(
            "nasir-2021",
            _("Coronary care unit, 15 nurses"),
            _("Everyone rotates through 15 lines of 15 days, with the same workload on every line."),
            "Nasir, Che Bahrom, Shafii and Mohamad Nor, “Cyclical nurse scheduling in Shah Alam Hospital using goal "
            "programming”, JCRINN 6(1), 2021",
        ),
        Example(
            "ismail-2012",
            _("Master plan, 12 nurses"),
            _("Each nurse repeats their own 12 days. Five ranked goals, which cannot all be met."),
            "Ismail, Jenal and Hamdan, “Goal programming based master plan for cyclical nurse scheduling”, "
            "JATIT 46(1), 2012",
        ),
        Example(
            "fitriani-2020",
            _("Inpatient ward, September 2019"),
            _("One month for 18 nurses with roles, leave and supervision, and no master plan."),
            "Fitriani, Irawanto and Aziz, “Nurse scheduling problem using fuzzy goal programming with MINMAX "
            "approach”, JIEC 2, 2020",
        ),
    )
}


def start_example(key: str, owner: User, start: date | None = None) -> Ward:
    """`start` moves a master plan. A dated example keeps its dates, because its leave is on them."""
    example = EXAMPLES[key]
    ward = ward_from_file(example.problem, owner)
    ward.name, ward.credit = str(example.title), example.credit
    if start and ward.has_master_plan:
        ward.plan_start = start
    ward.save()
    return ward
