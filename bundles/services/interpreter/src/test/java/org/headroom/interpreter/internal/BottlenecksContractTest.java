package org.headroom.interpreter.internal;

import org.headroom.api.service.Interpreter;
import org.headroom.testkit.InterpreterContract;

class BottlenecksContractTest extends InterpreterContract {
  @Override
  protected Interpreter.Factory factory() {
    return new BottlenecksFactory();
  }
}
