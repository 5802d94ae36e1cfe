package org.headroom.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.headroom.registry.ServiceKind;
import org.headroom.registry.SettingDescriptor;

/** The installed services as JSON, for {@code services --json} and for the server alike. */
public final class CatalogJson {
  private CatalogJson() {}

  public static void write(List<ListedService> services, JsonGenerator json) throws IOException {
    JsonFields byKind = new JsonFields();
    for (ServiceKind kind : ServiceKind.values()) {
      byKind.put(
          kind.toString(),
          services.stream().filter(one -> one.kind() == kind).map(CatalogJson::of).toList());
    }
    byKind.write(json);
  }

  private static JsonFields of(ListedService service) {
    return new JsonFields()
        .put("name", service.name())
        .put("bundle", service.bundle())
        .put("version", service.version())
        .put("pid", service.pid())
        .put("default", service.isDefault())
        .put("partitioned", service.partitioned())
        .put("summary", service.summary())
        .put("settings", service.settings().stream().map(CatalogJson::of).toList());
  }

  private static JsonFields of(SettingDescriptor setting) {
    return new JsonFields()
        .put("name", setting.name())
        .put("type", setting.type())
        .put("default", setting.defaultValue())
        .put("description", setting.description())
        .putIfAny("min", setting.min())
        .putIfAny("max", setting.max())
        .putIfAny("options", setting.options());
  }
}
