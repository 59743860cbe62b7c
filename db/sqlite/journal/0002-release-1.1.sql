-- From here on the journal may hold the gap reasons 'overloaded' and 'clock-step', which release 1.0 cannot read.
SELECT 1;
