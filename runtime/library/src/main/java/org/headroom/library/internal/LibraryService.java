package org.headroom.library.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.headroom.api.service.Provides;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;
import org.headroom.registry.SettingDescriptor;

/**
 * A factory on the class path.
 *
 * @param declaresSettings false for a caller's own, whose settings are not known in advance
 */
record LibraryService(
    ServiceKind kind,
    String name,
    Object factory,
    List<SettingDescriptor> settings,
    boolean declaresSettings)
    implements ServiceDescriptor {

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
    return provides().map(given -> List.of(given.retired())).orElse(List.of());
  }

  @Override
  public String wraps() {
    return provides().map(Provides::wraps).orElse("");
  }

  private Optional<Provides> provides() {
    return Optional.ofNullable(factory.getClass().getAnnotation(Provides.class));
  }

  @Override
  public Map<String, String> configured() {
    return Map.of();
  }
}
