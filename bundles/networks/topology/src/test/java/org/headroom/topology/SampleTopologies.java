package org.headroom.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One small network in every format, and short ways to read text. */
final class SampleTopologies {
  /** The samples of the formats stand beside the tests of their readers. */
  static final Path FILES = Path.of("../formats/src/test/resources");

  static final String NETWORK =
      """
      {
        "format": 1,
        "links": [
          {"id": "a-b", "capacity": 92, "prior": {"mean": 100, "sd": 34}},
          {"id": "b-c", "capacity": 61, "prior": {"mean": 50, "sd": 17}}
        ],
        "flows": [
          {"id": "backup", "route": ["a-b", "b-c"]},
          {"id": "video", "route": ["b-c"], "weight": 2, "alpha": 1, "min": 1, "max": 25}
        ]
      }
      """;

  static final String YAML =
      """
      # The same network.
      format: 1
      links:
        - id: a-b
          capacity: 92
          prior: {mean: 100, sd: 34}
        - {id: &last b-c, capacity: 61, prior: {mean: 50, sd: 17}}
      flows:
        - &first {id: backup, route: [a-b, *last]}
        - {<<: *first, id: video, route: [b-c], weight: 2, min: 1, max: 25}
      """;

  static final String GML = text("samples/line.gml");

  static final String SNDLIB = text("samples/sndlib.txt");

  static final String REPETITA = text("samples/line.graph");

  private SampleTopologies() {}

  static InputBytes input(String text) {
    return new InputBytes("sample", text.getBytes(UTF_8));
  }

  static String text(String path) {
    return new String(resource(path).content(), UTF_8);
  }

  static InputBytes resource(String path) {
    try {
      return InputBytes.read(FILES.resolve(path));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static NetworkSource open(String text) {
    return open(text, ImportRules.DEFAULTS);
  }

  static NetworkSource open(String text, ImportRules rules) {
    return NetworkSource.open(input(text), rules);
  }

  static ImportRules flows(String table) {
    return ImportRules.DEFAULTS.withFlowsFile(new InputBytes("flows", table.getBytes(UTF_8)));
  }

  static NetworkFile parse(String text) {
    return NetworkFile.parse(text.getBytes(UTF_8), InputLimits.FILES);
  }

  static String json(NetworkFile file) throws IOException {
    StringWriter out = new StringWriter();
    file.writeJson(out);
    return out.toString();
  }

  static List<Integer> counts(FileInventory held, String... keys) {
    Map<String, Integer> byKey = new HashMap<>();
    held.counts().forEach(count -> byKey.put(count.key(), (int) count.value()));
    return Stream.of(keys).map(byKey::get).toList();
  }

  static List<String> route(NetworkFile file, String flow) {
    return RoundWriter.route(file.network(), file.network().flow(flow));
  }
}
