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
import org.headroom.controller.Snapshot;
import org.headroom.controller.SnapshotCodec;
import org.headroom.controller.ValueCodec;
import org.jspecify.annotations.Nullable;

/**
 * One network in the store. Callers take turns, and after a {@link StoreException} they {@link
 * #load} before they save again, since only the disk knows what became of the write.
 */
public final class Ledger {
  static final String HEADS = "head/";

  private final Store store;
  private final String head;
  private final String prefix;
  private final Parts parts;
  private final Inbox inbox;
  private final RoundLog log;

  /**
   * A round that has just closed.
   *
   * @param used the reports that went into it
   * @param kept how many rounds the log may hold
   */
  public record Closing(Observation observation, Inbox.Sealed used, int kept) {}

  Ledger(Store store, String network) {
    this.store = store;
    head = HEADS + network;
    prefix = "network/" + network + "/";
    parts = new Parts(store, prefix + "part/");
    inbox = new Inbox(store, prefix + "reports/");
    log = new RoundLog(store, prefix);
  }

  public Inbox inbox() {
    return inbox;
  }

  public RoundLog log() {
    return log;
  }

  /** Reads the last checkpoint, and with it the inbox and the log. */
  public Optional<Checkpoint> load() {
    parts.forget();
    inbox.load();
    log.load();
    return store.find(head, this::read);
  }

  /** Stores a checkpoint, in one step with the round that led to it, if one did. */
  public void save(Checkpoint checkpoint, @Nullable Closing closing) {
    Changes changes = new Changes();
    changes.put(head, out -> write(out, checkpoint, changes));
    parts.sweep(changes);
    if (closing != null) {
      log.append(checkpoint.snapshot().round() - 1, closing.observation(), closing.kept(), changes);
      inbox.remove(closing.used(), changes);
    }
    store.write(changes);
  }

  public void delete() {
    Changes changes = new Changes();
    changes.remove(head);
    store.keys(prefix).forEach(changes::remove);
    store.write(changes);
  }

  private void write(DataOutput out, Checkpoint checkpoint, Changes changes) throws IOException {
    SnapshotCodec.write(
        out,
        checkpoint.snapshot(),
        (to, network) -> to.writeLong(refer(network, changes)),
        (to, observation) -> {
          to.writeLong(refer(observation.network(), changes));
          to.writeLong(
              parts.refer(
                  observation, changes, part -> ValueCodec.writeObservation(part, observation)));
        });
    out.writeLong(parts.refer(checkpoint.declaration(), changes, checkpoint.declaration()::write));
    out.writeLong(
        parts.refer(
            checkpoint.members(), changes, part -> writeMembers(part, checkpoint.members())));
    writeText(out, checkpoint.receipt());
  }

  private long refer(Network network, Changes changes) {
    return parts.refer(network, changes, part -> ValueCodec.writeNetwork(part, network));
  }

  private Checkpoint read(DataInput in) throws IOException {
    Snapshot snapshot =
        SnapshotCodec.read(
            in,
            this::readNetwork,
            from -> {
              Network network = readNetwork(from);
              return parts.follow(
                  from, Observation.class, part -> ValueCodec.readObservation(part, network));
            });
    Declaration declaration = parts.follow(in, Declaration.class, Declaration::read);
    return new Checkpoint(
        snapshot, declaration, parts.follow(in, Ledger::readMembers), readText(in));
  }

  private Network readNetwork(DataInput in) throws IOException {
    return parts.follow(in, Network.class, part -> ValueCodec.readNetwork(part).build());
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
