"""Wards as the guided start leaves them: shifts, nurses and cover, and no rules."""

from datetime import date, time

from rosterapp.planning.fields import WEEKDAYS
from rosterapp.services.wards.starting import create_ward

THREE = (("M", "Morning", 7, 15), ("E", "Evening", 14, 22), ("N", "Night", 21, 7))
TWO = (("D", "Day", 7, 19), ("N", "Night", 19, 7))


def made_up_ward(owner, shifts=THREE, cover=(2, 2, 1), shares=(1,) * 9, kind="rotating", days=14):
    ward = create_ward(owner, name="Made up", plan_kind=kind, plan_start=date(2027, 3, 1), plan_days=days)
    for (code, name, start, end), least in zip(shifts, cover, strict=True):
        times = {"start": time(start), "end": time(end), "break_minutes": 30}
        shift = ward.shifts.create(code=code, name=name, colour="#ffffff", **times)
        for day in WEEKDAYS:
            shift.needs.create(day=day, least=least)
    for number, share in enumerate(shares, 1):
        ward.nurses.create(name=f"Nurse {number}", share=share)
    return ward
