package org.headroom.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;
import org.headroom.registry.SettingDescriptor;

/** The installed services as JSON, for {@code services --json} and for the server alike. */
public final class CatalogJson {
  private CatalogJson() {}

  public static void write(ServiceCatalog catalog, JsonGenerator json) throws IOException {
    json.writeStartObject();
    for (ServiceKind kind : ServiceKind.values()) {
      json.writeArrayFieldStart(kind.toString());
      List<ServiceDescriptor> installed = catalog.descriptors(kind);
      for (int i = 0; i < installed.size(); i++) {
        write(installed.get(i), i == 0, json);
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private static void write(ServiceDescriptor descriptor, boolean isDefault, JsonGenerator json)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("name", descriptor.name());
    json.writeStringField("bundle", descriptor.bundle());
    json.writeStringField("version", descriptor.version());
    json.writeStringField("pid", descriptor.pid());
    json.writeBooleanField("default", isDefault);
    json.writeBooleanField("partitioned", descriptor.partitioned());
    json.writeStringField("summary", descriptor.summary());
    json.writeArrayFieldStart("settings");
    for (SettingDescriptor setting : descriptor.settings()) {
      json.writeStartObject();
      json.writeStringField("name", setting.name());
      json.writeStringField("type", setting.type());
      json.writeStringField(
          "default", descriptor.configured().getOrDefault(setting.name(), setting.defaultValue()));
      json.writeStringField("description", setting.description());
      if (setting.min() != null) {
        json.writeNumberField("min", setting.min());
      }
      if (setting.max() != null) {
        json.writeNumberField("max", setting.max());
      }
      if (!setting.options().isEmpty()) {
        json.writeFieldName("options");
        json.writeArray(setting.options().toArray(String[]::new), 0, setting.options().size());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }
}
