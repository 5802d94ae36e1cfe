package org.headroom.store;

import static org.headroom.controller.ValueCodec.readList;
import static org.headroom.controller.ValueCodec.writeList;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The reports that no round has used yet. They are appended in batches, which costs the store far
 * less than an entry for each flow. Any thread may call it.
 */
public final class PendingReports {
  /** Batches are merged when they hold this many reports more than twice the last merge. */
  private static final int SLACK = 50_000;

  private final KeyValueStore store;
  private final String prefix;
  private final NavigableMap<Long, List<FlowReport>> batches = new TreeMap<>();
  private long last;
  private long sealed;
  private int room = SLACK;
  private boolean closed;

  /**
   * The reports up to some moment.
   *
   * @param byFlow the one report that counts for each flow
   * @param upTo the number of the last batch
   */
  public record Sealed(Map<String, FlowReport> byFlow, long upTo) {}

  PendingReports(KeyValueStore store, String prefix) {
    this.store = store;
    this.prefix = prefix;
  }

  /** The reports are on disk when this returns. */
  public synchronized void append(List<FlowReport> reports) {
    if (closed) {
      return;
    }
    WriteBatch writeBatch = new WriteBatch();
    boolean merge = reports.size() > room;
    // A round that is closing has the sealed batches, so they must stay as they are.
    Map<Long, List<FlowReport>> replaced = merge ? batches.tailMap(sealed, false) : new TreeMap<>();
    Stream<List<FlowReport>> all = Stream.concat(replaced.values().stream(), Stream.of(reports));
    List<FlowReport> batch = List.copyOf(merge ? merged(all).values() : reports);
    replaced.keySet().forEach(number -> writeBatch.remove(WriteBatch.key(prefix, number)));
    writeBatch.put(
        WriteBatch.key(prefix, last + 1), out -> writeList(out, batch, FlowReport::write));
    store.write(writeBatch);
    replaced.clear();
    batches.put(++last, batch);
    room = merge ? SLACK + batch.size() : room - batch.size();
  }

  public synchronized boolean isEmpty() {
    return batches.isEmpty();
  }

  /** The reports so far. They stay here until a round that used them is saved. */
  public synchronized Sealed seal() {
    sealed = last;
    return new Sealed(merged(batches.values().stream()), sealed);
  }

  synchronized void remove(Sealed used, WriteBatch writeBatch) {
    for (long number : batches.headMap(used.upTo(), true).keySet()) {
      writeBatch.remove(WriteBatch.key(prefix, number));
    }
    writeBatch.afterWrite(() -> forget(used));
  }

  /** No report is stored while the deletion runs, nor after it unless it fails. */
  synchronized void closeAfter(Runnable deletion) {
    deletion.run();
    closed = true;
  }

  private synchronized void forget(Sealed used) {
    batches.headMap(used.upTo(), true).clear();
    room = SLACK + used.byFlow().size();
  }

  synchronized void load() {
    for (String key : store.sizes(prefix).keySet()) {
      batches.put(WriteBatch.number(key), store.read(key, in -> readList(in, FlowReport::read)));
      last = Math.max(last, WriteBatch.number(key));
    }
  }

  private static Map<String, FlowReport> merged(Stream<List<FlowReport>> batches) {
    Map<String, FlowReport> byFlow = new LinkedHashMap<>();
    batches
        .flatMap(List::stream)
        .forEachOrdered(report -> byFlow.merge(report.flow(), report, FlowReport::then));
    return byFlow;
  }
}
