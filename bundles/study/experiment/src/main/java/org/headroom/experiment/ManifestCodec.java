package org.headroom.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.registry.ServiceCatalog;
import org.headroom.simulation.Replay;

/** The stored form of a manifest. It holds no time and no path, so equal ones have equal bytes. */
final class ManifestCodec {
  private ManifestCodec() {}

  static byte[] bytes(ResultsManifest manifest) {
    Experiment experiment = manifest.experiment();
    ExperimentProtocol protocol = experiment.protocol();
    return ExactJson.ascii(
        ExactJson.object()
            .put("title", protocol.title())
            .put("description", protocol.description())
            .put("runs", protocol.runs())
            .put("seed", protocol.seed())
            .put("trace", protocol.trace().toString())
            .putPOJO("software", manifest.software())
            .putPOJO("axes", experiment.axes())
            .putPOJO("cases", experiment.cases())
            .putPOJO("arms", experiment.arms())
            .putPOJO("cells", experiment.cells().stream().map(RunConditions::settings).toList())
            .putPOJO(
                "seeds",
                IntStream.range(0, protocol.runs())
                    .mapToObj(run -> experiment.spec(experiment.index(0, 0, run)).seed())
                    .toList()));
  }

  static ResultsManifest read(
      YamlValue root, ExperimentProtocol protocol, Path folder, ServiceCatalog catalog) {
    List<String> axes = texts(root.get("axes"));
    List<List<String>> cases = root.get("cases").list().stream().map(ManifestCodec::texts).toList();
    List<Arm> arms =
        root.get("arms").list().stream()
            .map(
                arm ->
                    new Arm(
                        arm.get("label").text(),
                        arm.get("policy").text(),
                        arm.get("inference").text()))
            .toList();
    InputFiles inputs = new InputFiles(folder);
    List<RunConditions> cells = new ArrayList<>();
    for (YamlValue cell : root.get("cells").list()) {
      for (RunSetting file :
          List.of(RunSetting.NETWORK, RunSetting.FLOWS_FILE, RunSetting.TRAFFIC_MATRICES)) {
        cell.find(file.toString())
            .ifPresent(stored -> requireUnchanged(stored, stored.text(), inputs));
      }
      cell.find(RunSetting.CAPACITY_TRACE.toString())
          .ifPresent(
              stored ->
                  Replay.traceFiles(stored.text())
                      .forEach(trace -> requireUnchanged(stored, trace.getValue(), inputs)));
      RunConditionsBuilder builder =
          new RunConditionsBuilder(catalog)
              .apply(cell.fields().stream().map(YamlValue::given).toList());
      cells.add(
          builder.resolve(
              inputs,
              (given, error) -> {
                if (error != null) {
                  throw error;
                }
              }));
    }
    if (cells.isEmpty()
        || cells.size() != cases.size() * arms.size()
        || cases.stream().anyMatch(labels -> labels.size() != axes.size())) {
      throw root.get("cells")
          .error("the cells do not match the cases and the arms; use a manifest as it was written");
    }
    return new ResultsManifest(new Experiment(protocol, axes, cases, arms, cells), software(root));
  }

  static Map<String, String> software(YamlValue root) {
    return root.get("software").fields().stream()
        .collect(Collectors.toMap(YamlValue::name, YamlValue::text));
  }

  private static void requireUnchanged(YamlValue stored, String path, InputFiles inputs) {
    if (!inputs.get(path).storedAs().equals(path)) {
      throw stored.error(
          path + " has changed since the manifest was written; put the original back");
    }
  }

  private static List<String> texts(YamlValue list) {
    return list.list().stream().map(YamlValue::text).toList();
  }
}
