package org.headroom.proxy.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.headroom.server.ProxyState;
import org.jspecify.annotations.Nullable;

/** The flows that are being steered, the file's and those of commands, for the server to show. */
final class ProxyFigures implements ProxyState {
  /** Each with the id of its network. */
  final Map<SteeredFlow, String> flows = new ConcurrentHashMap<>();

  private final String filesNetwork;
  volatile @Nullable String fileError;

  ProxyFigures(String filesNetwork) {
    this.filesNetwork = filesNetwork;
  }

  @Override
  public Map<String, Port> ports(String network) {
    Map<String, Port> ports = new HashMap<>();
    flows.forEach(
        (flow, its) -> {
          if (its.equals(network)) {
            ports.put(flow.id(), flow.port());
          }
        });
    return ports;
  }

  @Override
  public Optional<String> fileError(String network) {
    return Optional.ofNullable(network.equals(filesNetwork) ? fileError : null);
  }
}
