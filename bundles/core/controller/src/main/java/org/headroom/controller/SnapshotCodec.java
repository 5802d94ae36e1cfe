package org.headroom.controller;

import static org.headroom.controller.RecordCodec.STANDARD;
import static org.headroom.controller.ValueCodec.readList;
import static org.headroom.controller.ValueCodec.readValues;
import static org.headroom.controller.ValueCodec.writeList;
import static org.headroom.controller.ValueCodec.writeValues;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.headroom.api.Belief;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.service.Diagnosis;
import org.headroom.api.service.Finding;
import org.headroom.api.service.FoundLink;
import org.headroom.controller.ControllerSnapshot.Learnt;
import org.headroom.controller.ValueCodec.Reader;
import org.headroom.controller.ValueCodec.Writer;

/**
 * A snapshot as bytes. Networks and observations are large and rarely change, so the caller says
 * how to write them: in place, or as a key to a copy that it holds.
 */
public final class SnapshotCodec {
  /**
   * Format 1 has no diagnosis, and holds beliefs and the services' states in place. The
   * observations of format 2 have no facts, and it has no findings and no found links.
   */
  private static final int FORMAT = 3;

  /** Writes a value that a join leaves as it is: in place, or as a key to a copy. */
  public interface SharedWriter {
    <T> void write(DataOutput out, T value, Writer<T> inPlace) throws IOException;
  }

  /** Reads what a {@link SharedWriter} wrote. */
  public interface SharedReader {
    <T> T read(DataInput in, Reader<T> inPlace) throws IOException;
  }

  private SnapshotCodec() {}

  public static void write(
      DataOutput out,
      ControllerSnapshot snapshot,
      Writer<Network> network,
      Writer<Observation> observation,
      SharedWriter shared)
      throws IOException {
    out.writeInt(FORMAT);
    STANDARD
        .writing(Network.class, network)
        .writing(Learnt.class, (to, learnt) -> writeLearnt(to, learnt, observation, shared))
        .writing(SavedServiceState.class, (to, saved) -> shared.write(to, saved, STANDARD::write))
        .write(out, snapshot);
  }

  public static ControllerSnapshot read(
      DataInput in, Reader<Network> network, Reader<Observation> observation, SharedReader given)
      throws IOException {
    int format = in.readInt();
    if (format < 1 || format > FORMAT) {
      throw new IOException(
          "the controller state has format %s, and this release reads up to %s; use the release that wrote it"
              .formatted(format, FORMAT));
    }
    SharedReader shared = format == 1 ? SnapshotCodec::readInPlace : given;
    Reader<SavedServiceState> saved = STANDARD.reader(SavedServiceState.class);
    return STANDARD
        .reading(Network.class, network)
        .reading(Learnt.class, from -> readLearnt(from, format, observation, shared))
        .reading(SavedServiceState.class, from -> shared.read(from, saved))
        .reader(ControllerSnapshot.class)
        .read(in);
  }

  private static void writeLearnt(
      DataOutput out, Learnt learnt, Writer<Observation> observation, SharedWriter shared)
      throws IOException {
    for (List<Belief> beliefs : List.of(learnt.priors(), learnt.beliefs())) {
      shared.write(out, beliefs, (to, all) -> writeList(to, all, ValueCodec::writeBelief));
    }
    writeValues(out, learnt.peakLoads());
    writeList(out, learnt.recent(), observation);
    writeList(out, learnt.pending(), observation);
    shared.write(out, learnt.diagnosis(), STANDARD::write);
    shared.write(out, learnt.findings(), (to, all) -> writeList(to, all, STANDARD::write));
    shared.write(out, learnt.foundLinks(), (to, all) -> writeList(to, all, STANDARD::write));
  }

  private static Learnt readLearnt(
      DataInput in, int format, Reader<Observation> observation, SharedReader shared)
      throws IOException {
    List<Belief> priors = shared.read(in, listOf(ValueCodec::readBelief));
    List<Belief> beliefs = shared.read(in, listOf(ValueCodec::readBelief));
    return new Learnt(
        priors,
        beliefs,
        readValues(in),
        readList(in, observation),
        readList(in, observation),
        format > 1
            ? shared.read(in, STANDARD.reader(Diagnosis.class))
            : Diagnosis.none(beliefs.size()),
        format > 2 ? shared.read(in, listOf(STANDARD.reader(Finding.class))) : List.of(),
        format > 2 ? shared.read(in, listOf(STANDARD.reader(FoundLink.class))) : List.of());
  }

  /** Immutable, so that the snapshot holds the very list that was read, and shares it again. */
  private static <T> Reader<List<T>> listOf(Reader<T> element) {
    return in -> List.copyOf(readList(in, element));
  }

  private static <T> T readInPlace(DataInput in, Reader<T> reader) throws IOException {
    return reader.read(in);
  }
}
