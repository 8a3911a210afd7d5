from datetime import date, timedelta

print(date.today() + timedelta(weeks=4))
