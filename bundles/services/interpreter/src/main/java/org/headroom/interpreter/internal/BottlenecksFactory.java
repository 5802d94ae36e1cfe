package org.headroom.interpreter.internal;

import org.headroom.api.service.Context;
import org.headroom.api.service.Interpreter;
import org.headroom.api.service.Knowledge;
import org.headroom.api.service.Provides;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The interpreter {@code bottlenecks}; see docs/learning.md. */
@Component
@Provides(name = "bottlenecks", rank = 100, partitioned = true)
@Designate(ocd = BottlenecksFactory.Config.class)
public final class BottlenecksFactory implements Interpreter.Factory {
  @ObjectClassDefinition(
      description = "Works out what held each flow back, and hands on the grants that go unused")
  @interface Config {}

  @Override
  public Interpreter create(Context context, Knowledge start) {
    return new BottleneckInterpreter(context, start);
  }
}
