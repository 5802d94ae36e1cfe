package org.headroom.store;

import static org.headroom.controller.ValueCodec.readText;
import static org.headroom.controller.ValueCodec.writeList;
import static org.headroom.controller.ValueCodec.writeText;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.SnapshotCodec;
import org.headroom.controller.ValueCodec;
import org.jspecify.annotations.Nullable;

/**
 * One network in the store. Callers take turns, and after a {@link StoreException} they {@link
 * #load} before they save again, since only the disk knows what became of the write.
 */
public final class NetworkStore {
  static final String HEADS = "head/";

  private final KeyValueStore store;
  private final String head;
  private final String prefix;
  private final CheckpointValues values;
  private final PendingReports reports;
  private final RoundLog log;

  /**
   * A round that has just closed.
   *
   * @param used the reports that went into it
   * @param kept how many rounds the log may hold
   */
  public record Closing(Observation observation, PendingReports.Sealed used, int kept) {}

  NetworkStore(KeyValueStore store, String network) {
    this.store = store;
    head = HEADS + network;
    prefix = "network/" + network + "/";
    values = new CheckpointValues(store, prefix + "part/");
    reports = new PendingReports(store, prefix + "reports/");
    log = new RoundLog(store, prefix);
  }

  public PendingReports inbox() {
    return reports;
  }

  public RoundLog log() {
    return log;
  }

  /** Reads the last checkpoint, and with it the inbox and the log. */
  public Optional<Checkpoint> load() {
    values.forget();
    reports.load();
    log.load();
    return store.find(head, this::read);
  }

  /** Stores a checkpoint, in one step with the round that led to it, if one did. */
  public void save(Checkpoint checkpoint, @Nullable Closing closing) {
    WriteBatch batch = new WriteBatch();
    batch.put(head, out -> write(out, checkpoint, batch));
    values.sweep(batch);
    if (closing != null) {
      log.append(checkpoint.snapshot().round() - 1, closing.observation(), closing.kept(), batch);
      reports.remove(closing.used(), batch);
    }
    store.write(batch);
  }

  public void delete() {
    WriteBatch batch = new WriteBatch();
    batch.remove(head);
    store.keys(prefix).forEach(batch::remove);
    store.write(batch);
  }

  private void write(DataOutput out, Checkpoint checkpoint, WriteBatch batch) throws IOException {
    SnapshotCodec.write(
        out,
        checkpoint.snapshot(),
        (to, network) -> to.writeLong(refer(network, batch)),
        (to, observation) -> {
          to.writeLong(refer(observation.network(), batch));
          to.writeLong(
              values.refer(
                  observation, batch, part -> ValueCodec.writeObservation(part, observation)));
        });
    out.writeLong(values.refer(checkpoint.declaration(), batch, checkpoint.declaration()::write));
    out.writeLong(
        values.refer(
            checkpoint.members(), batch, part -> writeMembers(part, checkpoint.members())));
    writeText(out, checkpoint.receipt());
  }

  private long refer(Network network, WriteBatch batch) {
    return values.refer(network, batch, part -> ValueCodec.writeNetwork(part, network));
  }

  private Checkpoint read(DataInput in) throws IOException {
    ControllerSnapshot snapshot =
        SnapshotCodec.read(
            in,
            this::readNetwork,
            from -> {
              Network network = readNetwork(from);
              return values.follow(
                  from, Observation.class, part -> ValueCodec.readObservation(part, network));
            });
    NetworkDeclaration declaration =
        values.follow(in, NetworkDeclaration.class, NetworkDeclaration::read);
    return new Checkpoint(
        snapshot, declaration, values.follow(in, NetworkStore::readMembers), readText(in));
  }

  private Network readNetwork(DataInput in) throws IOException {
    return values.follow(in, Network.class, part -> ValueCodec.readNetwork(part).build());
  }

  private static void writeMembers(DataOutput out, Map<String, Long> members) throws IOException {
    writeList(
        out,
        members.entrySet(),
        (to, member) -> {
          writeText(to, member.getKey());
          to.writeLong(member.getValue());
        });
  }

  private static Map<String, Long> readMembers(DataInput in) throws IOException {
    Map<String, Long> members = new HashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      members.put(readText(in), in.readLong());
    }
    return Map.copyOf(members);
  }
}
