from rosterapp.models.adjustments import Adjustment, AdjustmentKind
from rosterapp.models.days_off import DayOffCode, NamedDayOff, ShownOn
from rosterapp.models.edits import Edit
from rosterapp.models.lines import LineChange, LineChangeKind
from rosterapp.models.links import NurseLink
from rosterapp.models.notices import MailFault, MailStatus, Notice, Recipient
from rosterapp.models.nurses import Group, Nurse
from rosterapp.models.overlays import CellDetail, Charge, OutsideShift, OutsideWorker, SecondDuty, ShiftOffer
from rosterapp.models.preferences import Preference
from rosterapp.models.requests import (
    CountsAs,
    LeavePurpose,
    LeaveRequest,
    LeaveType,
    LeaveUnit,
    RequestKind,
    RequestStatus,
)
from rosterapp.models.rosters import Origin, Roster, RosterStatus
from rosterapp.models.rules import AppliesTo, Per, RuleSetting
from rosterapp.models.runs import Run, RunPurpose, RunStatus
from rosterapp.models.sheet_words import SheetWord
from rosterapp.models.shifts import CoverNeed, Holiday, ShiftType
from rosterapp.models.swaps import Swap, SwapStatus
from rosterapp.models.uploads import Upload
from rosterapp.models.wards import Access, Event, Membership, Method, PlanKind, Ward
from rosterapp.models.wish_rounds import WishRound
from rosterapp.models.workers import WorkerHeartbeat
