package dev.isodiff.translation.rewrite;

import dev.isodiff.scenario.SqlToken;
import dev.isodiff.translation.schema.ColumnSchema;
import dev.isodiff.translation.schema.ColumnType;
import dev.isodiff.translation.schema.SourceSchema;
import dev.isodiff.translation.schema.TableSchema;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A statement or an expression on its way into another dialect, and what is to be said of it. */
public final class SqlDraft {
  private final SourceSchema schema;
  private final List<Lexeme> tokens;
  private final List<TableSchema> tables;
  private final Set<String> substitutes = new LinkedHashSet<>();
  private Optional<String> obstacle = Optional.empty();
  private boolean skipped;
  private boolean storesRow;

  /**
   * Starts from those tokens.
   *
   * @param owner the table whose columns it may name without naming the table
   */
  public SqlDraft(Lexemes sql, SourceSchema schema, Optional<TableSchema> owner) {
    this.schema = schema;
    this.tokens = new ArrayList<>(sql.all());
    Stream<TableSchema> named =
        tokens.stream()
            .filter(Lexeme::isName)
            .map(Lexeme::folded)
            .distinct()
            .flatMap(name -> schema.table(name).stream());
    this.tables = Stream.concat(owner.stream(), named).toList();
  }

  /** The tokens as they are now. Later changes show in it. */
  public Lexemes tokens() {
    return new Lexemes(Collections.unmodifiableList(tokens));
  }

  public SourceSchema schema() {
    return schema;
  }

  /** The table that a name with or without qualifiers stands for. */
  public Optional<TableSchema> table(Lexemes name) {
    return schema.table(name.at(name.size() - 1).value());
  }

  /** The columns of that name in the tables that the statement names. */
  public List<ColumnSchema> columns(Lexeme name) {
    return name.isName()
        ? tables.stream().flatMap(table -> table.column(name.value()).stream()).toList()
        : List.of();
  }

  /** Whether the name is a column's, and every column that it could be has such a type. */
  public boolean isColumn(Lexeme name, Predicate<ColumnType.Kind> wanted) {
    List<ColumnSchema> columns = columns(name);
    return !columns.isEmpty() && columns.stream().allMatch(it -> wanted.test(it.type().kind()));
  }

  /** Whether it is the name of a table, or of a column of one that the statement names. */
  public boolean isKnownName(Lexeme name) {
    return name.isName()
        && (!columns(name).isEmpty()
            || tables.stream().anyMatch(it -> it.name().name().equalsIgnoreCase(name.value())));
  }

  public void apply(List<Rewrite> rewrites) {
    for (Rewrite rewrite : rewrites) {
      if (!skipped && obstacle.isEmpty()) {
        rewrite.applyTo(this);
      }
    }
  }

  /** Puts SQL with the base dialect's quoting in place of some tokens. */
  public void replace(int from, int to, String sql) {
    boolean spaced = tokens().at(from).spaced();
    List<Lexeme> others = new ArrayList<>(Lexemes.of(sql).all());
    tokens.subList(from, to).clear();
    tokens.addAll(from, others);
    int end = from + others.size();
    separate(from, spaced && !(others.isEmpty() && tokens().at(from).is(")", ",")));
    separate(end, tokens().at(end).spaced());
  }

  /** Sets the blank before a token. Two words always get one. */
  private void separate(int position, boolean spaced) {
    if (position < tokens.size()) {
      boolean needed =
          tokens.get(position).kind() != SqlToken.Kind.SYMBOL
              && (tokens().at(position - 1).kind() != SqlToken.Kind.SYMBOL
                  || tokens().at(position - 1).is(")", ";"));
      tokens.set(position, tokens.get(position).withSpace(spaced || needed));
    }
  }

  public void replaceAll(String sql) {
    replace(0, tokens.size(), sql);
  }

  public void append(String sql) {
    int end = tokens.size();
    replace(end, end, sql);
    separate(end, !tokens().at(end).is(";"));
  }

  /** The tables that it names. */
  public List<TableSchema> tables() {
    return tables;
  }

  public void set(int position, Lexeme token) {
    tokens.set(position, token);
  }

  /** Notes how some SQL differs from what it replaces, and gives it back. */
  public Optional<String> substitute(String sql, String note) {
    substitutes.add(note);
    return Optional.of(sql);
  }

  /** Notes that the statement cannot be translated, and gives no replacement. */
  public Optional<String> giveUp(String construct) {
    obstacle = obstacle.or(() -> Optional.of(construct));
    return Optional.empty();
  }

  /** The other engine is not to get it, for the reason given. */
  public void skip(String note) {
    substitutes.add(note);
    skipped = true;
  }

  /** Makes it end in {@code \gset}. */
  public void storeRow() {
    storesRow = true;
  }

  public List<String> substitutes() {
    return List.copyOf(substitutes);
  }

  /** The construct that has no equivalent, if there is one. */
  public Optional<String> obstacle() {
    return obstacle;
  }

  public boolean isSkipped() {
    return skipped;
  }

  public boolean storesRow() {
    return storesRow;
  }
}
