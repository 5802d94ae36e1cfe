package org.headroom.cli.study.internal;

import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.headroom.api.BadInputException;
import org.headroom.api.CongestionCurve;
import org.headroom.api.service.CongestionModel;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.ExperimentFile;
import org.headroom.experiment.OutputFiles;
import org.headroom.experiment.ResultFolder;
import org.headroom.experiment.Results;
import org.headroom.experiment.ResultsManifest;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.headroom.report.Reproduction;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code headroom reproduce}. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=reproduce")
@CommandLine.Command(
    description = "Rerun every experiment of the paper, and set the results beside its numbers.",
    footer =
        "%nThe experiments are the files experiments/paper-*.yaml. If it is stopped, the same command goes on from there. For a quick look, add --runs 2.")
public final class ReproduceCommand implements Command {
  private static final List<String> PARTS = List.of("links", "errors", "sizes", "routes");

  private record Printed(String report, List<Reproduction.Check> claims) {}

  private final ServiceCatalog catalog;
  private final BundleContext context;
  private final BiFunction<CongestionCurve, Map<String, Double>, Map<String, Double>> meanField;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the report, the figures and each experiment's results.")
  private Path out = Path.of("");

  @Mixin private ExperimentOverrides overrides = new ExperimentOverrides();

  @Mixin private ExecutionOptions execution = new ExecutionOptions();

  @Activate
  public ReproduceCommand(
      @Reference ServiceCatalog catalog,
      BundleContext context,
      @Reference(target = "(headroom.model=mean-field)")
          BiFunction<CongestionCurve, Map<String, Double>, Map<String, Double>> meanField) {
    this.catalog = catalog;
    this.context = context;
    this.meanField = meanField;
  }

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    List<Experiment> experiments = PARTS.stream().map(this::shipped).toList();
    OutputFiles.folder(out);
    refuseOthersFiles();
    List<Results> results = new ArrayList<>();
    Map<String, String> software = new TreeMap<>();
    try (ExperimentExecutor executor =
        new ExperimentExecutor(
            catalog, context, console, execution, ExperimentExecutor.Sharing.RUNS)) {
      for (int part = 0; part < PARTS.size(); part++) {
        ResultsManifest manifest = executor.manifest(experiments.get(part));
        software.putAll(manifest.software());
        results.add(executor.runInto(out.resolve(PARTS.get(part)), manifest));
      }
    }
    ServiceChoice assumed = experiments.get(0).cells().get(0).service(ServiceKind.CONGESTION);
    ConfiguredService service = catalog.select(ServiceKind.CONGESTION, assumed);
    CongestionModel model =
        service.factory(CongestionModel.Factory.class).create(service.context());
    CongestionCurve curve = CongestionCurve.of(model::logOdds);
    Reproduction findings = new Reproduction(results, question -> meanField.apply(curve, question));
    OutputFiles.write(out, findings.files(software), execution.overwrite);
    print(findings.checks(), console);
    console.note("Report: " + out.resolve(ResultFolder.REPORT));
    return 0;
  }

  private Experiment shipped(String part) {
    Path folder = Path.of(System.getProperty("headroom.home", ""), "experiments");
    ExperimentFile file = new ExperimentFile(folder.resolve("paper-" + part + ".yaml"));
    return overrides.applyTo(file.design(), List.of()).resolve(catalog);
  }

  /** The report is written last, so beside unfinished experiments it would be about other runs. */
  private void refuseOthersFiles() {
    boolean finished =
        PARTS.stream().allMatch(part -> Files.exists(out.resolve(part).resolve(ResultFolder.RUNS)));
    for (String name :
        List.of(ResultFolder.REPORT, ResultFolder.FIGURES, "claims.csv", "surfaces.csv")) {
      if (!finished && !execution.overwrite && Files.exists(out.resolve(name))) {
        throw new BadInputException(
            "%s: it already holds %s; name another --out, or add --overwrite to replace it"
                .formatted(out, name));
      }
    }
  }

  private void print(List<Reproduction.Check> checks, Console console) throws IOException {
    if (console.json()) {
      Printed printed = new Printed(out.resolve(ResultFolder.REPORT).toString(), checks);
      console.printJson(json -> new JsonMapper().writeValue(json, printed));
      return;
    }
    String last = "";
    for (Reproduction.Check check : checks) {
      if (!check.paper().equals(last)) {
        last = check.paper();
        console.out().println(last);
      }
      String word = check.agrees() ? "agrees" : "DIFFERS";
      console.out().printf("  spread %-5s %-8s %s%n", check.spread(), word, check.ours());
    }
    console.out().flush();
  }
}
