package org.headroom.mapper.internal;

import org.headroom.api.service.Context;
import org.headroom.api.service.Mapper;
import org.headroom.api.service.Provides;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The mapper {@code cuts}; see docs/learning.md. */
@Component
@Provides(name = "cuts", rank = 100, partitioned = true)
@Designate(ocd = CutsFactory.Config.class)
public final class CutsFactory implements Mapper.Factory {
  @ObjectClassDefinition(description = "Takes flows that are cut short together to share a link")
  @interface Config {}

  @Override
  public Mapper create(Context context) {
    return new CutMapper(context);
  }
}
