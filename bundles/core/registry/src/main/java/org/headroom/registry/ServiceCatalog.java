package org.headroom.registry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.common.Spelling;

/** The services that are installed at this moment. */
public interface ServiceCatalog {
  /** One for each name, best first: the first is the default, the others its fallbacks. */
  List<ServiceDescriptor> descriptors(ServiceKind kind);

  /** The services of all kinds. */
  default List<ServiceDescriptor> all() {
    return Stream.of(ServiceKind.values()).flatMap(kind -> descriptors(kind).stream()).toList();
  }

  /** A line for each service that is installed but not offered, saying why. */
  default List<String> warnings() {
    return List.of();
  }

  /** Why there is no service of this name, if an installed plugin was meant to provide one. */
  default Optional<String> whyAbsent(ServiceKind kind, String name) {
    return Optional.empty();
  }

  /** Refuses an attribute that no service reads, if it looks like a slip for one that is read. */
  default void checkAttributes(Network network) {
    List<String> read = all().stream().flatMap(service -> service.attributes().stream()).toList();
    network.rules().flowAttributes().forEach((id, own) -> check("flow", id, own.keySet(), read));
    network.rules().linkAttributes().forEach((id, own) -> check("link", id, own.keySet(), read));
  }

  private static void check(String noun, String id, Set<String> names, List<String> read) {
    for (String name : names) {
      Optional<String> meant = Spelling.nearest(name, read);
      if (meant.isPresent() && !read.contains(name)) {
        throw new BadInputException(
            "%s '%s': no service reads the attribute '%s'; write '%s', or a name less like it"
                .formatted(noun, id, name, meant.get()));
      }
    }
  }

  /** Finds the service that a choice names, and checks the choice's settings. */
  default ConfiguredService select(ServiceKind kind, ServiceChoice choice) {
    List<ServiceDescriptor> installed = descriptors(kind);
    if (installed.isEmpty()) {
      throw new BadInputException("no " + kind + " is installed; add a bundle that provides one");
    }
    List<String> names = new ArrayList<>();
    installed.forEach(service -> names.add(service.name()));
    names.add(ServiceChoice.DEFAULT.name());
    String name = Spelling.match(choice.name(), names).orElse(null);
    if (name == null) {
      String cure =
          whyAbsent(kind, choice.name()).orElseGet(() -> Spelling.advice(choice.name(), names));
      throw new BadInputException("there is no " + kind + " '" + choice.name() + "'; " + cure);
    }
    int index = names.indexOf(name);
    return ConfiguredService.of(
        this, installed.get(index < installed.size() ? index : 0), choice.settings());
  }
}
