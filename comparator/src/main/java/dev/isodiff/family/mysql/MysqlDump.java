package dev.isodiff.family.mysql;

import dev.isodiff.scenario.ClientSyntax;
import dev.isodiff.scenario.DumpSyntax;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The output of mysqldump, mariadb-dump, phpMyAdmin and their kin. */
final class MysqlDump implements DumpSyntax {
  static final DumpSyntax SYNTAX = new MysqlDump();

  private static final Marks MARKS =
      new Marks(
          Pattern.compile(
              "(?m)^(?:-- (?:(?:MySQL|MariaDB) dump \\d|phpMyAdmin SQL Dump$|Adminer \\d.* dump$)"
                  + "|/\\*M?!999999\\\\-)"),
          Pattern.compile("(?m)^(?:/\\*!\\d{5} SET @(?:OLD_|saved_cs)|SET @MYSQLDUMP_TEMP)"),
          Pattern.compile("-- Dump completed.*+"),
          Pattern.compile(
              "^(?:--|#) (?:.*`|Host: |Server version|(?:MySQL|MariaDB) dump|Dumping |WHERE: |Database: )"),
          Pattern.compile(
              "(?i)(?:create|alter|drop|insert|replace|use|(?:un)?lock tables|commit|flush|change"
                  + "|start transaction(?=;\\s*+SET time_zone)|set(?! (?:session )?transaction))\\b|/\\*M?!"),
          Pattern.compile(
              "(?im)^(?:(?:create|drop|insert) [^'\\n]{0,40}`|delimiter |/\\*!\\d|use \\S++$)"
                  + "|\\) ?ENGINE ?=|\\bAUTO_INCREMENT\\b"),
          Pattern.compile(ClientSyntax.NOTHING));

  private MysqlDump() {}

  @Override
  public Marks marks() {
    return MARKS;
  }

  /** Binary values stand among the text, so each string is judged by itself. */
  @Override
  public Optional<Charset> declaredEncoding(String head) {
    return Optional.empty();
  }

  @Override
  public Optional<String> adviceOnArchive(String head) {
    return Optional.empty();
  }

  @Override
  public void adapt(List<Entry> entries, Reading reading) {
    new MysqlDumpFilter(reading).takeAll(entries);
  }
}
