package org.headroom.it.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.headroom.it.support.Headroom;

/** The OpenAPI file as a judge of answers. A field that it does not describe is a fault too. */
final class OpenApi {
  static final Path FILE =
      Headroom.ROOT.resolve("bundles/live/server/src/main/resources/openapi.yaml");
  private static final JsonNode AS_WRITTEN = read();
  private static final JsonNode DOCUMENT = close(AS_WRITTEN.deepCopy());
  private static final Map<JsonNode, JsonSchema> SCHEMAS = new ConcurrentHashMap<>();
  private static final List<Operation> OPERATIONS = operations();

  record Operation(String method, String template, Pattern paths, JsonNode description) {
    boolean takes(String otherMethod, String path) {
      return method.equals(otherMethod) && paths.matcher(path).matches();
    }

    /** The schemes of which one must hold; none if anyone may call it. */
    List<String> security() {
      JsonNode schemes =
          description.has("security") ? description.get("security") : DOCUMENT.get("security");
      return schemes.valueStream().map(scheme -> scheme.fieldNames().next()).toList();
    }
  }

  private OpenApi() {}

  static List<Operation> operations() {
    List<Operation> all = new ArrayList<>();
    for (Map.Entry<String, JsonNode> path : DOCUMENT.path("paths").properties()) {
      Pattern paths = Pattern.compile(path.getKey().replaceAll("\\{\\w+}", "[^/?]+") + "(\\?.*)?");
      path.getValue().properties().stream()
          .filter(entry -> entry.getValue().has("responses"))
          .forEach(
              entry ->
                  all.add(
                      new Operation(
                          entry.getKey().toUpperCase(Locale.ROOT),
                          path.getKey(),
                          paths,
                          entry.getValue())));
    }
    return all;
  }

  static void check(String method, String path, Server.Reply reply) {
    Optional<Operation> operation =
        OPERATIONS.stream().filter(one -> one.takes(method, path)).findAny();
    if (operation.isEmpty()) {
      assertThat(reply.status())
          .as("status of %s %s, which is not described", method, path)
          .isIn(401, 404, 405);
      return;
    }
    JsonNode response =
        operation
            .get()
            .description()
            .path("responses")
            .path(reply.status() < 400 ? Integer.toString(reply.status()) : "default");
    assertThat(response.isObject())
        .as("%s %s may answer %d", method, path, reply.status())
        .isTrue();
    JsonNode content =
        (response.has("$ref") ? DOCUMENT.at(response.get("$ref").asText().substring(1)) : response)
            .path("content");
    String type = reply.type().split(";", -1)[0];
    assertThat(content.isMissingNode() ? reply.text().isEmpty() : content.has(type))
        .as("%s %s may answer with '%s'", method, path, type)
        .isTrue();
    if (type.endsWith("json")) {
      assertThat(
              SCHEMAS
                  .computeIfAbsent(
                      content.path(type).path("schema"), schema -> compile(schema, DOCUMENT))
                  .validate(reply.json()))
          .as("%s %s", method, path)
          .isEmpty();
    }
  }

  /** The schema of a request's JSON body, just as the file has it. */
  static JsonSchema request(String method, String template) {
    JsonNode operation =
        AS_WRITTEN.required("paths").required(template).required(method.toLowerCase(Locale.ROOT));
    return compile(
        operation.requiredAt("/requestBody/content/application~1json/schema"), AS_WRITTEN);
  }

  private static JsonSchema compile(JsonNode schema, JsonNode document) {
    ObjectNode whole = schema.deepCopy();
    whole.set("$defs", document.at("/components/schemas"));
    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
        .getSchema(whole.toString().replace("#/components/schemas/", "#/$defs/"));
  }

  private static JsonNode read() {
    try {
      return new YAMLMapper().readTree(FILE.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static JsonNode close(JsonNode node) {
    node.forEach(OpenApi::close);
    if (node instanceof ObjectNode schema && schema.has("properties")) {
      schema.put("additionalProperties", false);
    }
    return node;
  }
}
