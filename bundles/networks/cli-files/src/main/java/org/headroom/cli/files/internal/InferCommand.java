package org.headroom.cli.files.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.Observation;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.cli.TextTable;
import org.headroom.controller.ControllerSetup;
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
  ServiceChoice inference = ServiceChoice.DEFAULT;

  @Option(names = "--prior", paramLabel = "CHOICE", description = "The shape of the priors.")
  ServiceChoice prior = ServiceChoice.DEFAULT;

  @Option(
      names = "--congestion",
      paramLabel = "CHOICE",
      description = "The congestion curve to assume.")
  ServiceChoice congestion = ServiceChoice.DEFAULT;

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
    ServiceChoices choices =
        new ServiceChoices(
            Map.of(
                ServiceKind.INFERENCE,
                inference,
                ServiceKind.PRIOR,
                prior,
                ServiceKind.CONGESTION,
                congestion));
    choices.choices().forEach(catalog::select);
    NetworkSource source =
        NetworkSource.open(
            file,
            flowsFile == null
                ? ImportRules.DEFAULTS
                : ImportRules.DEFAULTS.withFlowsFile(InputBytes.read(flowsFile)));
    if (!source.isNetworkFile()) {
      throw new BadInputException(
          file + ": a topology has no priors; make a network file of it with 'headroom convert'");
    }
    NetworkFile read = source.file(0).withoutCapacities();
    ControllerSetup setup =
        new ControllerSetup(read.network(), priors(read), choices, seed, ControllerSetup.CONVERGE);
    List<String> notes = new ArrayList<>(source.notes());
    List<Observation> log = ObservationLog.read(InputBytes.read(observations), read, notes::add);
    if (log.isEmpty()) {
      notes.add("the log has no rounds, so the beliefs are the priors");
    }
    ResultFormats.notes(console, notes);
    ServiceSupervisor supervisor = ServiceSupervisor.strict(catalog);
    List<Belief> beliefs = LearningStage.infer(supervisor, setup, log);
    String used = catalog.select(ServiceKind.INFERENCE, inference).choice().toString();
    if (console.json()) {
      console.printJson(
          json -> {
            json.writeStartObject();
            write(json, read.network().linkIds(), beliefs);
            json.writeNumberField("rounds", log.size());
            json.writeStringField("inference", used);
            json.writeObjectFieldStart("counts");
            for (Map.Entry<String, Long> count : supervisor.counts().entrySet()) {
              json.writeNumberField(count.getKey(), count.getValue());
            }
            json.writeEndObject();
            ResultFormats.notes(json, notes);
            json.writeEndObject();
          });
    } else {
      print(console, read, setup.estimates(), beliefs);
      console
          .out()
          .println(
              Console.printable(used)
                  + " on "
                  + log.size()
                  + (log.size() == 1 ? " round" : " rounds")
                  + "; low to high is the central 95%");
      supervisor
          .counts()
          .forEach(
              (event, times) -> console.out().println(Console.printable(event) + ": " + times));
    }
    return 0;
  }

  private List<Estimate> priors(NetworkFile read) {
    try {
      return read.priors();
    } catch (BadInputException e) {
      throw e.at(file.toString());
    }
  }

  private static void write(JsonGenerator json, List<String> links, List<Belief> beliefs)
      throws IOException {
    json.writeObjectFieldStart("links");
    for (int link = 0; link < links.size(); link++) {
      Belief belief = beliefs.get(link);
      json.writeObjectFieldStart(links.get(link));
      json.writeNumberField("mean", belief.mean());
      json.writeNumberField("sd", belief.sd());
      json.writeNumberField("low", belief.quantile(TAIL));
      json.writeNumberField("high", belief.quantile(1 - TAIL));
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private void print(
      Console console, NetworkFile read, List<Estimate> priors, List<Belief> beliefs) {
    ResultFormats.table(
        console,
        new TextTable(1, "link", "prior", "mean", "sd", "low", "high"),
        beliefs.size(),
        all,
        link -> {
          Belief belief = beliefs.get(link);
          Stream<String> numbers =
              DoubleStream.of(
                      priors.get(link).mean(),
                      belief.mean(),
                      belief.sd(),
                      belief.quantile(TAIL),
                      belief.quantile(1 - TAIL))
                  .mapToObj(rate -> TextTable.rate(rate, read.units()));
          return Stream.concat(Stream.of(read.network().linkIds().get(link)), numbers)
              .toArray(String[]::new);
        });
  }
}
