package org.headroom.cluster.internal.ignite;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.Ignition;
import org.apache.ignite.configuration.IgniteConfiguration;
import org.headroom.api.BadInputException;
import org.headroom.cluster.internal.config.ClusterConfig;
import org.headroom.cluster.internal.config.MemberAddress;
import org.headroom.cluster.internal.config.MutualTlsContext;
import org.headroom.cluster.internal.config.MutualTlsContext.Answer;
import org.headroom.cluster.internal.config.MutualTlsContext.Knock;
import org.headroom.common.Causes;
import org.headroom.controller.host.ClusterUnavailableException;

/** Starts Ignite, and says in plain words why when it cannot join. */
final class IgniteStarter {
  private IgniteStarter() {}

  static Ignite join(ClusterConfig config, MutualTlsContext context, Path work) {
    MemberAddress own = config.address();
    List<Knock> knocks =
        context.knock(config.members().stream().filter(member -> !member.equals(own)).toList());
    Optional<Knock> trusted = first(knocks, Answer.TRUSTED);
    Optional<Knock> foreign = first(knocks, Answer.FOREIGN);
    // Left to itself, Ignite would found a cluster of its own here.
    if (trusted.isEmpty() && foreign.isPresent()) {
      throw new BadInputException(
          "%s: cannot join, because %s refused the certificate or has one from another CA; take all files from one run of 'headroom cluster init'"
              .formatted(config.file(), foreign.get().address()));
    }
    if (own != null) {
      requirePorts(config, own);
    } else if (trusted.isEmpty()) {
      throw new ClusterUnavailableException(
          "no member answers at " + config.members() + "; start each with 'headroom node'", null);
    }
    String localHost = own == null ? trusted.orElseThrow().from().getHostAddress() : own.host();
    Ignite ignite = start(IgniteSettings.of(config, context, localHost, work));
    Object clusterIdentity =
        ignite.cluster().forServers().forOldest().node().attribute(IgniteSettings.IDENTITY);
    if (!IgniteSettings.clusterIdentity(config).equals(clusterIdentity)) {
      Ignition.stop(ignite.name(), true);
      throw new BadInputException(
          "%s: cannot join, because the cluster runs %s, and this is %s; make them the same"
              .formatted(config.file(), clusterIdentity, IgniteSettings.clusterIdentity(config)));
    }
    return ignite;
  }

  private static Optional<Knock> first(List<Knock> knocks, Answer answer) {
    return knocks.stream().filter(knock -> knock.answer() == answer).findFirst();
  }

  private static void requirePorts(ClusterConfig config, MemberAddress own) {
    for (int port : List.of(own.port(), own.messagePort())) {
      try (ServerSocket socket = new ServerSocket()) {
        socket.bind(new InetSocketAddress(own.host(), port));
      } catch (IOException e) {
        throw new BadInputException(
            "%s: cannot listen on %s (%s); start each member once, on the machine that has its address"
                .formatted(config.file(), new MemberAddress(own.host(), port), e.getMessage()),
            e);
      }
    }
  }

  private static Ignite start(IgniteConfiguration settings) {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    // Ignite finds its own modules through this loader, and its threads inherit it.
    thread.setContextClassLoader(IgniteStarter.class.getClassLoader());
    try {
      return Ignition.start(settings);
    } catch (IgniteException e) {
      throw new ClusterUnavailableException(
          "cannot join the cluster: " + Causes.root(e).getMessage(), e);
    } finally {
      thread.setContextClassLoader(before);
    }
  }
}
