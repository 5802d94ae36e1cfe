package org.headroom.interpreter.internal;

import org.headroom.api.Interpretation;
import org.headroom.api.service.Context;
import org.headroom.api.service.Interpreter;
import org.headroom.api.service.Knowledge;
import org.headroom.api.service.Provides;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The interpreter {@code literal}, which guesses nothing and hands nothing on. */
@Component
@Provides(name = "literal", partitioned = true)
@Designate(ocd = LiteralFactory.Config.class)
public final class LiteralFactory implements Interpreter.Factory {
  @ObjectClassDefinition(description = "Takes each report for what was sent, as the paper does")
  @interface Config {}

  @Override
  public Interpreter create(Context context, Knowledge start) {
    return Interpretation::literal;
  }
}
