package org.headroom.mapper.internal;

import org.headroom.api.service.Mapper;
import org.headroom.testkit.MapperContract;

class CutsContractTest extends MapperContract {
  @Override
  protected Mapper.Factory factory() {
    return new CutsFactory();
  }
}
