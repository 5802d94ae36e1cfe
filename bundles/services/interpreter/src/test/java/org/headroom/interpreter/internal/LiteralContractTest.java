package org.headroom.interpreter.internal;

import org.headroom.api.service.Interpreter;
import org.headroom.testkit.InterpreterContract;

class LiteralContractTest extends InterpreterContract {
  @Override
  protected Interpreter.Factory factory() {
    return new LiteralFactory();
  }
}
