package dev.isodiff.translation.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The shape of some SQL, written as words with blanks between them.
 *
 * <ul>
 *   <li>{@code commit|end} is one of those words or symbols, and {@code work?} may be missing.
 *   <li>{@code ^} and {@code $} are the start and the end of the statement.
 *   <li>{@code {x}} is one value (see {@link Lexemes#endOfOperand}), {@code {x:name}} a name with
 *       its qualifiers, and {@code {x:string}} and {@code {x:number}} a literal.
 *   <li>{@code {x...}} is as few tokens as will do, but one at least; {@code {x...?}} may be none.
 * </ul>
 */
public final class TokenPattern {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)([^}]*)}");

  /** Where a pattern was found, and what stood at its placeholders. */
  public record Match(Lexemes sql, int start, int end, Map<String, Lexemes> parts) {
    public Lexemes get(String placeholder) {
      return requireNonNull(parts.get(placeholder), placeholder);
    }

    /** The token before the match. */
    public Lexeme before() {
      return sql.at(start - 1);
    }

    public Lexeme after() {
      return sql.at(end);
    }

    /** The template with each {@code {x}} replaced by what stood there. */
    public String fill(String template) {
      return PLACEHOLDER
          .matcher(template)
          .replaceAll(it -> Matcher.quoteReplacement(get(it.group(1)).toString()));
    }
  }

  /** A placeholder with its form, or else the words that may stand there. */
  private record Element(String placeholder, String form, List<String> words, boolean optional) {
    static Element of(String written) {
      Matcher placeholder = PLACEHOLDER.matcher(written);
      if (placeholder.matches()) {
        return new Element(placeholder.group(1), placeholder.group(2), List.of(), false);
      }
      boolean optional = written.endsWith("?");
      String words = optional ? written.substring(0, written.length() - 1) : written;
      return new Element(
          "", words, words.equals("||") ? List.of(words) : List.of(words.split("\\|")), optional);
    }
  }

  private final List<Element> elements;

  public TokenPattern(String pattern) {
    elements = Arrays.stream(pattern.split(" +")).map(Element::of).toList();
  }

  /** The first match at or after that position. */
  public Optional<Match> find(Lexemes sql, int from) {
    Map<String, Lexemes> parts = new HashMap<>();
    int last = elements.get(0).form().equals("^") ? 0 : sql.size() - 1;
    for (int start = from; start <= last; start++) {
      int end = match(sql, 0, start, parts);
      if (end >= 0) {
        return Optional.of(new Match(sql, start, end, parts));
      }
    }
    return Optional.empty();
  }

  public Optional<Match> find(Lexemes sql) {
    return find(sql, 0);
  }

  public boolean isIn(Lexemes sql) {
    return find(sql).isPresent();
  }

  /** Where the elements from that index on end, if they match at that position; else -1. */
  private int match(Lexemes sql, int index, int position, Map<String, Lexemes> parts) {
    if (index == elements.size()) {
      return position;
    }
    Element element = elements.get(index);
    if (element.placeholder().isEmpty()) {
      if (element.form().equals("^") || element.form().equals("$")) {
        int edge = element.form().equals("^") ? 0 : sql.size();
        return position == edge ? match(sql, index + 1, position, parts) : -1;
      }
      boolean found = element.words().stream().anyMatch(sql.at(position)::is);
      int end = found ? match(sql, index + 1, position + 1, parts) : -1;
      return end < 0 && element.optional() ? match(sql, index + 1, position, parts) : end;
    }
    boolean isRun = element.form().startsWith("...");
    int stop = isRun ? position : endOfValue(element.form(), sql, position);
    while (true) {
      int end =
          stop > position || element.form().endsWith("?") ? match(sql, index + 1, stop, parts) : -1;
      if (end >= 0) {
        parts.put(element.placeholder(), sql.slice(position, stop));
        return end;
      }
      if (!isRun || stop >= sql.size() || sql.at(stop).is(")", "]")) {
        return -1;
      }
      stop = sql.next(stop);
    }
  }

  private static int endOfValue(String form, Lexemes sql, int start) {
    Lexeme first = sql.at(start);
    return switch (form) {
      case "" -> sql.endOfOperand(start);
      case ":string" -> first.isString() ? start + 1 : start;
      case ":number" -> first.isNumber() ? start + 1 : start;
      case ":name" -> {
        int end = first.isName() ? start + 1 : start;
        while (end > start && sql.at(end).is(".") && sql.at(end + 1).isName()) {
          end += 2;
        }
        yield end;
      }
      default -> throw new IllegalArgumentException("unknown placeholder form " + form);
    };
  }
}
