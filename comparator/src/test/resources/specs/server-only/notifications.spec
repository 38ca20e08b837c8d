# A notification is printed after the next step of the session that listens.
session a
step a_listen { LISTEN news; }
step a_own { NOTIFY news, 'to myself'; }
step a_look { SELECT 1; }
teardown { UNLISTEN *; }

session b
step b_tell { NOTIFY news; SELECT pg_notify('news', 'more'); }

permutation a_listen a_own b_tell a_look
