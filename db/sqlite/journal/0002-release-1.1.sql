-- From here on the journal may hold what release 1.0 cannot read: the gap reasons 'overloaded', 'clock-step' and
-- 'command', a line under the rules for parts, and the events about parts, imports and sealing.
SELECT 1;
