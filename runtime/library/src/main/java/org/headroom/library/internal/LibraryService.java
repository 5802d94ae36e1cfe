package org.headroom.library.internal;

import java.util.List;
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
  public List<String> retired() {
    Provides provides = factory.getClass().getAnnotation(Provides.class);
    return provides == null ? List.of() : List.of(provides.retired());
  }

  @Override
  public String wraps() {
    Provides provides = factory.getClass().getAnnotation(Provides.class);
    return provides == null ? "" : provides.wraps();
  }
}
