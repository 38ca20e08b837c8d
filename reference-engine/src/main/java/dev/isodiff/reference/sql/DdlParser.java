package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.DdlStatement.RelationKind;
import dev.isodiff.reference.sql.tree.Option;
import dev.isodiff.reference.sql.tree.Query;
import dev.isodiff.reference.sql.tree.SortKey;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Hands CREATE, ALTER and DROP to the parser for their kind of object, and reads the short ones
 * itself.
 */
final class DdlParser {
  /** The first word of every other kind of object. */
  private static final Set<String> OTHER_OBJECTS =
      Keywords.words(
          """
          access aggregate assertion cast collation constraint conversion database default domain
          event foreign group language large materialized operator owned policy
          procedural procedure publication recursive role routine rule schema server statistics
          subscription system tablespace text transform trigger trusted type user
          """);

  private static final Set<String> TEMPORARY_WORDS = Keywords.words("global local temp temporary");
  private static final Set<String> RELATION_KINDS = Keywords.words("index sequence table view");
  private static final Set<String> EXTENSION_OPTIONS =
      Keywords.words("cascade from schema version");
  private static final Set<String> UNALTERABLE = Keywords.words("extension function index view");

  private DdlParser() {}

  static DdlStatement create(Tokens in) {
    boolean orReplace = in.acceptPhrase("or", "replace");
    boolean unlogged = persistence(in);
    if (!unlogged && (in.at("trigger") || in.at("constraint", "trigger"))) {
      return TriggerParser.create(in, orReplace);
    }
    if (!unlogged && (in.at("function") || in.at("procedure"))) {
      return FunctionParser.create(in, orReplace);
    }
    if (!unlogged && !orReplace && (in.at("type") || in.at("domain"))) {
      return in.either("type", "domain")
          ? UserTypeParser.createType(in)
          : UserTypeParser.createDomain(in);
    }
    refuseOtherObjects(in, "CREATE ");
    if (in.accept("view")) {
      if (unlogged) {
        throw new Unsupported("unlogged views");
      }
      return view(in, orReplace);
    }

    if (orReplace) {
      throw in.unexpected();
    }
    if (!unlogged && in.accept("extension")) {
      return extension(in);
    }
    if (!unlogged && (in.at("unique") || in.at("index"))) {
      return index(in);
    }
    return in.either("table", "sequence")
        ? CreateTableParser.createTable(in)
        : SequenceParser.create(in);
  }

  /** Reads UNLOGGED, and tells whether it was there. */
  static boolean persistence(Tokens in) {
    if (in.atAny(TEMPORARY_WORDS)) {
      throw new Unsupported("temporary tables");
    }
    return in.accept("unlogged");
  }

  static DdlStatement alter(Tokens in) {
    if (in.accept("type")) {
      return UserTypeParser.alterType(in);
    }
    refuseOtherObjects(in, "ALTER ");
    in.refuseAny("ALTER ", UNALTERABLE);
    return in.either("table", "sequence")
        ? AlterTableParser.alterTable(in)
        : SequenceParser.alter(in);
  }

  static DdlStatement drop(Tokens in) {
    if (in.at("function") || in.at("procedure")) {
      return FunctionParser.drop(in);
    }
    if (in.accept("trigger")) {
      return TriggerParser.drop(in);
    }
    if (in.at("type") || in.at("domain")) {
      return UserTypeParser.drop(in, in.either("domain", "type"));
    }
    refuseOtherObjects(in, "DROP ");
    if (in.accept("extension")) {
      boolean ifExists = OptionParser.ifExists(in);
      return new DdlStatement.DropExtension(
          in.list(NameParser::name), ifExists, OptionParser.cascade(in));
    }
    RelationKind kind =
        RelationKind.valueOf(in.take(in.atAny(RELATION_KINDS)).toUpperCase(Locale.ROOT));
    boolean concurrently = kind == RelationKind.INDEX && in.accept("concurrently");
    boolean ifExists = OptionParser.ifExists(in);
    return new DdlStatement.Drop(
        kind, in.list(NameParser::relation), ifExists, OptionParser.cascade(in), concurrently);
  }

  static DdlStatement reindex(Tokens in) {
    if (!(in.at("table") || in.at("index")) || in.peek(1).is("concurrently")) {
      throw new Unsupported("REINDEX with options, CONCURRENTLY, or of more than a table");
    }
    return new DdlStatement.Reindex(in.either("table", "index"), NameParser.relation(in));
  }

  static DdlStatement truncate(Tokens in) {
    in.accept("table");
    List<String> tables = in.list(NameParser::relationWithInheritance);
    boolean restart =
        !in.acceptPhrase("continue", "identity") && in.acceptPhrase("restart", "identity");
    return new DdlStatement.Truncate(tables, restart, OptionParser.cascade(in));
  }

  private static void refuseOtherObjects(Tokens in, String verb) {
    in.refuse("materialized views", "materialized");

    in.refuseAny(verb, OTHER_OBJECTS);
  }

  private static DdlStatement extension(Tokens in) {
    boolean ifNotExists = OptionParser.ifNotExists(in);
    String name = NameParser.name(in);
    in.acceptPairedOrNot("with");
    in.refuseAny("CREATE EXTENSION ... ", EXTENSION_OPTIONS);
    return new DdlStatement.CreateExtension(name, ifNotExists);
  }

  private static DdlStatement view(Tokens in, boolean orReplace) {
    String name = NameParser.relation(in);
    List<String> columns = NameParser.optionalColumns(in);
    in.refuse("options of views", "with");
    in.expect("as");
    Query query = QueryParser.query(in);
    in.refuse("WITH CHECK OPTION", "with");
    return new DdlStatement.CreateView(name, orReplace, columns, query);
  }

  private static DdlStatement index(Tokens in) {
    boolean unique = in.accept("unique");
    in.expect("index");
    boolean concurrently = in.accept("concurrently");
    boolean ifNotExists = OptionParser.ifNotExists(in);
    String name = ifNotExists ? NameParser.name(in) : NameParser.optionalName(in);
    in.expect("on");
    String table = NameParser.relationWithInheritance(in);
    String method = in.accept("using") ? NameParser.name(in) : "btree";
    List<SortKey> keys = in.parenthesizedList(SortParser::indexKey);
    List<String> include =
        in.accept("include") ? in.parenthesizedList(DdlParser::includedColumn) : List.of();
    boolean nullsNotDistinct = OptionParser.nullsNotDistinct(in);
    List<Option> options = OptionParser.withParameters(in);
    in.refuse("tablespaces", "tablespace");
    return new DdlStatement.CreateIndex(
        name,
        ifNotExists,
        unique,
        concurrently,
        table,
        method,
        keys,
        include,
        nullsNotDistinct,
        options,
        ExpressionParser.after(in, "where"));
  }

  /** The grammar allows a whole index key here. */
  private static String includedColumn(Tokens in) {
    if (in.peek().isName() && (in.peek(1).is(",") || in.peek(1).is(")"))) {
      return NameParser.name(in);
    }
    SortParser.indexKey(in);
    throw in.at(",") || in.at(")")
        ? new Unsupported("more than a column's name in INCLUDE")
        : in.unexpected();
  }
}
