package dev.isodiff.scenario.sql;

import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.OnError;
import dev.isodiff.scenario.PastedSql;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.Spelling;
import dev.isodiff.scenario.sql.Piece.Comment;
import dev.isodiff.scenario.sql.Piece.Form;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A comment that tells the tool something, such as {@code -- expect[mysql]: waits}. */
record Directive(Kind kind, Target target, String value, int line) {
  /** The word before the colon. */
  enum Kind {
    TITLE,
    LEVEL,
    ON_ERROR,
    WRITTEN_FOR,
    INVARIANT,
    EXPECT,
    INCLUDE,
    FIXED_BY,
    ANOMALY,
    SCHEDULE;

    /** Whether notes also open with this word, as in "Anomaly: the total is wrong". */
    boolean opensNotes() {
      return this == FIXED_BY || this == ANOMALY || this == SCHEDULE || this == INCLUDE;
    }

    String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  private static final Pattern SHAPE =
      Pattern.compile(
          "\\h*+(?<word>fixed\\h++by|on\\h++error|isolation\\h++level|[a-z_-]{1,20}+)\\h*+"
              + "(?:\\[(?<dialect>[^\\]]{0,40})])?\\h*+(?<colon>:)?\\h*+(?<value>.*)",
          Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
  private static final Pattern QUERY =
      Pattern.compile("[(\\s]*+(?:select|with|values|table)\\b", Pattern.CASE_INSENSITIVE);
  private static final Pattern NAMES = Pattern.compile("[^\\s,]++(?:\\h*+,\\h*+[^\\s,]++){0,20}");
  private static final Pattern FILE_NAME =
      Pattern.compile("(?i)\\S*[^\\s.]|\\.++|.*\\.(?:sql|gz|dump)['\"]?;?");
  private static final Pattern PROBE =
      Pattern.compile("[\\w-]++(?:\\h*+,\\h*+writing)?", Pattern.CASE_INSENSITIVE);
  private static final Pattern OPERATION =
      Pattern.compile(
          "(?i)(?:[CA]\\d++\\h*+){0,16}+(?:[RWI][_{]*+\\p{N}++}?\\h*+[(\\[]|(?<=\\d)$)");
  private static final List<String> WORDS = Arrays.stream(Kind.values()).map(Kind::word).toList();

  /**
   * Near a directive, yet fair words to open a note with: only the value can tell which is meant.
   */
  private static final Set<String> ORDINARY_WORDS =
      Set.of(
          "expected",
          "expects",
          "except",
          "levels",
          "lever",
          "titles",
          "titled",
          "tile",
          "variant",
          "invariants",
          "isolation",
          "isolation-level");

  /**
   * Empty for a note.
   *
   * @throws ScriptException if the comment is a misspelt directive
   */
  static Optional<Directive> in(String file, Comment comment) {
    Matcher shape = SHAPE.matcher(comment.text());
    if (comment.form() == Form.PROSE || !shape.matches()) {
      return Optional.empty();
    }
    String word = shape.group("word").toLowerCase(Locale.ROOT).replaceAll("[\\h_]+", "-");
    Optional<Kind> meant =
        kindNear(word).filter(kind -> comment.form() == Form.OWN_LINE || kind == Kind.EXPECT);
    if (meant.isEmpty()) {
      return Optional.empty();
    }
    Kind kind = meant.get();
    int line = comment.firstLine();
    String value = shape.group("value").strip();
    boolean colon = shape.group("colon") != null;
    if (kind == Kind.ON_ERROR && isNoteOnErrors(shape.group("word"), colon, value)) {
      return Optional.empty();
    }
    if (kind == Kind.INCLUDE && isNoteOnContents(shape.group("word"), value)) {
      return Optional.empty();
    }
    if (colon && word.equals(kind.word())) {
      if (kind.opensNotes() && !fits(kind, value)) {
        return Optional.empty();
      }
      Target target = Target.read(file, line, shape.group("dialect"));
      if (kind != Kind.EXPECT
          && target.withoutVersions(file, line).isPresent()
          && kind != Kind.INVARIANT
          && kind != Kind.INCLUDE) {
        throw new ScriptException(
            file, line, word + " is the same for every engine; write -- " + word + ": ...");
      }
      return Optional.of(new Directive(kind, target, value, line));
    }
    boolean misspelt =
        colon && (!(kind.opensNotes() || ORDINARY_WORDS.contains(word)) || fits(kind, value));
    boolean lacksColon =
        word.equals(kind.word())
            && (kind == Kind.INCLUDE ? value.matches("\\S++(?<=\\.sql)") : !kind.opensNotes())
            && fits(kind, value);
    if (misspelt || lacksColon) {
      throw new ScriptException(
          file,
          line,
          (misspelt ? "unknown directive " + Spelling.quote(word) : word + " needs a colon")
              + "; write -- "
              + kind.word()
              + ": ..., or reword the comment if it is a note");
    }
    return Optional.empty();
  }

  /** "On error: the client gives up", "no error: ..." and "on error retry" are prose. */
  private static boolean isNoteOnErrors(String word, boolean colon, String value) {
    boolean isSetting = OnError.parse(value).isPresent();
    return word.matches("(?i)on\\h+error")
        ? !(colon && isSetting)
        : !word.equalsIgnoreCase(Kind.ON_ERROR.word()) && !isSetting;
  }

  /** "Includes: indexes" and "Include: everything" are prose. */
  private static boolean isNoteOnContents(String word, String value) {
    return !word.equals(Kind.INCLUDE.word()) && !value.matches("(?i)\\S++(?<=\\.sql)");
  }

  /** Whether a comment with this text could be taken for a directive, right or misspelt. */
  static boolean resembles(String text) {
    try {
      return in("", new Comment(text, Form.OWN_LINE, 1, 1)).isPresent();
    } catch (ScriptException misspelt) {
      return true;
    }
  }

  static boolean isQuery(String value) {
    return QUERY.matcher(PastedSql.plainSpaces(value)).lookingAt();
  }

  /** This directive with a further line of its value. */
  Directive continuedBy(String more) {
    return new Directive(kind, target, (value + "\n" + more).strip(), line);
  }

  private static Optional<Kind> kindNear(String word) {
    String plain =
        switch (word) {
          case "expected" -> "expect";
          case "isolation", "isolation-level" -> "level";
          default -> word;
        };
    return Spelling.nearest(plain, WORDS).map(near -> Kind.values()[WORDS.indexOf(near)]);
  }

  private static boolean fits(Kind kind, String value) {
    return switch (kind) {
      case TITLE -> false;
      case LEVEL -> Level.parse(value).isPresent();
      case ON_ERROR -> OnError.parse(value).isPresent();
      case WRITTEN_FOR -> WrittenFor.named(value).isPresent();
      case INVARIANT -> isQuery(value);
      case EXPECT -> ClaimReader.understands(value);
      case INCLUDE -> FILE_NAME.matcher(value).matches();
      case FIXED_BY -> NAMES.matcher(value).matches();
      case SCHEDULE -> OPERATION.matcher(value).lookingAt();
      case ANOMALY -> PROBE.matcher(value).matches();
    };
  }
}
