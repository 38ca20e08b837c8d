package dev.isodiff.family.postgres;

import dev.isodiff.scenario.DumpSyntax;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The plain output of pg_dump, pg_dumpall and pg_restore, and Rails' structure.sql. */
final class PostgresDump implements DumpSyntax {
  static final DumpSyntax SYNTAX = new PostgresDump();

  private static final Marks MARKS =
      new Marks(
          Pattern.compile("(?m)^-- PostgreSQL database (?:cluster )?dump$"),
          Pattern.compile(
              "(?m)^(?:SET statement_timeout = 0;\\nSET (?:lock_timeout = 0|client_encoding = '\\w++');$"
                  + "|\\\\restrict \\w++$|SELECT pg_catalog.set_config\\('search_path', '', false\\);$)"),
          // pg_dumpall goes on after the end of each database.
          Pattern.compile(
              "-- PostgreSQL database (?:cluster )?dump complete(?:\\n--$)?+(?:\\s*+\\\\unrestrict \\w++)?+"
                  + "(?!\\s*+--\\n-- (?:Database \"|PostgreSQL database cluster))",
              Pattern.MULTILINE),
          Pattern.compile("^-- (?:(?:\\w++ for )?Name: .*; Type: |Database \"|User Config)"),
          Pattern.compile(
              "(?i)(?:create|alter|drop|copy|insert|comment on|grant|revoke|refresh|security label"
                  + "|set(?! transaction\\b| session characteristics)|select (?:\\* from )?pg_catalog)\\b|\\\\"),
          Pattern.compile("(?im)^COPY .* FROM stdin|\\bLANGUAGE '?plpgsql|^\\\\c(?:onnect)? "),
          Pattern.compile("(?i)COPY\\s[^;]{1,100000}?\\sFROM\\s++stdin\\b[^;\\n]*+"));

  private static final Pattern ENCODING = Pattern.compile("(?m)^SET client_encoding = '(\\w++)';");

  /** Java's names for the encodings that it knows by no name of PostgreSQL's. */
  private static final Map<String, String> CHARSETS =
      Map.of("KOI8R", "KOI8-R", "KOI8U", "KOI8-U", "WIN866", "IBM866", "UHC", "x-windows-949");

  private PostgresDump() {}

  @Override
  public Marks marks() {
    return MARKS;
  }

  @Override
  public Optional<Charset> declaredEncoding(String head) {
    return ENCODING
        .matcher(head)
        .results()
        .map(it -> CHARSETS.getOrDefault(it.group(1), it.group(1).replace("WIN", "windows-")))
        .filter(name -> name.matches("(?!UTF8)[A-Za-z].*") && Charset.isSupported(name))
        .map(Charset::forName)
        .findFirst();
  }

  @Override
  public Optional<String> adviceOnArchive(String head) {
    return head.startsWith("PGDMP") || head.startsWith("toc.dat\0")
        ? Optional.of("make plain SQL of it with pg_restore --file=dump.sql")
        : Optional.empty();
  }

  @Override
  public void adapt(List<Entry> entries, Reading reading) {
    PostgresDumpFilter filter = new PostgresDumpFilter(reading);
    entries.forEach(filter::take);
  }
}
