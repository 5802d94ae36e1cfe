package org.headroom.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.controller.Catalog;

/** The stored form of a manifest. It holds no time and no path, so equal ones have equal bytes. */
final class ManifestCodec {
  private ManifestCodec() {}

  static byte[] bytes(Manifest manifest) {
    Experiment experiment = manifest.experiment();
    Protocol protocol = experiment.protocol();
    return Json.object(
        true,
        json -> {
          json.setHighestNonEscapedChar('~');
          json.writeStringField("title", protocol.title());
          json.writeStringField("description", protocol.description());
          json.writeNumberField("runs", protocol.runs());
          json.writeNumberField("seed", protocol.seed());
          json.writeStringField("trace", protocol.trace().toString());
          Json.texts(json, "software", manifest.software());
          Json.texts(json, "axes", experiment.axes());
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
          for (Conditions cell : experiment.cells()) {
            Json.texts(json, cell.settings());
          }
          json.writeEndArray();
          json.writeFieldName("seeds");
          json.writeArray(
              IntStream.range(0, protocol.runs()).mapToLong(protocol::seedOf).toArray(),
              0,
              protocol.runs());
        });
  }

  static Manifest read(Item root, Protocol protocol, Path folder, Catalog catalog) {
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
    List<Conditions> cells = new ArrayList<>();
    for (Item cell : root.get("cells").list()) {
      for (Knob file : List.of(Knob.NETWORK, Knob.FLOWS_FILE)) {
        cell.find(file.toString()).ifPresent(stored -> requireUnchanged(stored, inputs));
      }
      Draft draft = new Draft().lay(cell.fields().stream().map(Item::given).toList());
      cells.add(
          draft.resolve(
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
    return new Manifest(new Experiment(protocol, axes, cases, arms, cells), software(root));
  }

  static Map<String, String> software(Item root) {
    return root.get("software").fields().stream().collect(Collectors.toMap(Item::name, Item::text));
  }

  private static void requireUnchanged(Item stored, InputFiles inputs) {
    if (!inputs.get(stored.text()).storedAs().equals(stored.text())) {
      throw stored.error(
          stored.text() + " has changed since the manifest was written; put the original back");
    }
  }

  private static List<String> texts(Item list) {
    return list.list().stream().map(Item::text).toList();
  }
}
