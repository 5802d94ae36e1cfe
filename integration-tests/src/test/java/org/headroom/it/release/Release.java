package org.headroom.it.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.it.support.Headroom;

/** The files that release 1.0.0 made. The script {@code record} beside them shows how. */
public final class Release {
  public static final Path FILES =
      Headroom.ROOT.resolve("integration-tests/src/test/resources/release-1.0.0");

  /** Allows for another order of additions, and for another JDK's rounding. */
  private static final double TOLERANCE = 1e-6;

  private Release() {}

  static JsonNode json(String file) throws IOException {
    return Headroom.JSON.readTree(FILES.resolve(file).toFile());
  }

  /** Copies one of the folders to where a test may write to it. */
  static Path copy(String folder, Path into) throws IOException {
    try (Stream<Path> files = Files.walk(FILES.resolve(folder))) {
      for (Path file : files.toList()) {
        Files.copy(file, into.resolve(FILES.relativize(file)));
      }
    }
    return into.resolve(folder);
  }

  /** Requires each field of the release's answer, with its value. Later releases may add fields. */
  static void assertKeeps(JsonNode now, JsonNode then, String place) {
    assertThat(now.getNodeType()).as(place).isEqualTo(then.getNodeType());
    if (then.isObject()) {
      for (Map.Entry<String, JsonNode> field : then.properties()) {
        assertKeeps(now.path(field.getKey()), field.getValue(), place + "/" + field.getKey());
      }
    } else if (then.isArray()) {
      assertThat(now).as(place).hasSameSizeAs(then);
      for (int i = 0; i < then.size(); i++) {
        assertKeeps(now.get(i), then.get(i), place + "/" + i);
      }
    } else if (then.isNumber()) {
      double value = then.doubleValue();
      assertThat(now.doubleValue())
          .as(place)
          .isCloseTo(value, within(TOLERANCE * Math.max(1, Math.abs(value))));
    } else {
      assertThat(now.toString()).as(place).isEqualTo(then.toString());
    }
  }
}
