package dev.isodiff.family.postgres;

import dev.isodiff.scenario.ClientSyntax;

/** What psql prints. */
final class Psql {
  static final ClientSyntax SYNTAX =
      new ClientSyntax(
          /* names= */ "psql|postgres|pg",
          /* signature= */ "\\w++=[*!]?# ",
          /* continuation= */ "\\h*+[\\w\\[\\]@:. ]{1,60}?[-('\"$][*!]?[#>](?: |$)",
          /* output= */ "\\(\\d++ rows?\\)|Time: \\d|LINE \\d++:|\\^$|Process \\d{3,}+(?::| waits)"
              + "|(?:ERROR|WARNING|NOTICE|DETAIL|HINT|CONTEXT|STATEMENT|FATAL|LOCATION|QUERY|LOG): "
              + "|(?:INSERT \\d++|UPDATE|DELETE|MERGE) \\d++$|Timing is o|You are now connected",
          /* tag= */ "BEGIN|START TRANSACTION|COMMIT|ROLLBACK|SAVEPOINT|RELEASE|SET|RESET|DO|CALL"
              + "|VACUUM|ANALYZE|PREPARE(?: TRANSACTION)?|(?:COMMIT|ROLLBACK) PREPARED|SELECT \\d++"
              + "|GRANT|(?:CREATE|DROP|ALTER|LOCK|TRUNCATE|DECLARE|CLOSE|REFRESH)(?: [A-Z]++){1,2}",
          /* tableStart= */ "-\\[ RECORD \\d",
          /* rule= */ "-{3}[-+]*+|─[─┼]++",
          /* longAnswerStart= */ ClientSyntax.NOTHING,
          /* answerEnd= */ "\\(\\d++ rows?\\)",
          /* harmlessCommand= */ "\\\\(?:d\\w*+|[lxatc]|timing|pset|echo|conninfo|connect"
              + "|set (?:PROMPT\\d|VERBOSITY))\\b");

  private Psql() {}
}
