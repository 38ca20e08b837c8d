package dev.isodiff.cli;

import dev.isodiff.family.Families;
import dev.isodiff.provision.EngineSpec;
import dev.isodiff.provision.Preflight;
import dev.isodiff.provision.host.Availability;
import dev.isodiff.provision.host.Host;
import dev.isodiff.provision.url.Passwords;
import dev.isodiff.report.terminal.Style;
import dev.isodiff.report.terminal.Terminal;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "doctor",
    description = "Says how each engine would be provided here, and what is missing.",
    footer = {"Examples:", "  isodiff doctor", "  isodiff doctor -e postgres:16,mariadb:11.4"})
final class DoctorCommand implements Callable<Integer> {
  private static final int LABEL_WIDTH = 10;

  private final Console console;

  @Mixin private final EngineOptions engines = new EngineOptions(Families.defaults());

  DoctorCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    List<EngineSpec> specs = engines.specs();
    Preflight preflight = new Preflight(engines.provisioner(console));
    Terminal terminal = console.terminal();
    int width = specs.stream().mapToInt(spec -> spec.id().length()).reduce(LABEL_WIDTH, Math::max);
    terminal.line("isodiff " + Version.number(), Style.STRONG);
    terminal.paragraph(
        label("Java", width), Runtime.version() + " on " + Host.platform(), Style.PLAIN);
    terminal.paragraph(label("Cache", width), preflight.cache().text(), Style.PLAIN);
    terminal.paragraph(label("Docker", width), preflight.docker().text(), Style.PLAIN);
    terminal.blankLine();
    terminal.line("Engines", Style.STRONG);
    boolean allAvailable = true;
    for (EngineSpec spec : specs) {
      Availability finding = preflight.engine(spec);
      terminal.paragraph(
          label(spec.id(), width) + (finding.available() ? "ok       " : "MISSING  "),
          Passwords.hide(finding.text()),
          finding.available() ? Style.PLAIN : Style.BAD);
      allAvailable &= finding.available();
    }
    return allAvailable || !engines.named() ? ExitStatus.OK : ExitStatus.ENGINE_FAILED;
  }

  private static String label(String text, int width) {
    return "  " + text + " ".repeat(width - text.length() + 2);
  }
}
