package org.headroom.cluster.internal.links;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.cluster.internal.links.PartFailure.Report;
import org.headroom.cluster.internal.links.PartOrder.Origin;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.SavedServiceState;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.controller.host.ClusterUnavailableException;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;

/**
 * A network under one assignment of links to parts. A command counts only when all parts have
 * carried it out and stored the result; until then it is given again from the last states that
 * counted. So when a member dies, nothing is lost and nothing is done twice.
 */
final class PartitionedNetwork implements AutoCloseable {
  /** A stalled member makes every service late, so lateness is blamed only when it persists. */
  private static final int LATE_RETRIES = 2;

  private final PartHosts hosts;
  private final PartSplitter splitter;
  private final Duration retryLimit;
  private final ServiceSupervisor supervisor;

  /** The whole network as the parts last showed it, from which they can be made anew. */
  private ControllerSnapshot whole;

  private boolean hasSaved = true;
  private boolean seeded;
  private boolean inMemory;

  PartitionedNetwork(
      ClusterTransport transport,
      int count,
      ControllerSnapshot whole,
      ServiceSupervisor supervisor) {
    this.whole = whole;
    this.supervisor = supervisor;
    splitter =
        new PartSplitter(
            PartitionedServiceState.assignment(whole.saved(), count)
                .orElseGet(() -> LinkPartitioner.split(whole.setup().network(), count)));
    retryLimit = transport.retryLimit();
    hosts = transport.reserve(count);
  }

  int count() {
    return splitter.assignment.parts();
  }

  /** The state, perhaps without the services' own. */
  ControllerSnapshot latestState() {
    return whole;
  }

  /** The state. If the members cannot give the services' own, the rest is enough to go on from. */
  ControllerSnapshot snapshot() {
    if (!hasSaved) {
      List<Map<ServiceKind, SavedServiceState>> saved =
          states().stream()
              .map(state -> PartCodec.decodeState(state, CollectiveExchange.closed()).saved())
              .toList();
      if (!saved.isEmpty()) {
        whole = whole.withSaved(PartitionedServiceState.pack(splitter.assignment, saved));
        hasSaved = true;
      }
    }
    return whole;
  }

  /** Such as {@code 4 links on a:1, 5 links on b:1}. */
  String describeHosts() {
    List<String> addresses = hosts.addresses();
    if (addresses.isEmpty()) {
      return "no member yet";
    }
    IntFunction<String> share =
        i -> splitter.assignment.links(i).length + " on " + addresses.get(i);
    return count() == 1 ? addresses.get(0) : String.join(", ", eachPart(share));
  }

  /**
   * Has a command carried out, or changes nothing.
   *
   * @throws PartFailure if a service failed
   */
  void run(ControllerCommand command, Map<ServiceKind, ConfiguredService> services) {
    RetryBackoff backoff = new RetryBackoff(retryLimit);
    int late = 0;
    while (true) {
      try {
        attempt(command, services);
        return;
      } catch (AttemptAbortedException e) {
        retry(backoff, String.valueOf(e.getMessage()));
      } catch (PartFailure failure) {
        switch (failure.report.why()) {
          case REFUSED, FAULT, TIMED_OUT -> throw failure;
          case STATE_LOST -> seeded = false;
          case LATE -> late++;
          case INTERRUPTED -> {}
        }
        if (late > LATE_RETRIES) {
          throw failure;
        }
        retry(backoff, failure.report.reason());
      }
    }
  }

  @Override
  public void close() {
    hosts.close();
  }

  private void retry(RetryBackoff backoff, String trouble) {
    supervisor.count(Map.of("cluster.retries", 1L));
    backoff.pause(trouble);
  }

  private void attempt(ControllerCommand command, Map<ServiceKind, ConfiguredService> services) {
    Origin origin = prepare(command);
    inMemory = false;
    List<byte[]> orders = orders(origin, command, services);
    List<byte[]> answers = hosts.run(orders);
    Network network = command.setup().network();
    List<PartReply> replies =
        eachPart(part -> PartReply.decode(answers.get(part), splitter.cut(network, part)));
    Optional<Report> worst =
        replies.stream()
            .flatMap(reply -> reply.failure().stream())
            .min(Comparator.comparing(Report::why));
    if (worst.isPresent()) {
      throw new PartFailure(worst.get());
    }
    commit(command, replies.stream().map(reply -> reply.result().orElseThrow()).toList());
    long bytes =
        Stream.concat(orders.stream(), answers.stream()).mapToLong(one -> one.length).sum();
    supervisor.count(
        Map.of("cluster.orders.messages", 2L * count(), "cluster.orders.bytes", bytes));
    supervisor.count(Map.of("cluster.rounds", command.seen().isPresent() ? 1L : 0L));
  }

  private Origin prepare(ControllerCommand command) {
    inMemory &= !hosts.assignMembers();
    if (command.action() == ControllerCommand.Action.START) {
      return Origin.NOTHING;
    }
    if (!seeded) {
      hosts.seed(eachPart(part -> PartCodec.encode(splitter.cut(whole, part), List.of())));
      seeded = true;
    }
    return inMemory ? Origin.MEMORY : Origin.BACKUP;
  }

  private List<byte[]> orders(
      Origin origin, ControllerCommand command, Map<ServiceKind, ConfiguredService> services) {
    Optional<Duration> deadline = Optional.ofNullable(supervisor.deadline());
    ServiceChoices choices = ServiceChoices.DEFAULTS;
    Map<ServiceKind, String> identities = new HashMap<>();
    for (ConfiguredService service : services.values()) {
      choices = choices.with(service.descriptor().kind(), service.choice());
      identities.put(service.descriptor().kind(), service.identity());
    }
    List<byte[]> orders = new ArrayList<>();
    for (int part = 0; part < count(); part++) {
      List<Network> known =
          origin == Origin.NOTHING
              ? List.of()
              : List.of(splitter.cut(whole.setup().network(), part));
      byte[] own = PartCodec.encode(command.cut(splitter, part), known);
      orders.add(PartCodec.PLAIN.encode(new PartOrder(origin, deadline, choices, identities, own)));
    }
    return orders;
  }

  private void commit(ControllerCommand command, List<PartReply.Result> results) {
    List<ControllerSnapshot> outcomes = results.stream().map(PartReply.Result::state).toList();
    List<Observation> history =
        Stream.concat(whole.learnt().history().stream(), command.seen().stream()).toList();
    whole = splitter.join(command.setup(), outcomes, history);
    hosts.commit();
    hasSaved = false;
    seeded = true;
    inMemory = true;
    splitter.keepOnly(command.setup().network());
    outcomes.forEach(outcome -> supervisor.count(outcome.counts()));
    supervisor
        .recorded()
        .add(splitter.join(results.stream().map(PartReply.Result::recorded).toList()));
  }

  private List<byte[]> states() {
    try {
      return new RetryBackoff(retryLimit).retry(hosts::states);
    } catch (ClusterUnavailableException e) {
      return List.of();
    }
  }

  private <T> List<T> eachPart(IntFunction<T> element) {
    return IntStream.range(0, count()).mapToObj(element).toList();
  }
}
