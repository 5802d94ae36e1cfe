package org.headroom.server.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

class RoutesTest {
  @Test
  void theRoutesAreThoseOfTheOpenApiFile() throws IOException {
    List<String> described = new ArrayList<>();
    try (InputStream file = getClass().getResourceAsStream("/openapi.yaml")) {
      JsonNode document = RequestFields.MAPPER.valueToTree(new Yaml().load(file));
      document
          .path("paths")
          .properties()
          .forEach(
              path ->
                  path.getValue()
                      .fieldNames()
                      .forEachRemaining(
                          method ->
                              described.add(
                                  method.toUpperCase(Locale.ROOT) + " " + path.getKey())));
    }
    described.removeIf(line -> line.startsWith("PARAMETERS"));

    // No route is called, so none needs a backend.
    assertThat(new ApiServlet(null).routes())
        .extracting(route -> route.method() + " " + String.join("/", route.template()))
        .containsExactlyInAnyOrderElementsOf(described);
  }
}
