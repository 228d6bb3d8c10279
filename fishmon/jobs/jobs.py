from fishmon.jobs.alerts import alert_administrators

find_due = alert_administrators
