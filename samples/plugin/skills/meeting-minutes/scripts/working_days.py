"""Prints the date that is some working days after another: working_days.py 2026-03-06 5"""

import sys
from datetime import date, timedelta

day, left = date.fromisoformat(sys.argv[1]), int(sys.argv[2])
while left > 0:
    day += timedelta(days=1)
    if day.weekday() < 5:
        left -= 1
print(day)
