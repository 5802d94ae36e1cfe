package org.headroom.proxy.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.headroom.admin.AdminClient;
import org.headroom.admin.ServerAccess;
import org.headroom.api.BadInputException;
import org.headroom.client.Flow;
import org.headroom.client.FlowClient;
import org.headroom.client.RefusedException;

/** The proxy's network on a server, whether that runs in this process or on another machine. */
final class ControllerClient {
  private static final Duration DEADLINE = Duration.ofSeconds(10);

  private final AdminClient server;
  private final boolean shared;
  private final String network;

  ControllerClient(ServerAccess access, String network) throws IOException {
    server = access.connect(DEADLINE);
    shared = access.isRemote();
    this.network = network;
  }

  String network() {
    return network;
  }

  FlowClient flowClient(Flow flow) {
    return server.flow(network, flow);
  }

  /**
   * Makes the server ready for the file's flows. The proxy's own server takes the whole file. A
   * shared one takes the links only if it lacks the network, since other machines rely on them.
   *
   * @throws BadInputException if the server refuses, or is not the one that was meant
   * @throws IOException if it does not answer
   */
  void declare(ProxyFile file) throws IOException {
    if (shared) {
      share(file);
    } else {
      server.put(file.networkJson(true), "networks", network);
    }
  }

  /** Creates the network if it is missing, and else checks that it has the file's links. */
  void share(ProxyFile file) throws IOException {
    List<String> links;
    try {
      links = server.get("networks", network).path("links").findValuesAsText("id");
    } catch (BadInputException e) {
      int status = e.getCause() instanceof RefusedException refusal ? refusal.status() : 0;
      if (status == 404) {
        server.put(file.networkJson(false), "networks", network);
      } else if (status != 403) {
        throw e;
      }
      // The join token may not see the network. Each flow's join then names a link that is missing.
      return;
    }
    for (FlowSpec spec : file.flows()) {
      for (String link : spec.flow().route()) {
        if (!links.contains(link)) {
          throw new BadInputException(
              "flow '%s' crosses the link '%s', which the server's network '%s' lacks; add it there, or give another --network"
                  .formatted(spec.flow().id(), link, network));
        }
      }
    }
  }
}
