package dev.isodiff.cli;

import dev.isodiff.provision.Provisioner;
import dev.isodiff.provision.ServerMode;
import dev.isodiff.provision.host.Host;
import dev.isodiff.report.SpelledOutScenario;
import dev.isodiff.report.Text;
import dev.isodiff.scenario.DumpFile;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.TextFile;
import dev.isodiff.scenario.log.ServerLog;
import dev.isodiff.scenario.log.Transactions;
import dev.isodiff.scenario.paste.PasteReader;
import dev.isodiff.scenario.sql.ScenarioWriter;
import dev.isodiff.scenario.sql.StatementList;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "import",
    description = "Prints a pasted reproduction, or a server's statement log, as a clean scenario.",
    footer = {
      "Examples:",
      "  isodiff import ticket.md > ticket.sql",
      "  isodiff import general.log --list",
      "  isodiff import general.log --pick 2,2 --setup tables.sql > checkout.sql"
    })
final class ImportCommand implements Callable<Integer> {
  private static final String STANDARD_INPUT = "-";
  private static final int STATEMENTS_LISTED = 20;
  private static final int CHARACTERS_LISTED = 200;

  private final Console console;

  @Parameters(paramLabel = "FILE", description = "The file, or - for standard input.")
  private Path file = Path.of(STANDARD_INPUT);

  @Option(names = "--list", description = "List a log's distinct transactions.")
  private boolean list;

  @Option(
      names = "--pick",
      paramLabel = "N",
      split = ",",
      hideParamSyntax = true,
      description =
          "Make a session of each of these transactions of the list. One may be named twice.")
  private List<Integer> picked = new ArrayList<>();

  @Option(
      names = "--connections",
      paramLabel = "ID",
      split = ",",
      hideParamSyntax = true,
      description = "Read only these connections of a log, by the server's numbers.")
  private List<String> connections = new ArrayList<>();

  @Option(
      names = "--setup",
      paramLabel = "FILE",
      description = "Plain SQL that makes and fills the tables that a log uses.")
  private @Nullable Path setup;

  @Mixin final WrittenForOption writtenFor = new WrittenForOption();

  @Option(
      names = "--both-dialects",
      description = "Translate it, and spell out each engine's lines. This starts both servers.")
  private boolean bothDialects;

  ImportCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (list && (!picked.isEmpty() || setup != null)) {
      throw new UsageException("--list prints no scenario; leave out --pick and --setup");
    }
    boolean isPiped = file.toString().equals(STANDARD_INPUT);
    String shown = isPiped ? "<stdin>" : file.toString();
    String name =
        isPiped
            ? "imported"
            : String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    try (InputStream input = isPiped ? console.in() : Files.newInputStream(file)) {
      read(name, shown, input);
    } catch (IOException e) {
      throw TextFile.unreadable(shown, e);
    }
    return ExitStatus.OK;
  }

  private void read(String name, String shown, InputStream input) throws IOException {
    byte[] head = input.readNBytes(ServerLog.HEAD_BYTES);
    Optional<ServerLog> log = ServerLog.of(shown, head, input);
    if (log.isPresent()) {
      readLog(name, log.get());
      return;
    }
    String text =
        DumpFile.readScenario(
            shown, new SequenceInputStream(new ByteArrayInputStream(head), input));
    // One that an editor saved in another encoding.
    log = ServerLog.of(shown, text);
    if (log.isPresent()) {
      readLog(name, log.get());
    } else if (asksForALog()) {
      throw new ScriptException(
          shown,
          "this is no statement log; --list, --pick, --connections and --setup are for logs");
    } else {
      print(PasteReader.read(name, shown, "", text, writtenFor.flavor()));
    }
  }

  private boolean asksForALog() {
    return list || !picked.isEmpty() || !connections.isEmpty() || setup != null;
  }

  private void readLog(String name, ServerLog log) {
    Set<String> wanted = Set.copyOf(connections);
    List<Statement> tables =
        setup == null ? List.of() : StatementList.of(TextFile.read(setup), 1, log.dialect());
    if (list) {
      log.transactions(wanted).forEach(this::print);
    } else {
      Scenario scenario =
          picked.isEmpty()
              ? log.replay(name, wanted, tables)
              : log.pick(name, wanted, picked, tables);
      Optional<Flavor> logged =
          Flavor.all().stream()
              .filter(it -> bothDialects && it.dialect().equals(log.dialect()))
              .findFirst();
      print(writtenFor.flavor().or(() -> logged).map(scenario::writtenFor).orElse(scenario));
    }
  }

  private void print(Scenario scenario) {
    String text = ScenarioWriter.write(bothDialects ? spelledOut(scenario) : scenario);
    console.out().print(console.outIsTerminal() ? Text.visible(text) : text);
    console.tellReading(scenario);
  }

  private Scenario spelledOut(Scenario scenario) {
    if (scenario.translation().isEmpty()) {
      throw new UsageException(
          "--both-dialects: say which dialect the file is in, with --written-for");
    }
    List<Flavor> roots = Flavor.all().stream().filter(flavor -> flavor.parent().isEmpty()).toList();
    Provisioner provisioner =
        new Provisioner(ServerMode.AUTO, new Host(console.environment(), console::note));
    return SpelledOutScenario.of(
        WrittenForOption.translate(scenario, roots, List.of(), provisioner, console));
  }

  private void print(Transactions.Kind kind) {
    List<String> statements = kind.statements();
    console
        .out()
        .printf(
            "%d. %s, first on line %d%n",
            kind.number(), Text.count(kind.count(), "time"), kind.line());
    for (String sql : statements.subList(0, Math.min(statements.size(), STATEMENTS_LISTED))) {
      String cut =
          sql.length() > CHARACTERS_LISTED ? sql.substring(0, CHARACTERS_LISTED) + "..." : sql;
      console.out().println("     " + Text.visible(cut.replace('\n', ' ')));
    }
    if (statements.size() > STATEMENTS_LISTED) {
      console.out().println("     and " + (statements.size() - STATEMENTS_LISTED) + " more");
    }
  }
}
