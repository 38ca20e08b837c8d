# Notices come in the order of the wire, and only when their connection is read.
setup
{
  CREATE FUNCTION say(words text) RETURNS text LANGUAGE plpgsql AS
  $$ BEGIN RAISE NOTICE '%', words; RETURN words; END $$;
  DROP TABLE IF EXISTS unheard;
}
teardown { DROP FUNCTION say; }

session a
setup { SELECT say('in setup'); }
step a_full { DO $$ BEGIN RAISE WARNING E'two\nlines' USING DETAIL = 'detail', HINT = 'hint'; END $$; }
step a_queries { SELECT say('first'); SELECT say('second'); SELECT say('third'); }
step a_command { SELECT 1; DROP TABLE IF EXISTS absent; SELECT 2; }
step a_wait { SELECT say('before'), pg_advisory_xact_lock(1), say('after'); }
step a_name { SELECT current_setting('application_name') LIKE '%/a' AS named; }

session b
step b_lock { SELECT pg_advisory_lock(1); }
step b_unlock { SELECT pg_advisory_unlock(1); }

permutation a_full a_queries a_command a_name
permutation b_lock a_wait b_unlock
permutation b_lock a_wait(*) b_unlock(a_wait notices 1)
