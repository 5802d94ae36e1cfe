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
    json.writeStartObject();
    for (ServiceKind kind : ServiceKind.values()) {
      json.writeArrayFieldStart(kind.toString());
      for (ListedService service : services) {
        if (service.kind() == kind) {
          write(service, json);
        }
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private static void write(ListedService service, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", service.name());
    json.writeStringField("bundle", service.bundle());
    json.writeStringField("version", service.version());
    json.writeStringField("pid", service.pid());
    json.writeBooleanField("default", service.isDefault());
    json.writeBooleanField("partitioned", service.partitioned());
    json.writeStringField("summary", service.summary());
    json.writeArrayFieldStart("settings");
    for (SettingDescriptor setting : service.settings()) {
      json.writeStartObject();
      json.writeStringField("name", setting.name());
      json.writeStringField("type", setting.type());
      json.writeStringField("default", setting.defaultValue());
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
