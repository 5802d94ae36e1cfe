package org.headroom.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.registry.ServiceCatalog;

/** The stored form of a manifest. It holds no time and no path, so equal ones have equal bytes. */
final class ManifestCodec {
  private ManifestCodec() {}

  static byte[] bytes(ResultsManifest manifest) {
    Experiment experiment = manifest.experiment();
    ExperimentProtocol protocol = experiment.protocol();
    return ExactJson.object(
        true,
        json -> {
          json.setHighestNonEscapedChar('~');
          json.writeStringField("title", protocol.title());
          json.writeStringField("description", protocol.description());
          json.writeNumberField("runs", protocol.runs());
          json.writeNumberField("seed", protocol.seed());
          json.writeStringField("trace", protocol.trace().toString());
          ExactJson.texts(json, "software", manifest.software());
          ExactJson.texts(json, "axes", experiment.axes());
          json.writeArrayFieldStart("cases");
          for (List<String> labels : experiment.cases()) {
            json.writeArray(labels.toArray(String[]::new), 0, labels.size());
          }
          json.writeEndArray();
          json.writeArrayFieldStart("arms");
          for (Arm arm : experiment.arms()) {
            json.writeStartObject();
            json.writeStringField("label", arm.label());
            json.writeStringField("policy", arm.policy());
            json.writeStringField("inference", arm.inference());
            json.writeEndObject();
          }
          json.writeEndArray();
          json.writeArrayFieldStart("cells");
          for (RunConditions cell : experiment.cells()) {
            ExactJson.texts(json, cell.settings());
          }
          json.writeEndArray();
          json.writeFieldName("seeds");
          json.writeArray(
              IntStream.range(0, protocol.runs()).mapToLong(protocol::seedOf).toArray(),
              0,
              protocol.runs());
        });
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
      for (RunSetting file : List.of(RunSetting.NETWORK, RunSetting.FLOWS_FILE)) {
        cell.find(file.toString()).ifPresent(stored -> requireUnchanged(stored, inputs));
      }
      RunConditionsBuilder builder =
          new RunConditionsBuilder().lay(cell.fields().stream().map(YamlValue::given).toList());
      cells.add(
          builder.resolve(
              catalog,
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

  private static void requireUnchanged(YamlValue stored, InputFiles inputs) {
    if (!inputs.get(stored.text()).storedAs().equals(stored.text())) {
      throw stored.error(
          stored.text() + " has changed since the manifest was written; put the original back");
    }
  }

  private static List<String> texts(YamlValue list) {
    return list.list().stream().map(YamlValue::text).toList();
  }
}
