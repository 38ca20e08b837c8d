package dev.isodiff.scenario;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * SQL as a row of words, in which each pair of parentheses is one group. Any position may be asked
 * for: outside the phrase there is an empty word.
 */
public final class Phrase {
  private static final Phrase EMPTY = new Phrase(List.of());

  /** Deeper parentheses are read as plain words, which bounds every recursion over groups. */
  private static final int DEEPEST = 50;

  private static final int OPENING_CHARACTERS = 1000;

  private static final Pattern LOCKS_ROWS = pattern("for (update|share)|lock in");
  private static final Pattern BEFORE_PLAIN_GROUP =
      Pattern.compile(
          "\\W*+|select|from|join|on|where|and|or|not|in|exists|any|all|as|when|then|else|using|by"
              + "|array|over|count|max|min|coalesce|nullif|cast|lower|upper|substring|replace|concat");

  private sealed interface Part {}

  /** A keyword, name, variable, number or symbol, in lower case and without quotes. */
  private record Word(String text) implements Part {}

  private record Literal(String text) implements Part {}

  private record Group(Phrase inside) implements Part {}

  private final List<Part> parts;

  /** Made on first use. Two threads that race make the same. */
  private @Nullable String text;

  private Phrase(List<Part> parts) {
    this.parts = parts;
  }

  public static Phrase of(String sql, Dialect dialect) {
    return of(SqlScanner.code(sql, dialect));
  }

  /** The first words of a statement, at little cost however long it is. */
  public static Phrase opening(String sql, Dialect dialect) {
    return of(sql.substring(0, Math.min(sql.length(), OPENING_CHARACTERS)), dialect);
  }

  public static Phrase of(List<SqlToken> code) {
    return read(code.iterator(), 0);
  }

  private static Phrase read(Iterator<SqlToken> tokens, int depth) {
    List<Part> parts = new ArrayList<>();
    int flattened = 0;
    while (tokens.hasNext()) {
      SqlToken token = tokens.next();
      if (token.is("(") && depth < DEEPEST) {
        parts.add(new Group(read(tokens, depth + 1)));
      } else if (token.is("(")) {
        flattened++;
      } else if (token.is(")")) {
        if (depth > 0 && flattened-- == 0) {
          break;
        }
      } else if (token.kind() == SqlToken.Kind.STRING) {
        parts.add(new Literal(token.name()));
      } else {
        String colon = token.kind() == SqlToken.Kind.VARIABLE ? ":" : "";
        parts.add(new Word(colon + token.name().toLowerCase(Locale.ROOT)));
      }
    }
    return new Phrase(parts);
  }

  public int size() {
    return parts.size();
  }

  public String word(int position) {
    return has(position) && parts.get(position) instanceof Word word ? word.text() : "";
  }

  public boolean isGroup(int position) {
    return has(position) && parts.get(position) instanceof Group;
  }

  public Phrase group(int position) {
    return has(position) && parts.get(position) instanceof Group group ? group.inside() : EMPTY;
  }

  public List<Phrase> groups() {
    return parts.stream().filter(Group.class::isInstance).map(it -> ((Group) it).inside()).toList();
  }

  /** The position of the first of these words outside any group, or the size. */
  public int find(String... words) {
    List<String> wanted = List.of(words);
    int position = 0;
    while (position < size() && !wanted.contains(word(position))) {
      position++;
    }
    return position;
  }

  public Phrase from(int position) {
    return new Phrase(parts.subList(Math.min(position, size()), size()));
  }

  public Phrase upTo(String... words) {
    return new Phrase(parts.subList(0, find(words)));
  }

  public List<Phrase> split(String... separators) {
    List<Phrase> pieces = new ArrayList<>();
    for (int start = 0; start < size(); ) {
      Phrase piece = from(start).upTo(separators);
      pieces.add(piece);
      start += piece.size() + 1;
    }
    return pieces;
  }

  /** The words at any depth. */
  public List<String> allWords() {
    return leaves().stream().filter(Word.class::isInstance).map(it -> ((Word) it).text()).toList();
  }

  /** The string literals at any depth. */
  public List<String> allStrings() {
    return leaves().stream()
        .filter(Literal.class::isInstance)
        .map(it -> ((Literal) it).text())
        .toList();
  }

  /** The words with one blank between each two, and each string as {@code ''}. */
  public String text() {
    if (text == null) {
      StringJoiner words = new StringJoiner(" ");
      for (Part part : parts) {
        if (part instanceof Group group) {
          words.add(group.inside().size() == 0 ? "( )" : "( " + group.inside().text() + " )");
        } else {
          words.add(part instanceof Word word ? word.text().replace(' ', '_') : "''");
        }
      }
      text = words.toString();
    }
    return text;
  }

  /** A pattern over {@link #text} that matches whole words only. */
  public static Pattern pattern(String alternatives) {
    return Pattern.compile("(?<![^ ])(?:" + alternatives + ")(?![^ ])");
  }

  public boolean has(Pattern pattern) {
    return pattern.matcher(text()).find();
  }

  public boolean startsWith(Pattern pattern) {
    return pattern.matcher(text()).lookingAt();
  }

  /**
   * Whether it is a plain query that names tables or schemas, all of which have such a name, and
   * calls no function but those.
   */
  public boolean readsOnlyFrom(Pattern name, Pattern function) {
    if (!word(0).equals("select") || has(LOCKS_ROWS) || !callsOnly(function)) {
      return false;
    }
    List<String> words = allWords();
    boolean found = false;
    for (int at = 0; at + 1 < words.size(); at++) {
      if (words.get(at).equals("into")) {
        return false;
      }
      if (List.of("from", "join").contains(words.get(at)) && !words.get(at + 1).equals("select")) {
        if (!name.matcher(words.get(at + 1)).matches()) {
          return false;
        }
        found = true;
      }
    }
    return found;
  }

  private boolean callsOnly(Pattern function) {
    for (int at = 0; at < size(); at++) {
      boolean isCall = isGroup(at) && !BEFORE_PLAIN_GROUP.matcher(word(at - 1)).matches();
      if ((isCall && !function.matcher(word(at - 1)).matches())
          || (isGroup(at) && !group(at).callsOnly(function))) {
        return false;
      }
    }
    return true;
  }

  /** The statements of a request. */
  public List<Phrase> statements() {
    return split(";").stream().filter(statement -> statement.size() > 0).toList();
  }

  /** The same with every group emptied. */
  public Phrase withoutGroups() {
    return new Phrase(
        parts.stream().map(part -> part instanceof Group ? new Group(EMPTY) : part).toList());
  }

  /** The items of the first SELECT list outside any group. */
  public List<Phrase> selectItems() {
    return from(find("select") + 1)
        .upTo(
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
            "except")
        .split(",");
  }

  private List<Part> leaves() {
    List<Part> leaves = new ArrayList<>();
    for (Part part : parts) {
      leaves.addAll(part instanceof Group group ? group.inside().leaves() : List.of(part));
    }
    return leaves;
  }

  private boolean has(int position) {
    return position >= 0 && position < size();
  }
}
