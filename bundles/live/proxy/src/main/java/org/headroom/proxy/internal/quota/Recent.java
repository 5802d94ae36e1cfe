package org.headroom.proxy.internal.quota;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A map that keeps only the entries that were used last, since clients and APIs choose its keys.
 */
final class Recent<T> extends LinkedHashMap<String, T> {
  private static final long serialVersionUID = 1;
  private static final int MOST = 256;

  Recent() {
    super(16, 0.75f, true);
  }

  @Override
  protected boolean removeEldestEntry(Map.Entry<String, T> eldest) {
    return size() > MOST;
  }
}
