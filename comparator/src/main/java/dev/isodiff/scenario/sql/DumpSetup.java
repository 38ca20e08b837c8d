package dev.isodiff.scenario.sql;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Dump;
import dev.isodiff.scenario.DumpFile;
import dev.isodiff.scenario.DumpSyntax;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.ScriptLimits;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.dump.CutDump;
import dev.isodiff.scenario.dump.DumpCutter;
import dev.isodiff.scenario.dump.InlineDumps;
import dev.isodiff.scenario.dump.Omissions;
import dev.isodiff.scenario.sql.Piece.Comment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns one scenario's dumps and included files into statements of its set-up. */
final class DumpSetup {
  private static final Pattern INCLUDE = Pattern.compile("--\\h*+include\\b");
  private static final Pattern SETUP_LABEL =
      Pattern.compile("(?im)^setup(?:\\[[^\\]\\n]{0,40}])?: ");

  /** A dump for one flavor, and the lines of the scenario that it takes up. */
  private record Bracketed(Flavor flavor, int firstLine, int lastLine) {}

  private final String file;
  private final Optional<Flavor> writtenFor;
  private final Omissions omissions = new Omissions();
  private final StringBuilder handwritten;

  /** By the first line of a bracketed dump, the flavors that have dumps next to it. */
  private final Map<Integer, Set<Flavor>> neighbours = new HashMap<>();

  /** The files that are being read, outermost first. */
  private final List<String> open = new ArrayList<>();

  private int files;
  private long characters;

  /** Takes the scenario's text without its dumps, and all its pieces. */
  DumpSetup(String file, String text, List<Piece> pieces, Optional<Flavor> writtenFor) {
    this.writtenFor = writtenFor;
    this.file = file;
    this.handwritten = new StringBuilder(text);
    Set<Flavor> group = new HashSet<>();
    int lastLine = -1;
    for (Bracketed each : pieces.stream().flatMap(piece -> bracketed(piece).stream()).toList()) {
      if (each.firstLine() != lastLine + 1 || group.contains(each.flavor())) {
        group = new HashSet<>();
      }
      group.add(each.flavor());
      neighbours.put(each.firstLine(), group);
      lastLine = each.lastLine();
    }
  }

  private Optional<Bracketed> bracketed(Piece piece) {
    Optional<Flavor> flavor = Optional.empty();
    if (piece instanceof Piece.Inline inline) {
      flavor = flavorOf(inline.dump());
    } else if (piece instanceof Comment comment && comment.text().contains("include")) {
      flavor = includeIn(file, comment).flatMap(directive -> directive.target().flavor());
    }
    return flavor.map(it -> new Bracketed(it, piece.firstLine(), piece.lastLine()));
  }

  private static Optional<Directive> includeIn(String file, Comment comment) {
    return Directive.in(file, comment).filter(it -> it.kind() == Directive.Kind.INCLUDE);
  }

  private Optional<Flavor> flavorOf(InlineDumps.Found dump) {
    return dump.brackets().flatMap(name -> Target.read(file, dump.firstLine(), name).flavor());
  }

  /** What was left out, in sentences. */
  Optional<String> omissions() {
    return omissions.summary();
  }

  List<DialectSql> read(InlineDumps.Found found) {
    int line = found.firstLine();
    Optional<Flavor> flavor = flavorOf(found);
    Dump dump = new Dump(Optional.empty(), List.of(), line, flavor, found.cut().dialect());
    List<Statement> statements = found.cut().statements(handwritten.toString(), omissions);
    return addressed(
        statements.stream().map(it -> found.ownSession() ? it.in(dump) : it).toList(),
        takers(flavor, line));
  }

  List<DialectSql> include(Directive directive) {
    Optional<Flavor> flavor = directive.target().flavor();
    return include(file, directive, directive.line(), flavor, takers(flavor, directive.line()));
  }

  /** A flavor takes its parent's dump, unless one of its own stands next to that. */
  private List<Flavor> takers(Optional<Flavor> flavor, int line) {
    Set<Flavor> named = neighbours.getOrDefault(line, Set.of());
    return Flavor.all().stream()
        .filter(
            it ->
                flavor.isEmpty()
                    || it.equals(flavor.get())
                    || (it.inheritsFrom(flavor.get()) && !named.contains(it)))
        .toList();
  }

  /**
   * Reads an included file.
   *
   * @param includer the file that holds the directive
   * @param line the line of the scenario that leads to it
   */
  private List<DialectSql> include(
      String includer,
      Directive directive,
      int line,
      Optional<Flavor> flavor,
      List<Flavor> takers) {
    String name = directive.value().replaceFirst(";$", "").replaceFirst("^(['\"])(.*)\\1$", "$2");
    try {
      Path path = Path.of(includer).resolveSibling(name);
      String text = load(path);
      Optional<Dialect> writer = CutDump.writerOf(CutDump.headOf(text, 0));
      Dialect dialect =
          flavor
              .or(() -> writtenFor.filter(unused -> writer.isEmpty()))
              .map(Flavor::dialect)
              .orElseGet(() -> CutDump.dialectOf(text));
      if (writer.filter(it -> !it.equals(dialect)).isPresent()) {
        throw new ScriptException(
            path.toString(),
            "this is a dump of %s; change the dialect in the brackets"
                .formatted(writer.get().name()));
      }
      if (writer.isEmpty() && handwritten.length() < ScriptLimits.STATEMENT_CHARACTERS) {
        handwritten.append('\n').append(text);
      }
      Dump dump = new Dump(Optional.of(path.toString()), List.copyOf(open), line, flavor, dialect);
      open.add(path.toString());
      List<DialectSql> statements =
          writer.isEmpty() && SETUP_LABEL.matcher(text).find()
              ? readLabelled(dump, text, takers)
              : readPlain(dump, text, takers);
      open.remove(open.size() - 1);
      return statements;
    } catch (InvalidPathException e) {
      throw new ScriptException(includer, directive.line(), "not a usable path: " + e.getReason());
    } catch (ScriptException inFile) {
      throw new ScriptException(
          includer, directive.line(), "cannot include " + inFile.getMessage());
    }
  }

  private String load(Path path) {
    String shown = path.toString();
    if (Stream.concat(Stream.of(file), open.stream()).anyMatch(it -> isSameFile(it, path))) {
      throw new ScriptException(shown, "it is being read already, so the includes form a cycle");
    }
    if (++files > ScriptLimits.INCLUDED_FILES || open.size() == ScriptLimits.INCLUDE_DEPTH) {
      throw new ScriptException(
          shown,
          "the limits are %d included files, %d deep"
              .formatted(ScriptLimits.INCLUDED_FILES, ScriptLimits.INCLUDE_DEPTH));
    }
    String text = DumpFile.readIncluded(shown, path);
    characters += text.length();
    if (characters > ScriptLimits.DUMP_MEGABYTES << 20) {
      throw new ScriptException(shown, ScriptLimits.DUMPS_TOO_LARGE);
    }
    return text;
  }

  private static boolean isSameFile(String one, Path other) {
    try {
      return Files.exists(other) && Files.isSameFile(Path.of(one), other);
    } catch (IOException missing) {
      return false;
    }
  }

  private List<DialectSql> readPlain(Dump dump, String text, List<Flavor> takers) {
    String shown = dump.file().orElseThrow();
    String head = CutDump.headOf(text, 0);
    DumpCutter cutter = new DumpCutter(shown, text, dump.dialect(), 0, 1);
    List<DialectSql> all = new ArrayList<>();
    List<DumpSyntax.Entry> entries = new ArrayList<>();
    Runnable flush =
        () -> {
          CutDump cut = new CutDump(shown, dump.dialect(), head, List.copyOf(entries));
          List<Statement> statements = cut.statements(handwritten.toString(), omissions);
          all.addAll(addressed(statements.stream().map(it -> it.in(dump)).toList(), takers));
          entries.clear();
        };
    Matcher label = Label.PATTERN.matcher(text);
    while (cutter.hasMore()) {
      int line = cutter.line();
      Optional<String> comment = cutter.takeComment();
      if (comment.isEmpty()) {
        if (label.region(cutter.position(), text.length()).lookingAt()) {
          throw stepInFile(shown, line);
        }
        entries.add(cutter.takeEntry());
      } else if (INCLUDE.matcher(comment.get()).lookingAt()) {
        Comment own = new Comment(comment.get().substring(2), Piece.Form.OWN_LINE, line, line);
        Optional<Directive> inner = includeIn(shown, own);
        if (inner.isPresent()) {
          flush.run();
          all.addAll(includeInner(dump, inner.get(), takers));
        }
      }
    }
    flush.run();
    return all;
  }

  private List<DialectSql> includeInner(Dump outer, Directive directive, List<Flavor> takers) {
    Optional<Flavor> flavor = directive.target().flavor();
    return include(
        outer.file().orElseThrow(),
        directive,
        outer.line(),
        flavor.or(outer::flavor),
        takers(flavor, 0).stream().filter(takers::contains).toList());
  }

  /** Reads a set-up with lines for each dialect, which several scenarios may share. */
  private List<DialectSql> readLabelled(Dump dump, String text, List<Flavor> takers) {
    String shown = dump.file().orElseThrow();
    Slots slots = new Slots();
    int lastLine = 0;
    for (Piece piece : Splitter.split(shown, text, WrittenFor.plainDialect(writtenFor))) {
      if (piece instanceof Piece.Sql sql) {
        if (sql.label().filter(it -> !it.isSetup()).isPresent() || sql.statement().storesRow()) {
          throw stepInFile(shown, sql.firstLine());
        }
        slots.add(Label.SETUP, sql, sql.firstLine() <= lastLine + 1);
      } else if (piece instanceof Comment comment && comment.text().contains("include")) {
        includeIn(shown, comment).stream()
            .flatMap(inner -> includeInner(dump, inner, takers).stream())
            .forEach(sql -> slots.addAlone(Label.SETUP, sql));
      }
      lastLine = piece.lastLine();
    }
    List<DialectSql> all = new ArrayList<>();
    for (Slots.Slot slot : slots.all()) {
      slot.byFlavor().keySet().retainAll(takers);
      slot.byFlavor()
          .replaceAll((flavor, it) -> it.inDump().isPresent() ? it : it.in(forOne(dump, flavor)));
      if (!slot.byFlavor().isEmpty()) {
        all.add(slot.sql());
      }
    }
    return all;
  }

  private static Dump forOne(Dump dump, Flavor flavor) {
    return new Dump(
        dump.file(), dump.includers(), dump.line(), Optional.of(flavor), flavor.dialect());
  }

  private static ScriptException stepInFile(String file, int line) {
    return new ScriptException(
        file, line, "an included file is a part of the set-up; move this step into the scenario");
  }

  private static List<DialectSql> addressed(List<Statement> statements, List<Flavor> takers) {
    List<DialectSql> all = new ArrayList<>();
    for (Statement statement : statements) {
      Map<Flavor, Statement> byFlavor = new LinkedHashMap<>();
      ExecutableComments.readersOf(statement.sql()).stream()
          .filter(takers::contains)
          .forEach(flavor -> byFlavor.put(flavor, statement));
      if (!byFlavor.isEmpty()) {
        all.add(new DialectSql(byFlavor));
      }
    }
    return all;
  }
}
