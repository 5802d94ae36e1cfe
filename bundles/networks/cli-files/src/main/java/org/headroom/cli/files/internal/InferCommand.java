package org.headroom.cli.files.internal;

import static org.headroom.text.ErrorPhrases.at;
import static org.headroom.text.ErrorPhrases.checkInput;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.Observation;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.cli.JsonFields;
import org.headroom.cli.TextTable;
import org.headroom.common.Plurals;
import org.headroom.controller.Controller;
import org.headroom.controller.ControllerSetup;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.Findings;
import org.headroom.controller.LearningStage;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;
import org.headroom.topology.ImportRules;
import org.headroom.topology.InputBytes;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.NetworkSource;
import org.headroom.topology.ObservationLog;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code headroom infer}. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=infer")
@CommandLine.Command(
    description = "Learn the capacities from a log of rates and congestion bits.",
    footer = {
      "%nLow and high bound the central 95%% of each belief.",
      "Services that no option names are those of the file.",
      "Example: headroom infer runtime/examples/tiny.json runtime/examples/tiny-log.jsonl"
    })
public final class InferCommand implements Command {
  private static final double TAIL = 0.025;

  private final ServiceCatalog catalog;

  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "A network file with a prior for each link. Its capacities are ignored.")
  Path file;

  @Parameters(
      index = "1",
      paramLabel = "OBSERVATIONS",
      description = "JSON Lines, or CSV with the columns round,flow,rate,congested.")
  Path observations;

  @Option(names = "--inference", paramLabel = "CHOICE", description = "As NAME or NAME:key=value.")
  @Nullable ServiceChoice inference;

  @Option(names = "--prior", paramLabel = "CHOICE", description = "The shape of the priors.")
  @Nullable ServiceChoice prior;

  @Option(
      names = "--congestion",
      paramLabel = "CHOICE",
      description = "The congestion curve to assume.")
  @Nullable ServiceChoice congestion;

  @Option(
      names = "--flows-file",
      paramLabel = "FILE",
      description = "Take the flows from a CSV, in place of the file's own.")
  @Nullable Path flowsFile;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "For an inference that draws random numbers (default: ${DEFAULT-VALUE}).")
  long seed = 1;

  @Option(names = "--all", description = "Show every row of a long table.")
  boolean all;

  @Activate
  public InferCommand(@Reference ServiceCatalog catalog) {
    this.catalog = catalog;
  }

  @Override
  public int run(Console console) throws IOException {
    ImportRules rules = ImportRules.DEFAULTS;
    NetworkSource source =
        NetworkSource.open(
            file, flowsFile == null ? rules : rules.withFlowsFile(InputBytes.read(flowsFile)));
    checkInput(
        source.isNetworkFile(),
        "%s: a topology has no priors; make a network file of it with 'headroom convert'",
        file);
    NetworkFile read = source.file(0).withoutCapacities();
    ServiceChoices choices = choices(read);
    List<Estimate> priors = at(file.toString(), read::priors);
    ControllerSetup setup =
        new ControllerSetup(read.network(), priors, choices, seed, ControllerSetup.CONVERGE);
    List<String> notes = new ArrayList<>(source.notes());
    List<Observation> log = ObservationLog.read(InputBytes.read(observations), read, notes::add);
    if (log.isEmpty()) {
      notes.add("the log has no rounds, so the beliefs are the priors");
    }
    console.notes(notes);
    ServiceSupervisor supervisor = ServiceSupervisor.strict(catalog);
    List<String> findings = new ArrayList<>();
    List<Belief> beliefs;
    if (!log.isEmpty() && log.stream().allMatch(Observation::hasGrants)) {
      ControllerSnapshot end = replay(supervisor, setup, log);
      beliefs = end.beliefs();
      for (var found : Findings.of(end).bottlenecks()) {
        findings.add(found.describe(TextTable.rate(found.capacity(), read.units())));
      }
    } else {
      beliefs = LearningStage.infer(supervisor, setup, log);
    }
    ServiceChoice used =
        catalog.select(ServiceKind.INFERENCE, choices.get(ServiceKind.INFERENCE)).choice();
    if (console.json()) {
      JsonFields links = new JsonFields();
      for (int link = 0; link < beliefs.size(); link++) {
        links.put(read.network().linkIds().get(link), summary(beliefs.get(link)));
      }
      console.printJson(
          new JsonFields()
              .put("links", links)
              .put("findings", findings)
              .put("rounds", log.size())
              .put("inference", used)
              .put("counts", supervisor.counts())
              .put("notes", notes));
    } else {
      IntFunction<List<String>> row = link -> row(read, link, priors.get(link), beliefs.get(link));
      new TextTable(1, "link", "prior", "mean", "sd", "low", "high")
          .print(console, beliefs.size(), all, row);
      String rounds = Plurals.count(log.size(), "round");
      console.println(used + " on " + rounds + "; low to high is the central 95%");
      findings.forEach(console::println);
      supervisor.counts().forEach((event, times) -> console.println(event + ": " + times));
    }
    return 0;
  }

  /** The options over the file's own. */
  private ServiceChoices choices(NetworkFile read) {
    Map<ServiceKind, ServiceChoice> choices =
        new TreeMap<>(ServiceChoices.parse(read.serving().services()).learning().choices());
    Optional.ofNullable(inference).ifPresent(given -> choices.put(ServiceKind.INFERENCE, given));
    Optional.ofNullable(prior).ifPresent(given -> choices.put(ServiceKind.PRIOR, given));
    Optional.ofNullable(congestion).ifPresent(given -> choices.put(ServiceKind.CONGESTION, given));
    choices.forEach(catalog::select);
    return new ServiceChoices(choices);
  }

  /** A log with grants is a controller's record. Going through it likewise gives its beliefs. */
  private static ControllerSnapshot replay(
      ServiceSupervisor supervisor, ControllerSetup setup, List<Observation> log) {
    Controller controller =
        Controller.start(supervisor, setup.with(log.get(0).network(), setup.estimates()));
    for (int round = 0; round < log.size(); round++) {
      controller.observe(log.get(round), log.get(Math.min(round + 1, log.size() - 1)).network());
    }
    return controller.snapshot();
  }

  /** The numbers that are shown of a belief, by name. */
  private static Map<String, Double> summary(Belief belief) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    numbers.put("mean", belief.mean());
    numbers.put("sd", belief.sd());
    numbers.put("low", belief.quantile(TAIL));
    numbers.put("high", belief.quantile(1 - TAIL));
    return numbers;
  }

  private static List<String> row(NetworkFile read, int link, Estimate prior, Belief belief) {
    List<String> cells = new ArrayList<>();
    cells.add(read.network().linkIds().get(link));
    cells.add(TextTable.rate(prior.mean(), read.units()));
    summary(belief).values().forEach(rate -> cells.add(TextTable.rate(rate, read.units())));
    return cells;
  }
}
