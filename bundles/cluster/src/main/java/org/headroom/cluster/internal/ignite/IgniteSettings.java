package org.headroom.cluster.internal.ignite;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import javax.cache.configuration.Factory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import org.apache.ignite.cache.CacheWriteSynchronizationMode;
import org.apache.ignite.cache.affinity.rendezvous.RendezvousAffinityFunction;
import org.apache.ignite.cluster.ClusterNode;
import org.apache.ignite.configuration.CacheConfiguration;
import org.apache.ignite.configuration.DataRegionConfiguration;
import org.apache.ignite.configuration.DataStorageConfiguration;
import org.apache.ignite.configuration.ExecutorConfiguration;
import org.apache.ignite.configuration.IgniteConfiguration;
import org.apache.ignite.configuration.TopologyValidator;
import org.apache.ignite.failure.StopNodeFailureHandler;
import org.apache.ignite.logger.NullLogger;
import org.apache.ignite.logger.java.JavaLogger;
import org.apache.ignite.spi.communication.tcp.TcpCommunicationSpi;
import org.apache.ignite.spi.discovery.tcp.TcpDiscoverySpi;
import org.apache.ignite.spi.discovery.tcp.ipfinder.vm.TcpDiscoveryVmIpFinder;
import org.apache.ignite.ssl.SSLContextWrapper;
import org.headroom.cluster.internal.config.ClusterConfig;
import org.headroom.cluster.internal.config.MemberAddress;
import org.headroom.cluster.internal.config.MutualTlsContext;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.Version;

/** Ignite with nothing on but membership, messages, one cache and jobs, all over mutual TLS. */
final class IgniteSettings {
  static final String STATES = "states";
  static final String PARTS_POOL = "parts";
  static final String RUNS_POOL = "runs";

  /** The node attribute that must be the same on all: the release and the list of members. */
  static final String IDENTITY = "headroom.charter";

  /** The node attribute with the number of runs that a member does at once. */
  static final String THREADS = "headroom.threads";

  /** Parts wait for each other, so each needs a thread; idle ones end. */
  private static final int PART_THREADS = 512;

  private static final int PARTITIONS_PER_MEMBER = 16;
  private static final int SERVICE_THREADS = 4;

  /** Raise it when a task or a message changes, so that builds which differ do not join. */
  private static final int PROTOCOL = 7;

  private IgniteSettings() {}

  /** Takes the address to listen on, or for a client the one to call from. */
  static IgniteConfiguration of(
      ClusterConfig config, MutualTlsContext tlsContext, String localHost, Path work) {
    System.setProperty("IGNITE_UPDATE_NOTIFIER", "false");
    System.setProperty("IGNITE_MBEANS_DISABLED", "true");
    System.setProperty("IGNITE_NO_SHUTDOWN_HOOK", "true");
    System.setProperty("IGNITE_NO_ASCII", "true");
    System.setProperty("IGNITE_PERFORMANCE_SUGGESTIONS_DISABLED", "true");
    System.setProperty("IGNITE_JVM_PAUSE_DETECTOR_DISABLED", "true");
    MemberAddress own = config.address();
    long timeout = config.failureTimeout().toMillis();
    IgniteConfiguration ignite =
        new IgniteConfiguration()
            .setIgniteInstanceName(work.getFileName().toString())
            .setClientMode(own == null)
            .setLocalHost(localHost)
            .setDiscoverySpi(discovery(config))
            .setCommunicationSpi(communication(own))
            .setSslContextFactory(mutual(tlsContext.context()))
            .setConnectorConfiguration(null)
            .setClientConnectorConfiguration(null)
            .setPeerClassLoadingEnabled(false)
            .setClassLoader(IgniteSettings.class.getClassLoader())
            .setIgniteHome(work.toString())
            .setWorkDirectory(work.toString())
            .setGridLogger(
                Boolean.getBoolean("headroom.ignite.log")
                    ? new JavaLogger(false)
                    : new NullLogger())
            .setMetricsLogFrequency(0)
            .setMetricsUpdateFrequency(timeout / 4)
            .setFailureHandler(new StopNodeFailureHandler())
            .setFailureDetectionTimeout(timeout)
            .setClientFailureDetectionTimeout(timeout)
            .setStripedPoolSize(SERVICE_THREADS)
            .setDataStreamerThreadPoolSize(1)
            .setUserAttributes(
                Map.of(IDENTITY, clusterIdentity(config), THREADS, config.threads()));
    return own == null ? ignite : asMember(ignite.setConsistentId(own.toString()), config);
  }

  static String clusterIdentity(ClusterConfig config) {
    Version release = FrameworkUtil.getBundle(IgniteSettings.class).getVersion();
    List<String> members = config.members().stream().map(MemberAddress::toString).sorted().toList();
    return "release %s (protocol %s) with the members %s".formatted(release, PROTOCOL, members);
  }

  private static IgniteConfiguration asMember(IgniteConfiguration ignite, ClusterConfig config) {
    DataRegionConfiguration region =
        new DataRegionConfiguration()
            .setInitialSize(16L << 20)
            .setMaxSize((long) config.memory() << 20);
    CacheConfiguration<PartStateKey, byte[]> states =
        new CacheConfiguration<PartStateKey, byte[]>(STATES)
            .setBackups(1)
            .setWriteSynchronizationMode(CacheWriteSynchronizationMode.FULL_SYNC)
            .setAffinity(
                new RendezvousAffinityFunction(
                    false, PARTITIONS_PER_MEMBER * config.members().size()))
            .setTopologyValidator(new Majority(config.majority()));
    return ignite
        .setDataStorageConfiguration(
            new DataStorageConfiguration().setDefaultDataRegionConfiguration(region))
        .setCacheConfiguration(states)
        .setExecutorConfiguration(
            new ExecutorConfiguration(PARTS_POOL).setSize(PART_THREADS),
            new ExecutorConfiguration(RUNS_POOL).setSize(config.threads()));
  }

  private static TcpDiscoverySpi discovery(ClusterConfig config) {
    TcpDiscoveryVmIpFinder list =
        new TcpDiscoveryVmIpFinder()
            .setAddresses(config.members().stream().map(MemberAddress::toString).toList());
    TcpDiscoverySpi discovery =
        new TcpDiscoverySpi()
            .setIpFinder(list)
            .setLocalPortRange(0)
            .setJoinTimeout(3 * config.failureTimeout().toMillis());
    // A client that loses its members stops, and starts again as a member does.
    discovery.setClientReconnectDisabled(true);
    // Otherwise a member that is cut off from the next ones stops itself, even in the majority.
    discovery.setConnectionRecoveryTimeout(0);
    MemberAddress own = config.address();
    return own == null ? discovery : discovery.setLocalPort(own.port());
  }

  private static TcpCommunicationSpi communication(@Nullable MemberAddress own) {
    TcpCommunicationSpi communication = new TcpCommunicationSpi();
    communication.setSelectorsCount(2);
    communication.setLocalPortRange(0);
    // A client listens on no port.
    communication.setLocalPort(own == null ? -1 : own.messagePort());
    communication.setForceClientToServerConnections(own == null);
    return communication;
  }

  /** Only the larger side of a split cluster may store a round. */
  private static final class Majority implements TopologyValidator {
    private static final long serialVersionUID = 1;

    private final int least;

    Majority(int least) {
      this.least = least;
    }

    @Override
    public boolean validate(Collection<ClusterNode> nodes) {
      return nodes.stream().filter(node -> !node.isClient()).count() >= least;
    }

    /** Ignite compares these on joining. Lists that differ get a clearer refusal a moment later. */
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Majority;
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }

  /** Ignite asks for the caller's certificate on both of its ports. */
  private static Factory<SSLContext> mutual(SSLContext plain) {
    SSLParameters parameters = new SSLParameters();
    parameters.setProtocols(new String[] {"TLSv1.3"});
    parameters.setNeedClientAuth(true);
    return () -> new SSLContextWrapper(plain, parameters);
  }
}
