package org.headroom.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import org.headroom.cli.CatalogJson;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.controller.Catalog;
import org.headroom.controller.Kind;
import org.headroom.controller.Offer;
import org.headroom.controller.Setting;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;

/** {@code headroom services}. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=services")
@CommandLine.Command(
    description = "List the installed services and their settings.",
    footer =
        "%nChoose one as NAME or NAME:key=value,key=value, as in --policy mean-field:gamma=0.99.")
public final class ServicesCommand implements Command {
  private final Catalog catalog;

  @Activate
  public ServicesCommand(@Reference Catalog catalog) {
    this.catalog = catalog;
  }

  @Override
  public int run(Console console) throws IOException {
    catalog.warnings().forEach(console::warn);
    if (console.json()) {
      console.printJson(json -> CatalogJson.write(catalog, json));
      return 0;
    }
    for (Kind kind : Kind.values()) {
      console.out().println(kind);
      List<Offer> offers = catalog.offers(kind);
      for (int i = 0; i < offers.size(); i++) {
        print(offers.get(i), i == 0, console.out());
      }
      console.out().println();
    }
    return 0;
  }

  private static void print(Offer offer, boolean isDefault, PrintWriter out) {
    String origin = offer.bundle() + " " + offer.version();
    out.println(
        Console.printable(
            "  " + offer.name() + (isDefault ? " (default)" : "") + "  [" + origin + "]"));
    if (!offer.summary().isEmpty()) {
      out.println(Console.printable("      " + offer.summary()));
    }
    for (Setting setting : offer.settings()) {
      String value = offer.configured().getOrDefault(setting.name(), setting.defaultValue());
      String options =
          setting.options().isEmpty() ? "" : " (" + String.join(", ", setting.options()) + ")";
      out.println(
          Console.printable(
              "      %-24s %s%s"
                  .formatted(
                      setting.name() + "=" + (value == null ? "" : value),
                      setting.description(),
                      options)));
    }
  }
}
