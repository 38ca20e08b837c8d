package dev.isodiff.analysis.difference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the expressions that a query returns, and those that pass on an unstable value. */
final class Expressions {
  private static final Set<String> UNSTABLE_FUNCTIONS =
      Set.of(
          "now",
          "clock_timestamp",
          "statement_timestamp",
          "transaction_timestamp",
          "timeofday",
          "sysdate",
          "curdate",
          "curtime",
          "utc_timestamp",
          "utc_date",
          "utc_time",
          "random",
          "random_normal",
          "rand",
          "random_bytes",
          "gen_random_bytes",
          "gen_random_uuid",
          "uuid",
          "uuid_short",
          "uuidv4",
          "uuidv7",
          "uuid_generate_v1",
          "uuid_generate_v4",
          "txid_current",
          "txid_current_if_assigned",
          "txid_current_snapshot",
          "pg_current_xact_id",
          "pg_current_xact_id_if_assigned",
          "pg_current_snapshot",
          "pg_export_snapshot",
          "pg_backend_pid",
          "pg_blocking_pids",
          "connection_id");
  private static final Set<String> UNSTABLE_WORDS =
      Set.of(
          "current_timestamp",
          "current_time",
          "current_date",
          "localtime",
          "localtimestamp",
          "xmin",
          "xmax",
          "t_xmin",
          "t_xmax",
          "backend_xid",
          "prune_xid",
          "backend_xmin");

  /** By the system view or function that has them, the columns that hold ids or times. */
  private static final Map<String, Set<String>> UNSTABLE_SYSTEM_COLUMNS =
      Map.of(
          "heap_page_items", Set.of("t_xmin", "t_xmax"),
          "page_header", Set.of("lsn", "checksum", "prune_xid"),
          "pg_locks",
              Set.of(
                  "database",
                  "relation",
                  "virtualxid",
                  "transactionid",
                  "virtualtransaction",
                  "pid",
                  "waitstart"));

  /** These make a truth value, which does not depend on what the clock happened to show. */
  private static final String[] TESTS = {"=", "<", ">", "is", "in", "between", "like"};

  private static final String[] LIST_ENDS = {
    "from",
    "into",
    "where",
    "group",
    "having",
    "order",
    "limit",
    "for",
    "union",
    "intersect",
    "except",
    "on"
  };

  private Expressions() {}

  /** Whether a clock, a random source or a transaction id is named anywhere in the phrase. */
  static boolean mentionsSource(Phrase phrase) {
    for (int position = 0; position < phrase.size(); position++) {
      if (isSource(phrase, position)
          || UNSTABLE_SYSTEM_COLUMNS.containsKey(phrase.word(position))) {
        return true;
      }
    }
    return phrase.groups().stream().anyMatch(Expressions::mentionsSource);
  }

  static Set<String> unstableColumnsOf(String systemRelation) {
    return UNSTABLE_SYSTEM_COLUMNS.getOrDefault(systemRelation, Set.of());
  }

  /** Whether the expression's value comes from such a source, or from one of the given names. */
  static boolean carries(Phrase expression, Set<String> names) {
    if (expression.word(0).equals("select")) {
      return outputLists(expression).stream()
          .flatMap(List::stream)
          .anyMatch(item -> carries(item, names));
    }
    if (expression.find(TESTS) < expression.size()
        && expression.find("case") == expression.size()) {
      return false;
    }
    if (expression.find("regclass") < expression.size()) {
      return false;
    }
    boolean inCondition = false;
    for (int position = 0; position < expression.size(); position++) {
      String word = expression.word(position);
      String previous = expression.word(position - 1);
      inCondition = word.equals("when") || (inCondition && !word.equals("then"));
      if (inCondition || Set.of("as", "count", "exists", "over", "filter").contains(previous)) {
        continue;
      }
      if (isSource(expression, position)
          || names.contains(word)
          || expression.group(position).split(",").stream().anyMatch(it -> carries(it, names))) {
        return true;
      }
    }
    return false;
  }

  /** The items of RETURNING, or else of each top-level SELECT list and VALUES row. */
  static List<List<Phrase>> outputLists(Phrase query) {
    int returning = query.find("returning");
    if (returning < query.size()) {
      return List.of(query.from(returning + 1).split(","));
    }
    List<List<Phrase>> lists = new ArrayList<>();
    for (int position = 0; position < query.size(); position++) {
      String word = query.word(position);
      if (word.equals("select")) {
        int start = query.word(position + 2).equals("on") ? position + 4 : position + 1;
        lists.add(query.from(start).upTo(LIST_ENDS).split(","));
      } else if (word.equals("values")) {
        for (Phrase row : query.from(position + 1).upTo(LIST_ENDS).groups()) {
          lists.add(row.split(","));
        }
      }
    }
    return lists;
  }

  static boolean isStar(Phrase item) {
    return item.word(item.size() - 1).equals("*");
  }

  /** The alias, or else the name of the column or function. */
  static String outputName(Phrase item) {
    Phrase named = item.find("as") < item.size() ? item : item.upTo("::");
    int last = named.size() - 1;
    return named.word(named.isGroup(last) ? last - 1 : last);
  }

  private static boolean isSource(Phrase phrase, int position) {
    String word = phrase.word(position);
    if (!phrase.isGroup(position + 1)) {
      return UNSTABLE_WORDS.contains(word) || phrase.literal(position).equalsIgnoreCase("now");
    }
    return UNSTABLE_WORDS.contains(word)
        || UNSTABLE_FUNCTIONS.contains(word)
        || (word.equals("unix_timestamp") && phrase.group(position + 1).size() == 0);
  }
}
