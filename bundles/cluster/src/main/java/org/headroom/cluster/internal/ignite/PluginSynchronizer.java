package org.headroom.cluster.internal.ignite;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteCompute;
import org.apache.ignite.cluster.ClusterNode;
import org.headroom.api.BadInputException;
import org.headroom.cluster.internal.plugins.ClientPluginCache;
import org.headroom.cluster.internal.plugins.ClientServices;
import org.headroom.controller.RecordCodec;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceDescriptor;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

/** Keeps the members' services the same as the client's, as plugins change and members join. */
final class PluginSynchronizer {
  private final ClusterMembership membership;
  private final BundleContext context;
  private final ServiceCatalog catalog;

  /** Each supplied member's objections, by bundle or by service. */
  private final Map<UUID, Map<String, String>> supplied = new HashMap<>();

  private ClientServices services;
  private @Nullable UUID client;

  PluginSynchronizer(ClusterMembership membership, BundleContext context, ServiceCatalog catalog) {
    this.membership = membership;
    this.context = context;
    this.catalog = catalog;
    services = new ClientServices(context, catalog);
  }

  /** Brings all members up to date, and returns those that answered. */
  synchronized List<UUID> ready() {
    Ignite ignite = membership.majority();
    List<ClusterNode> members = membership.members();
    supplied.keySet().retainAll(members.stream().map(ClusterNode::id).toList());
    UUID own = IgniteCalls.orAbort(() -> ignite.cluster().localNode().id());
    if (!services.isCurrent(catalog) || (client != null && !own.equals(client))) {
      services = IgniteCalls.orAbort(() -> new ClientServices(context, catalog));
      supplied.clear();
    }
    client = own;
    for (ClusterNode member : members) {
      supplied.computeIfAbsent(
          member.id(), id -> IgniteCalls.orAbort(() -> supply(ignite, member, own)));
    }
    return members.stream().map(ClusterNode::id).toList();
  }

  /** Why some member cannot run a service, as of the last {@link #ready}. */
  synchronized Optional<String> objection(ServiceDescriptor descriptor) {
    return objection(key -> key.equals(descriptor.title()) || key.equals(descriptor.origin()));
  }

  /** Refuses work while any member differs in anything. */
  synchronized void requireAgreement() {
    Optional<String> objection = objection(key -> true);
    if (objection.isPresent()) {
      throw new BadInputException(objection.get());
    }
  }

  private Optional<String> objection(Predicate<String> about) {
    return supplied.values().stream()
        .flatMap(objections -> objections.entrySet().stream())
        .filter(objection -> about.test(objection.getKey()))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private Map<String, String> supply(Ignite ignite, ClusterNode member, UUID own) {
    IgniteCompute there = IgniteCalls.parts(ignite.cluster().forNode(member));
    Set<String> enclosed = new HashSet<>();
    Map<String, String> objections;
    do {
      byte[] required = RecordCodec.STANDARD.encode(services.required(enclosed));
      objections = there.call(() -> MemberContext.local().matchServices(own, required));
    } while (objections.containsValue(ClientPluginCache.SEND)
        && enclosed.addAll(objections.keySet()));
    objections.replaceAll(
        (name, objection) ->
            "the member " + ClusterMembership.address(member) + " has " + objection);
    return objections;
  }
}
