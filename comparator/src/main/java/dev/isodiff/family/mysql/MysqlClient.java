package dev.isodiff.family.mysql;

import dev.isodiff.scenario.ClientSyntax;

/** What the mysql and mariadb programs print, and InnoDB's report of a deadlock. */
final class MysqlClient {
  static final ClientSyntax SYNTAX =
      new ClientSyntax(
          /* names= */ "mysql|mariadb",
          /* signature= */ "(?i:mysql|mariadb)[^>\\n]{0,60}>|Query OK, ",
          /* continuation= */ "\\h*+(?:[-'\"`]|/\\*)>(?: |$)",
          /* output= */ "Query OK\\b|Rows matched:|Records: \\d|Empty set\\b|Database changed|Bye$"
              + "|\\d++ rows? (?:in set|affected)|ERROR \\d|\\|.*\\|$",
          /* tag= */ ClientSyntax.NOTHING,
          /* tableStart= */ "\\+-[-+]*+$",
          /* rule= */ ClientSyntax.NOTHING,
          /* longAnswerStart= */ "\\*{3,}+ (?:\\d++\\. row|\\(\\d\\) TRANSACTION)|LATEST DETECTED DEADLOCK",
          /* answerEnd= */ "\\d++ rows? in set|\\*{3} WE ROLL BACK",
          /* harmlessCommand= */ "\\\\[sW]\\b|(?:prompt|pager|nopager|tee|warnings|status)(?: |;?$)");

  private MysqlClient() {}
}
