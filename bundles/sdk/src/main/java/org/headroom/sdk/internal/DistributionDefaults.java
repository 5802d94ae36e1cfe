package org.headroom.sdk.internal;

import java.io.IOException;
import java.io.StringReader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.function.Predicate;
import org.headroom.api.BadInputException;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;

/** The default services and settings of a distribution, checked against the services themselves. */
final class DistributionDefaults {
  private final ServiceCatalog catalog;
  private final Predicate<String> isPackaged;
  private final Properties properties = new Properties();

  DistributionDefaults(ServiceCatalog catalog, Predicate<String> isPackaged) {
    this.catalog = catalog;
    this.isPackaged = isPackaged;
  }

  /** Takes {@code KIND=NAME:key=value,...}; the settings add to those given before. */
  void add(String option, String text, boolean isDefault) {
    try {
      String[] sides = text.split("=", 2);
      if (sides.length < 2 || sides[0].contains(":")) {
        throw new BadInputException("write KIND=NAME or KIND=NAME:key=value, as in policy=greedy");
      }
      ServiceKind kind = ServiceKind.parse(sides[0]);
      ConfiguredService service = catalog.select(kind, ServiceChoice.parse(sides[1]));
      if (!isPackaged.test(service.descriptor().bundle())) {
        throw new BadInputException(
            "it comes from %s, which no chosen feature holds; add that feature"
                .formatted(service.descriptor().bundle()));
      }
      String name = service.choice().name();
      String key = "headroom." + kind + "." + name;
      ServiceChoice merged =
          ServiceChoice.parse(name + ":" + properties.getProperty(key, ""))
              .with(service.choice().settings());
      if (!merged.settings().isEmpty()) {
        properties.setProperty(key, merged.toString().substring(name.length() + 1));
      }
      if (isDefault) {
        properties.setProperty("headroom." + kind, name);
      }
    } catch (BadInputException e) {
      throw e.at(option + " " + text);
    }
  }

  /** Adds them to a properties file, which keeps whatever else it says. */
  void store(Path file) throws IOException {
    Properties all = new Properties();
    if (Files.exists(file)) {
      all.load(new StringReader(Files.readString(file)));
    }
    all.putAll(properties);
    Files.createDirectories(file.getParent());
    try (Writer writer = Files.newBufferedWriter(file)) {
      all.store(
          writer,
          "headroom.KIND names the default service; headroom.KIND.NAME holds its settings.");
    }
  }
}
