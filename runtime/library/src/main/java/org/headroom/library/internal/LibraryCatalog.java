package org.headroom.library.internal;

import java.util.ArrayList;
import java.util.List;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;

/** The built-in services, best first, and then the caller's own. */
public record LibraryCatalog(List<LibraryService> services) implements ServiceCatalog {
  public static final LibraryCatalog BUILT_IN = new LibraryCatalog(BuiltInServices.all());

  public LibraryCatalog with(String name, Class<?> type, Object factory) {
    if (name.isBlank()
        || !name.equals(name.strip())
        || name.contains(":")
        || Spelling.match(name, List.of(ServiceChoice.DEFAULT.name())).isPresent()) {
      throw new BadInputException(
          "a service cannot be called '%s'; give a name other than 'default', without a colon or outer spaces"
              .formatted(name));
    }
    ServiceKind kind = ServiceKind.of(type);
    LibraryService added = new LibraryService(kind, name, factory, List.of(), false);
    List<LibraryService> all = new ArrayList<>(services);
    all.replaceAll(
        known ->
            known.kind() == kind && Spelling.match(name, List.of(known.name())).isPresent()
                ? added
                : known);
    if (!all.contains(added)) {
      all.add(added);
    }
    return new LibraryCatalog(List.copyOf(all));
  }

  @Override
  public List<ServiceDescriptor> descriptors(ServiceKind kind) {
    return List.copyOf(services.stream().filter(service -> service.kind() == kind).toList());
  }
}
