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
import org.headroom.cluster.internal.links.Setback.Cause;
import org.headroom.controller.Kind;
import org.headroom.controller.Saved;
import org.headroom.controller.Selection;
import org.headroom.controller.Snapshot;
import org.headroom.controller.Unavailable;
import org.jspecify.annotations.Nullable;

/**
 * A network under one layout. An order counts only when all parts have carried it out and stored
 * the result; until then it is given again from the last states that counted. So when a member
 * dies, nothing is lost and nothing is done twice.
 */
final class Parts implements AutoCloseable {
  /** A stalled member makes every service late, so lateness is blamed only when it persists. */
  private static final int EXCUSES = 2;

  private final Crew crew;
  private final Cutter cutter;
  private final Duration patience;
  private final Consumer<Map<String, Long>> counter;

  /** The whole network as the parts last showed it, from which they can be made anew. */
  private Snapshot whole;

  private boolean hasSaved = true;
  private boolean seeded;
  private boolean inMemory;

  Parts(Fabric fabric, int count, Snapshot whole, Consumer<Map<String, Long>> counter) {
    this.whole = whole;
    this.counter = counter;
    cutter =
        new Cutter(
            SavedParts.layout(whole.saved(), count)
                .orElseGet(() -> Partitioner.split(whole.setup().network(), count)));
    patience = fabric.patience();
    crew = fabric.crew(count);
  }

  int count() {
    return cutter.layout().parts();
  }

  /** The state, perhaps without the services' own. */
  Snapshot outline() {
    return whole;
  }

  /** The state. If the members cannot give the services' own, the rest is enough to go on from. */
  Snapshot snapshot() {
    if (!hasSaved) {
      List<Map<Kind, Saved>> saved =
          states().stream().map(state -> PartCodec.read(state, Line.closed()).saved()).toList();
      if (!saved.isEmpty()) {
        whole =
            new Snapshot(
                whole.setup(),
                whole.round(),
                whole.learnt(),
                whole.decision(),
                SavedParts.pack(cutter.layout(), saved),
                List.of(),
                Map.of());
        hasSaved = true;
      }
    }
    return whole;
  }

  /** Such as {@code 4 links on a:1, 5 links on b:1}. */
  String whereabouts() {
    List<String> addresses = crew.addresses();
    if (addresses.isEmpty()) {
      return "no member yet";
    }
    return count() == 1
        ? addresses.get(0)
        : IntStream.range(0, count())
            .mapToObj(part -> cutter.layout().links(part).length + " on " + addresses.get(part))
            .collect(Collectors.joining(", "));
  }

  /**
   * Has a task done, or changes nothing.
   *
   * @throws Blame if a service failed
   */
  void run(Task task, @Nullable Duration deadline, Map<Kind, Selection> services) {
    Patience left = new Patience(patience);
    int late = 0;
    for (Setback setback = attempt(task, deadline, services);
        setback != null;
        setback = attempt(task, deadline, services)) {
      Cause cause = setback.cause();
      if (cause == Cause.FAULT
          || cause == Cause.REFUSED
          || (cause == Cause.LATE && late++ == EXCUSES)) {
        throw new Blame(setback);
      }
      seeded &= cause != Cause.STATE_LOST;
      counter.accept(Map.of("cluster.retries", 1L));
      left.pause(setback.reason());
    }
  }

  @Override
  public void close() {
    crew.close();
  }

  private @Nullable Setback attempt(
      Task task, @Nullable Duration deadline, Map<Kind, Selection> services) {
    try {
      Terms terms = Terms.of(prepare(task), deadline, services);
      inMemory = false;
      List<byte[]> orders = eachPart(part -> order(terms, task, part));
      List<byte[]> answers = crew.run(orders);
      List<Reply> replies =
          eachPart(part -> Reply.of(answers.get(part), cutter.cut(task.setup().network(), part)));
      Optional<Setback> worst =
          only(Setback.class, replies).min(Comparator.comparing(Setback::cause));
      if (worst.isEmpty()) {
        commit(task, only(Outcome.class, replies).map(Outcome::state).toList());
        long bytes =
            Stream.concat(orders.stream(), answers.stream())
                .mapToLong(message -> message.length)
                .sum();
        counter.accept(
            Map.of(
                "cluster.orders.messages",
                2L * count(),
                "cluster.orders.bytes",
                bytes,
                "cluster.rounds",
                task.seen() == null ? 0L : 1L));
      }
      return worst.orElse(null);
    } catch (Interruption e) {
      return Setback.of(Cause.INTERRUPTED, String.valueOf(e.getMessage()));
    }
  }

  private Terms.Origin prepare(Task task) {
    inMemory &= !crew.assemble();
    if (task.action() == Task.Action.START) {
      return Terms.Origin.NOTHING;
    }
    if (!seeded) {
      crew.seed(eachPart(part -> PartCodec.write(cutter.cut(whole, part))));
      seeded = true;
    }
    return inMemory ? Terms.Origin.MEMORY : Terms.Origin.BACKUP;
  }

  private byte[] order(Terms terms, Task task, int part) {
    List<Network> known =
        terms.origin() == Terms.Origin.NOTHING
            ? List.of()
            : List.of(cutter.cut(whole.setup().network(), part));
    return Bytes.of(
        out -> {
          terms.write(out);
          task.cut(cutter, part).write(out, new PartCodec(Line.closed(), known));
        });
  }

  private void commit(Task task, List<Snapshot> outcomes) {
    List<Observation> history = new ArrayList<>(whole.learnt().recent());
    history.addAll(whole.learnt().pending());
    Optional.ofNullable(task.seen()).ifPresent(history::add);
    whole = cutter.join(task.setup(), outcomes, history);
    crew.commit();
    hasSaved = false;
    seeded = true;
    inMemory = true;
    cutter.keepOnly(task.setup().network());
    outcomes.forEach(outcome -> counter.accept(outcome.counts()));
  }

  private List<byte[]> states() {
    try {
      return new Patience(patience).persist(crew::states);
    } catch (Unavailable e) {
      return List.of();
    }
  }

  private <T> List<T> eachPart(IntFunction<T> element) {
    return IntStream.range(0, count()).mapToObj(element).toList();
  }

  private static <T> Stream<T> only(Class<T> type, List<Reply> replies) {
    return replies.stream().filter(type::isInstance).map(type::cast);
  }
}
