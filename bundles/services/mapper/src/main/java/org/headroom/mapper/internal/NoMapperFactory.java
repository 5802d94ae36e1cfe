package org.headroom.mapper.internal;

import java.util.List;
import org.headroom.api.service.Context;
import org.headroom.api.service.Mapper;
import org.headroom.api.service.Provides;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The mapper {@code none}; see docs/learning.md. */
@Component
@Provides(name = "none", rank = 0, partitioned = true)
@Designate(ocd = NoMapperFactory.Config.class)
public final class NoMapperFactory implements Mapper.Factory {
  @ObjectClassDefinition(description = "Takes the routes as they are given")
  @interface Config {}

  @Override
  public Mapper create(Context context) {
    return (round, found, beliefs) -> List.of();
  }
}
