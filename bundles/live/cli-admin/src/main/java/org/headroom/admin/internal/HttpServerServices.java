package org.headroom.admin.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.headroom.admin.ServerAccess;
import org.headroom.cli.ListedService;
import org.headroom.cli.ServerServices;
import org.headroom.common.FolderLock;
import org.headroom.registry.ServiceKind;
import org.headroom.registry.SettingDescriptor;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** Reads a server's {@code /services}, for {@code headroom services}. */
@Component
public final class HttpServerServices implements ServerServices {
  /** Short, since the user may not know that a suspended server is being asked. */
  private static final Duration DEADLINE = Duration.ofSeconds(10);

  @Override
  public boolean isRunning(Path data) throws IOException {
    return FolderLock.isHeld(data);
  }

  @Override
  public List<ListedService> list(Path data, @Nullable URI url) throws IOException {
    JsonNode all = new ServerAccess(data, url).connect(DEADLINE).get("services");
    return Stream.of(ServiceKind.values())
        .flatMap(kind -> all.path(kind.toString()).valueStream().map(json -> service(kind, json)))
        .toList();
  }

  private static ListedService service(ServiceKind kind, JsonNode json) {
    return new ListedService(
        kind,
        json.path("name").asText(),
        json.path("bundle").asText(),
        json.path("version").asText(),
        json.path("pid").asText(),
        json.path("default").asBoolean(),
        json.path("partitioned").asBoolean(),
        json.path("summary").asText(),
        json.path("settings").valueStream().map(HttpServerServices::setting).toList());
  }

  private static SettingDescriptor setting(JsonNode json) {
    return new SettingDescriptor(
        json.path("name").asText(),
        json.path("type").asText(),
        json.path("description").asText(),
        json.path("default").textValue(),
        json.has("min") ? json.path("min").asDouble() : null,
        json.has("max") ? json.path("max").asDouble() : null,
        json.path("options").valueStream().map(JsonNode::asText).toList());
  }
}
