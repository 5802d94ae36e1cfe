package org.headroom.store;

import static org.headroom.controller.ValueCodec.readText;
import static org.headroom.controller.ValueCodec.writeText;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.collections.api.map.primitive.ObjectLongMap;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectLongHashMap;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.SnapshotCodec;
import org.headroom.controller.ValueCodec;
import org.jspecify.annotations.Nullable;

/**
 * One network in the store. Callers take turns. They start with {@link #load} or {@link #create}.
 */
public final class NetworkStore<D> {
  static final String HEADS = "head/";

  private final KeyValueStore store;
  private final String head;
  private final String prefix;
  private final CheckpointValues values;
  private final NetworkValues networks = new NetworkValues();
  private final List<StoredMap<?>> maps = new ArrayList<>();
  private final PendingReports reports;
  private final RoundLog log;
  private final ValueCodec.Writer<D> declarationWriter;
  private final ValueCodec.Reader<D> declarationReader;

  /**
   * A round that has just closed.
   *
   * @param used the reports that went into it
   * @param kept how many rounds the log may hold
   */
  public record Closing(Observation observation, PendingReports.Sealed used, int kept) {}

  /** The network need not exist yet. Its id must hold no slash. */
  public NetworkStore(
      KeyValueStore store,
      String network,
      ValueCodec.Writer<D> writer,
      ValueCodec.Reader<D> reader) {
    this.store = store;
    declarationWriter = writer;
    declarationReader = reader;
    head = HEADS + network;
    prefix = "network/" + network + "/";
    values = new CheckpointValues(store, prefix + "part/");
    reports = new PendingReports(store, prefix + "reports/");
    log = new RoundLog(store, prefix);
  }

  public PendingReports reports() {
    return reports;
  }

  public RoundLog log() {
    return log;
  }

  /** A map that is saved with each checkpoint from now on. The name must be the caller's own. */
  public <T> StoredMap<T> map(String name, ValueCodec.Writer<T> writer) {
    StoredMap<T> map = new StoredMap<>(store, prefix + name + "/", writer);
    maps.add(map);
    return map;
  }

  /** Reads the last checkpoint, and with it the pending reports and the log. */
  public Optional<Checkpoint<D>> load() {
    reports.load();
    log.load();
    return store.find(head, this::read);
  }

  /** Stores a checkpoint, in one step with the round that led to it, if one did. */
  public void save(Checkpoint<D> checkpoint, @Nullable Closing closing) {
    save(checkpoint, closing, new WriteBatch());
  }

  /** Removes all of the network. Reports that are still on their way are then dropped. */
  public void delete() {
    WriteBatch batch = new WriteBatch();
    batch.remove(head);
    reports.closeAfter(
        () -> {
          store.sizes(prefix).keySet().forEach(batch::remove);
          store.write(batch);
        });
  }

  /** Stores the first checkpoint, in place of any reports that release 1.0.0 left under this id. */
  public void create(Checkpoint<D> checkpoint) {
    WriteBatch batch = new WriteBatch();
    store.sizes(prefix).keySet().forEach(batch::remove);
    save(checkpoint, null, batch);
  }

  private void save(Checkpoint<D> checkpoint, @Nullable Closing closing, WriteBatch batch) {
    CheckpointValues.Writing parts = values.new Writing(batch);
    batch.put(head, out -> write(out, checkpoint, parts));
    parts.removeUnused();
    maps.forEach(map -> map.writeTo(batch));
    if (closing != null) {
      log.append(checkpoint.snapshot().round() - 1, closing.observation(), closing.kept(), batch);
      reports.remove(closing.used(), batch);
    }
    store.write(batch);
  }

  private void write(DataOutput out, Checkpoint<D> checkpoint, CheckpointValues.Writing parts)
      throws IOException {
    ValueCodec.Writer<Network> network =
        networks.writer(checkpoint.snapshot().setup().network(), parts);
    SnapshotCodec.write(
        out,
        checkpoint.snapshot(),
        network,
        (to, observation) -> {
          network.write(to, observation.network());
          parts.write(to, observation, ValueCodec::writeObservation);
        },
        parts::write);
    parts.write(out, checkpoint.declaration(), declarationWriter);
    parts.write(out, checkpoint.members(), NetworkStore::writeMembers);
    writeText(out, checkpoint.receipt());
  }

  private Checkpoint<D> read(DataInput in) throws IOException {
    CheckpointValues.Reading parts = values.new Reading();
    ValueCodec.Reader<Network> network = networks.reader(parts);
    ControllerSnapshot snapshot =
        SnapshotCodec.read(
            in,
            network,
            from -> {
              Network flows = network.read(from);
              ValueCodec.Reader<Observation> round =
                  part -> ValueCodec.readObservation(part, flows);
              return parts.shared(from.readLong(), Observation.class, round);
            },
            parts::read);
    return new Checkpoint<>(
        snapshot,
        parts.read(in, declarationReader),
        parts.read(in, NetworkStore::readMembers),
        readText(in));
  }

  private static void writeMembers(DataOutput out, ObjectLongMap<String> members)
      throws IOException {
    out.writeInt(members.size());
    for (String flow : members.keysView()) {
      writeText(out, flow);
      out.writeLong(members.get(flow));
    }
  }

  private static ObjectLongMap<String> readMembers(DataInput in) throws IOException {
    ObjectLongHashMap<String> members = new ObjectLongHashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      members.put(readText(in), in.readLong());
    }
    return members;
  }
}
