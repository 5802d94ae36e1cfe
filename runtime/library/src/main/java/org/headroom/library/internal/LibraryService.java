package org.headroom.library.internal;

import java.util.List;
import java.util.Map;
import org.headroom.api.BadInputException;
import org.headroom.api.service.Provides;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;
import org.headroom.registry.SettingDescriptor;

/**
 * A factory on the class path.
 *
 * @param builtIn false for a caller's own, whose settings are not known in advance
 */
record LibraryService(
    ServiceKind kind,
    String name,
    Object factory,
    List<SettingDescriptor> settings,
    boolean builtIn)
    implements ServiceDescriptor {
  static ServiceKind kindOf(Class<?> type) {
    for (ServiceKind kind : ServiceKind.values()) {
      if (kind.factoryType().isAssignableFrom(type)) {
        return kind;
      }
    }
    throw new BadInputException(
        type.getName() + " is no kind of service; give an interface such as Policy.Factory.class");
  }

  /** Nothing is registered again, so the factory alone tells two services apart. */
  @Override
  public long serial() {
    return System.identityHashCode(factory);
  }

  @Override
  public String bundle() {
    return factory.getClass().getName();
  }

  @Override
  public String version() {
    return "";
  }

  @Override
  public boolean partitioned() {
    return false;
  }

  @Override
  public String summary() {
    return "";
  }

  @Override
  public List<String> retired() {
    Provides provides = factory.getClass().getAnnotation(Provides.class);
    return provides == null ? List.of() : List.of(provides.retired());
  }

  @Override
  public Map<String, String> configured() {
    return Map.of();
  }
}
