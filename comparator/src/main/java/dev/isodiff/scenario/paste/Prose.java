package dev.isodiff.scenario.paste;

import java.util.regex.Pattern;

/** Tells a line of SQL from a line of English, by how it starts and ends. */
final class Prose {
  static final String VERBS =
      "select|insert|update|delete|replace|merge|with|values|table|begin|start|commit|rollback|end"
          + "|abort|savepoint|release|set|reset|show|create|alter|drop|truncate|rename|lock|unlock"
          + "|explain|analyze|vacuum|optimize|reindex|cluster|refresh|call|do|prepare|execute"
          + "|deallocate|declare|fetch|move|close|grant|revoke|use|xa|flush|kill|handler|copy|load"
          + "|listen|notify|discard|checkpoint|comment|desc|describe";

  private static final Pattern VERB = Pattern.compile("(?i)(?:\\( *+)?(?:" + VERBS + ")(?![\\w-])");

  /** How statements go on that English would not, for a line that has no semicolon. */
  private static final Pattern SQL_OPENING =
      Pattern.compile(
          "(?i)(?:\\( *+)?(?:select(?:$|.{0,400}(?:[*(@,'=\\d]|\\bfrom\\b))"
              + "|(?:insert|replace|merge)(?:$| (?:ignore|into)\\b| \\S++ ?(?:values|set|select|\\())"
              + "|update(?:$| \\S++(?: \\w{1,3})?$| .{1,200}\\b(?:set|join)\\b)"
              + "|delete(?:$| (?:\\S++ )?from\\b)|with (?:recursive )?\\S++ ?(?:as\\b|\\()"
              + "|(?:begin|start transaction|commit|rollback)(?: work| transaction)?"
              + "(?:$| (?:isolation|read|with consistent|to|and (?:no )?chain|prepared)\\b| ?[(<←])"
              + "|(?:release )?savepoint \\S++$|set .{0,200}(?:=|\\bisolation level\\b)"
              + "|set \\w++ to \\S++$|(?:create|drop|alter)(?: or replace| unique| temporary| temp"
              + "| unlogged| materialized)?(?:$| (?:table|index|view|function|procedure|trigger|type"
              + "|sequence|schema|database|extension|definer)\\b(?! (?:and|with|as|for|in|like) ))"
              + "|(?:un)?lock tables?\\b|truncate (?:table )?\\S++$|call \\S+\\(|do \\$|use \\w++$"
              + "|explain (?:\\(|analyze|select|update|delete|insert)|xa \\w++ ')");

  private static final Pattern ENGLISH =
      Pattern.compile(
          "(?i)\\w++ (?:into |from )?(?:the|this|that|these|some|two|it|is|was|will|should|returns"
              + "|hangs|blocks|waits|fails|up|your|our|again|an? (?!set\\b|from\\b|where\\b|values"
              + "\\b)\\p{L}{3,})(?: |$)");
  private static final Pattern SENTENCE_END = Pattern.compile("[\\p{L}\\p{N})*][.:?!]\\**$");
  private static final Pattern CLAUSE =
      Pattern.compile(
          "(?i)(?:from|where|set|values?|select|and|or|for|join|inner|left|right|cross|order|group"
              + "|having|limit|offset|on|returning|union|lock in|nowait|skip|using|add|engine|when"
              + "|isolation|update|do|into)\\b|[,)=+|]|\\( *+(?:[\\d']|select\\b)");
  private static final Pattern FRAGMENT =
      Pattern.compile(
          "(?:FROM|WHERE|VALUES|FOR (?:UPDATE|SHARE)|ORDER BY|[A-Z]{4,}+ \\S++ (?:SET|FROM))\\b"
              + "|(?i:(?:where|and) \\S+ ?[=<>]|for (?:update|share)$)"
              + "|(?i:UPD|SEL|INS|DEL|COM|BEG|ROL)[A-Z]{1,5}+(?: \\S++)?$");
  private static final Pattern SECTION =
      Pattern.compile(
          "(?i)(?:set-?up|schema|ddl|data|tables?|prepar\\w++|init\\w*+|prerequisites?|repro\\w*+"
              + "|steps?|examples?|description|summary|outputs?|results?|expected|actual|notes?"
              + "|then|now|next|first|finally|run|execute|sql|query|statement|code|test|clean-?up"
              + "|teardown|error|version|environment|settings?|variables|isolation|state|log)");

  private Prose() {}

  static boolean startsWithVerb(String line) {
    return VERB.matcher(line).lookingAt();
  }

  /** Whether a statement starts here. The line has no space around it. */
  static boolean isSql(String line) {
    if (!startsWithVerb(line)) {
      return line.startsWith("/*!") || line.startsWith("/*M!") || line.startsWith("/*+");
    }
    String code = line.split("\\s(?:--|#|//|/\\*)", 2)[0].strip().replaceAll("\\s++", " ");
    if (code.endsWith(";") || code.contains("\\g") || code.contains("\\G")) {
      return true;
    }
    if (ENGLISH.matcher(code).lookingAt()) {
      return false;
    }
    if (code.contains(";")) {
      return true;
    }
    return !SENTENCE_END.matcher(code).find()
        && (SQL_OPENING.matcher(code).lookingAt() || code.matches("[A-Z]{2,}+(?: .*)?"));
  }

  /** Whether a line reads as the next part of a statement that has no semicolon. */
  static boolean startsWithClause(String line) {
    return CLAUSE.matcher(line).lookingAt() && !isSentence(line);
  }

  /** Whether a line that starts no statement is SQL all the same, or a misspelling of it. */
  static boolean isSqlFragment(String line) {
    return FRAGMENT.matcher(line).lookingAt() && !SENTENCE_END.matcher(line).find();
  }

  static boolean isSentence(String line) {
    return line.matches("\\p{L}[\\p{L}\\p{N} ,'’-]*+[.:?!]") && line.contains(" ");
  }

  /** Whether a word heads a part of a ticket, as "Output" does. */
  static boolean isSectionTitle(String word) {
    return SECTION.matcher(word).matches();
  }
}
