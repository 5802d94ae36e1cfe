package org.headroom.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.headroom.controller.Catalog;
import org.headroom.controller.Kind;
import org.headroom.controller.Offer;
import org.headroom.controller.Setting;

/** The installed services as JSON, for {@code services --json} and for the server alike. */
public final class CatalogJson {
  private CatalogJson() {}

  public static void write(Catalog catalog, JsonGenerator json) throws IOException {
    json.writeStartObject();
    for (Kind kind : Kind.values()) {
      json.writeArrayFieldStart(kind.toString());
      List<Offer> offers = catalog.offers(kind);
      for (int i = 0; i < offers.size(); i++) {
        write(offers.get(i), i == 0, json);
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private static void write(Offer offer, boolean isDefault, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", offer.name());
    json.writeStringField("bundle", offer.bundle());
    json.writeStringField("version", offer.version());
    json.writeStringField("pid", offer.pid());
    json.writeBooleanField("default", isDefault);
    json.writeBooleanField("partitioned", offer.partitioned());
    json.writeStringField("summary", offer.summary());
    json.writeArrayFieldStart("settings");
    for (Setting setting : offer.settings()) {
      json.writeStartObject();
      json.writeStringField("name", setting.name());
      json.writeStringField("type", setting.type());
      json.writeStringField(
          "default", offer.configured().getOrDefault(setting.name(), setting.defaultValue()));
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
