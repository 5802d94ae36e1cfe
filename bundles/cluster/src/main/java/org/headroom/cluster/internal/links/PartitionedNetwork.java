package org.headroom.cluster.internal.links;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.cluster.internal.links.PartFailure.Cause;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.RecordedNumbers;
import org.headroom.controller.SavedServiceState;
import org.headroom.controller.host.ClusterUnavailableException;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;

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
  private final Consumer<Map<String, Long>> counter;

  /** The whole network as the parts last showed it, from which they can be made anew. */
  private ControllerSnapshot whole;

  private RecordedNumbers recorded = RecordedNumbers.NONE;
  private boolean hasSaved = true;
  private boolean seeded;
  private boolean inMemory;

  PartitionedNetwork(
      ClusterTransport transport,
      int count,
      ControllerSnapshot whole,
      Consumer<Map<String, Long>> counter) {
    this.whole = whole;
    this.counter = counter;
    splitter =
        new PartSplitter(
            PartitionedServiceState.assignment(whole.saved(), count)
                .orElseGet(() -> LinkPartitioner.split(whole.setup().network(), count)));
    retryLimit = transport.retryLimit();
    hosts = transport.reserve(count);
  }

  int count() {
    return splitter.assignment().parts();
  }

  /** The state, perhaps without the services' own. */
  ControllerSnapshot latestState() {
    return whole;
  }

  /** What the services recorded during the last command that counted. */
  RecordedNumbers recorded() {
    return recorded;
  }

  /** The state. If the members cannot give the services' own, the rest is enough to go on from. */
  ControllerSnapshot snapshot() {
    if (!hasSaved) {
      List<Map<ServiceKind, SavedServiceState>> saved =
          states().stream()
              .map(state -> PartCodec.read(state, CollectiveExchange.closed()).saved())
              .toList();
      if (!saved.isEmpty()) {
        whole = whole.withSaved(PartitionedServiceState.pack(splitter.assignment(), saved));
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
    return count() == 1
        ? addresses.get(0)
        : IntStream.range(0, count())
            .mapToObj(
                part -> splitter.assignment().links(part).length + " on " + addresses.get(part))
            .collect(Collectors.joining(", "));
  }

  /**
   * Has a command carried out, or changes nothing.
   *
   * @throws PartFailure if a service failed
   */
  void run(
      ControllerCommand command,
      @Nullable Duration deadline,
      Map<ServiceKind, ConfiguredService> services) {
    RetryBackoff left = new RetryBackoff(retryLimit);
    int late = 0;
    for (PartFailure failure = attempt(command, deadline, services);
        failure != null;
        failure = attempt(command, deadline, services)) {
      Cause cause = failure.why;
      if (cause == Cause.FAULT
          || cause == Cause.TIMED_OUT
          || cause == Cause.REFUSED
          || (cause == Cause.LATE && late++ == LATE_RETRIES)) {
        throw failure;
      }
      seeded &= cause != Cause.STATE_LOST;
      counter.accept(Map.of("cluster.retries", 1L));
      left.pause(failure.reason);
    }
  }

  @Override
  public void close() {
    hosts.close();
  }

  private @Nullable PartFailure attempt(
      ControllerCommand command,
      @Nullable Duration deadline,
      Map<ServiceKind, ConfiguredService> services) {
    try {
      CommandHeader header = CommandHeader.of(prepare(command), deadline, services);
      inMemory = false;
      List<byte[]> commands = eachPart(part -> encode(header, command, part));
      List<byte[]> answers = hosts.run(commands);
      Optional<PartFailure> worst =
          answers.stream()
              .flatMap(answer -> PartFailure.in(answer).stream())
              .min(Comparator.comparing(failure -> failure.why));
      if (worst.isEmpty()) {
        commit(command, answers);
        long bytes =
            Stream.concat(commands.stream(), answers.stream())
                .mapToLong(message -> message.length)
                .sum();
        counter.accept(
            Map.of(
                "cluster.orders.messages",
                2L * count(),
                "cluster.orders.bytes",
                bytes,
                "cluster.rounds",
                command.seen() == null ? 0L : 1L));
      }
      return worst.orElse(null);
    } catch (AttemptAbortedException e) {
      return new PartFailure(Cause.INTERRUPTED, String.valueOf(e.getMessage()));
    }
  }

  private CommandHeader.Origin prepare(ControllerCommand command) {
    inMemory &= !hosts.assignMembers();
    if (command.action() == ControllerCommand.Action.START) {
      return CommandHeader.Origin.NOTHING;
    }
    if (!seeded) {
      hosts.seed(eachPart(part -> PartCodec.write(splitter.cut(whole, part))));
      seeded = true;
    }
    return inMemory ? CommandHeader.Origin.MEMORY : CommandHeader.Origin.BACKUP;
  }

  private byte[] encode(CommandHeader header, ControllerCommand command, int part) {
    List<Network> known =
        header.origin() == CommandHeader.Origin.NOTHING
            ? List.of()
            : List.of(splitter.cut(whole.setup().network(), part));
    return ByteArrays.of(
        out -> {
          header.write(out);
          command.cut(splitter, part).write(out, new PartCodec(CollectiveExchange.closed(), known));
        });
  }

  private void commit(ControllerCommand command, List<byte[]> answers) {
    Network network = command.setup().network();
    List<PartResult> results =
        eachPart(
            part ->
                ByteArrays.read(
                    answers.get(part), in -> PartResult.read(in, splitter.cut(network, part))));
    List<ControllerSnapshot> outcomes = results.stream().map(PartResult::state).toList();
    List<Observation> history = new ArrayList<>(whole.learnt().recent());
    history.addAll(whole.learnt().pending());
    Optional.ofNullable(command.seen()).ifPresent(history::add);
    whole = splitter.join(command.setup(), outcomes, history);
    recorded = splitter.join(network, results.stream().map(PartResult::recorded).toList());
    hosts.commit();
    hasSaved = false;
    seeded = true;
    inMemory = true;
    splitter.keepOnly(network);
    outcomes.forEach(outcome -> counter.accept(outcome.counts()));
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
