package org.headroom.cluster.internal.links;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceDescriptor;
import org.jspecify.annotations.Nullable;

/** Members as threads, with the means to lose one. */
final class ThreadCluster implements ClusterTransport {
  private final ServiceCatalog catalog;
  private final int size;

  /** The step of the next command at which the last part dies; negative for none. */
  volatile int deathAtStep = -1;

  /** Whether the last part dies when all the others have stored their new states. */
  volatile boolean deathAtStore;

  volatile boolean statesLost;
  int reservations;

  ThreadCluster(ServiceCatalog catalog, int size) {
    this.catalog = catalog;
    this.size = size;
  }

  /** Runs something for each part at once. */
  static <T> List<T> together(int parts, IntFunction<T> work) {
    List<CompletableFuture<T>> results =
        IntStream.range(0, parts)
            .mapToObj(
                part ->
                    CompletableFuture.supplyAsync(
                        () -> work.apply(part), task -> new Thread(task).start()))
            .toList();
    CompletableFuture.allOf(results.toArray(CompletableFuture<?>[]::new)).join();
    return results.stream().map(CompletableFuture::join).toList();
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Duration retryLimit() {
    return Duration.ofSeconds(20);
  }

  @Override
  public Optional<String> objection(ServiceDescriptor descriptor) {
    return descriptor.name().equals("foreign")
        ? Optional.of("a member has another build")
        : Optional.empty();
  }

  @Override
  public PartHosts reserve(int parts) {
    reservations++;
    return new Threads(parts);
  }

  /** A channel between threads. */
  static class ThreadChannel implements PartChannel {
    final PartInbox inbox;
    final long attempt;
    private final int part;
    private final int parts;
    byte @Nullable [] state;

    ThreadChannel(PartInbox inbox, long attempt, int part, int parts) {
      this.inbox = inbox;
      this.attempt = attempt;
      this.part = part;
      this.parts = parts;
    }

    @Override
    public int part() {
      return part;
    }

    @Override
    public int parts() {
      return parts;
    }

    @Override
    public boolean isRemote(int other) {
      return true;
    }

    @Override
    public void send(int to, int step, byte[] message) {
      inbox.put(new PartInbox.Address(attempt, step, part, to), message.clone());
    }

    @Override
    public byte[] receive(int from, int step) {
      return inbox.take(new PartInbox.Address(attempt, step, from, part), () -> true);
    }

    @Override
    public void abandon() {
      inbox.abandon(attempt);
    }

    @Override
    public byte @Nullable [] load() {
      return state;
    }

    @Override
    public void store(byte[] next) {
      state = next;
    }
  }

  private final class Threads implements PartHosts {
    private final PartInbox inbox = new PartInbox();
    private final List<LinkProcesses> processes;
    private List<ThreadChannel> wires = List.of();
    private List<byte[]> committed = List.of();
    private long attempts;

    Threads(int parts) {
      processes = Stream.generate(() -> new LinkProcesses(catalog)).limit(parts).toList();
    }

    @Override
    public boolean assignMembers() {
      boolean moved = statesLost;
      committed = statesLost ? List.of() : committed;
      statesLost = false;
      return moved;
    }

    @Override
    public List<String> addresses() {
      return IntStream.range(0, processes.size()).mapToObj(part -> "m" + part).toList();
    }

    @Override
    public List<byte[]> run(List<byte[]> commands) {
      attempts++;
      wires = IntStream.range(0, commands.size()).mapToObj(this::wire).toList();
      return together(
          commands.size(),
          part -> processes.get(part).execute(commands.get(part), wires.get(part)));
    }

    private ThreadChannel wire(int part) {
      boolean last = part == processes.size() - 1;
      ThreadChannel wire =
          new ThreadChannel(inbox, attempts, part, processes.size()) {
            @Override
            public void send(int to, int step, byte[] message) {
              if (last && step == deathAtStep) {
                deathAtStep = -1;
                throw new AttemptAbortedException("died", null);
              }
              super.send(to, step, message);
            }

            @Override
            public void store(byte[] next) {
              if (last && deathAtStore) {
                deathAtStore = false;
                throw new AttemptAbortedException("died", null);
              }
              super.store(next);
            }
          };
      wire.state = committed.isEmpty() ? null : committed.get(part);
      return wire;
    }

    @Override
    public void commit() {
      committed = wires.stream().map(wire -> Objects.requireNonNull(wire.state)).toList();
    }

    @Override
    public void seed(List<byte[]> states) {
      committed = states;
    }

    @Override
    public List<byte[]> states() {
      return committed;
    }

    @Override
    public void close() {
      reservations--;
    }
  }
}
