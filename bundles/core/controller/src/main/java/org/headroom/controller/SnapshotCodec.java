package org.headroom.controller;

import static org.headroom.controller.ValueCodec.readList;
import static org.headroom.controller.ValueCodec.readText;
import static org.headroom.controller.ValueCodec.readValues;
import static org.headroom.controller.ValueCodec.writeList;
import static org.headroom.controller.ValueCodec.writeText;
import static org.headroom.controller.ValueCodec.writeValues;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.service.Diagnosis;
import org.headroom.api.service.Finding;
import org.headroom.api.service.FoundLink;
import org.headroom.api.service.Plan;
import org.headroom.controller.ControllerSnapshot.Decision;
import org.headroom.controller.ControllerSnapshot.Learnt;
import org.headroom.controller.ValueCodec.Reader;
import org.headroom.controller.ValueCodec.Writer;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;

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

  /** Writes beliefs, the diagnosis and the services' states in place. */
  public static void write(
      DataOutput out,
      ControllerSnapshot snapshot,
      Writer<Network> network,
      Writer<Observation> observation)
      throws IOException {
    write(out, snapshot, network, observation, SnapshotCodec::writeInPlace);
  }

  public static void write(
      DataOutput out,
      ControllerSnapshot snapshot,
      Writer<Network> network,
      Writer<Observation> observation,
      SharedWriter shared)
      throws IOException {
    out.writeInt(FORMAT);
    writeSetup(out, snapshot.setup(), network);
    out.writeLong(snapshot.round());
    Learnt learnt = snapshot.learnt();
    for (List<Belief> beliefs : List.of(learnt.priors(), learnt.beliefs())) {
      shared.write(out, beliefs, (to, all) -> writeList(to, all, ValueCodec::writeBelief));
    }
    writeValues(out, learnt.peakLoads());
    writeList(out, learnt.recent(), observation);
    writeList(out, learnt.pending(), observation);
    shared.write(out, learnt.diagnosis(), SnapshotCodec::writeDiagnosis);
    shared.write(
        out, learnt.findings(), (to, all) -> writeList(to, all, SnapshotCodec::writeFinding));
    shared.write(
        out, learnt.foundLinks(), (to, all) -> writeList(to, all, SnapshotCodec::writeFoundLink));
    writeDecision(out, snapshot.decision());
    writeMap(out, snapshot.saved(), (to, one) -> shared.write(to, one, SnapshotCodec::writeSaved));
    writeList(out, snapshot.events(), SnapshotCodec::writeEvent);
    writeMap(out, snapshot.counts(), DataOutput::writeLong);
  }

  public static ControllerSnapshot read(
      DataInput in, Reader<Network> network, Reader<Observation> observation) throws IOException {
    return read(in, network, observation, SnapshotCodec::readInPlace);
  }

  public static ControllerSnapshot read(
      DataInput in, Reader<Network> network, Reader<Observation> observation, SharedReader given)
      throws IOException {
    int format = in.readInt();
    if (format < 1 || format > FORMAT) {
      throw new IOException(
          "the controller state has format "
              + format
              + ", and this release reads up to "
              + FORMAT
              + "; use the release that wrote it");
    }
    SharedReader shared = format == 1 ? SnapshotCodec::readInPlace : given;
    ControllerSetup setup = readSetup(in, network);
    long round = in.readLong();
    Reader<List<Belief>> beliefs = from -> List.copyOf(readList(from, ValueCodec::readBelief));
    Learnt learnt =
        new Learnt(
            shared.read(in, beliefs),
            shared.read(in, beliefs),
            readValues(in),
            readList(in, observation),
            readList(in, observation));
    if (format > 1) {
      learnt = learnt.with(shared.read(in, SnapshotCodec::readDiagnosis));
    }
    if (format > 2) {
      Reader<List<Finding>> findings =
          from -> List.copyOf(readList(from, SnapshotCodec::readFinding));
      Reader<List<FoundLink>> links =
          from -> List.copyOf(readList(from, SnapshotCodec::readFoundLink));
      learnt = learnt.with(shared.read(in, findings), shared.read(in, links));
    }
    return new ControllerSnapshot(
        setup,
        round,
        learnt,
        readDecision(in),
        readMap(in, ServiceKind::parse, from -> shared.read(from, SnapshotCodec::readSaved)),
        readList(in, SnapshotCodec::readEvent),
        readMap(in, name -> name, DataInput::readLong));
  }

  private static <T> void writeInPlace(DataOutput out, T value, Writer<T> writer)
      throws IOException {
    writer.write(out, value);
  }

  private static <T> T readInPlace(DataInput in, Reader<T> reader) throws IOException {
    return reader.read(in);
  }

  private static Diagnosis readDiagnosis(DataInput in) throws IOException {
    return new Diagnosis(
        in.readBoolean(),
        readValues(in),
        readValues(in),
        readMap(in, id -> id, DataInput::readDouble));
  }

  private static void writeDiagnosis(DataOutput out, Diagnosis diagnosis) throws IOException {
    out.writeBoolean(diagnosis.reportsThroughput());
    writeValues(out, diagnosis.drift());
    writeValues(out, diagnosis.variation());
    writeMap(out, diagnosis.falseAlarms(), DataOutput::writeDouble);
  }

  private static void writeFinding(DataOutput out, Finding finding) throws IOException {
    writeText(out, finding.type().name());
    writeText(out, finding.id());
    out.writeDouble(finding.rate());
  }

  private static Finding readFinding(DataInput in) throws IOException {
    return new Finding(Finding.Type.valueOf(readText(in)), readText(in), in.readDouble());
  }

  private static void writeFoundLink(DataOutput out, FoundLink link) throws IOException {
    writeText(out, link.id());
    writeList(out, link.flows(), ValueCodec::writeText);
    ValueCodec.writeBelief(out, link.prior());
    out.writeDouble(link.confidence());
  }

  private static FoundLink readFoundLink(DataInput in) throws IOException {
    return new FoundLink(
        readText(in),
        readList(in, ValueCodec::readText),
        ValueCodec.readBelief(in),
        in.readDouble());
  }

  public static void writeSetup(DataOutput out, ControllerSetup setup, Writer<Network> network)
      throws IOException {
    network.write(out, setup.network());
    writeList(out, setup.estimates(), SnapshotCodec::writeEstimate);
    writeChoices(out, setup.services());
    out.writeLong(setup.seed());
    out.writeInt(setup.stepsPerRound());
  }

  public static ControllerSetup readSetup(DataInput in, Reader<Network> network)
      throws IOException {
    return new ControllerSetup(
        network.read(in),
        readList(in, from -> new Estimate(from.readDouble(), from.readDouble())),
        readChoices(in),
        in.readLong(),
        in.readInt());
  }

  public static void writeChoices(DataOutput out, ServiceChoices services) throws IOException {
    writeMap(out, services.choices(), SnapshotCodec::writeChoice);
  }

  public static ServiceChoices readChoices(DataInput in) throws IOException {
    return new ServiceChoices(readMap(in, ServiceKind::parse, SnapshotCodec::readChoice));
  }

  public static SavedServiceState readSaved(DataInput in) throws IOException {
    return new SavedServiceState(readText(in), ValueCodec.readBytes(in));
  }

  private static void writeEstimate(DataOutput out, Estimate estimate) throws IOException {
    out.writeDouble(estimate.mean());
    out.writeDouble(estimate.sd());
  }

  private static void writeChoice(DataOutput out, ServiceChoice choice) throws IOException {
    writeText(out, choice.name());
    writeMap(out, choice.settings(), ValueCodec::writeText);
  }

  private static ServiceChoice readChoice(DataInput in) throws IOException {
    return new ServiceChoice(readText(in), readMap(in, key -> key, ValueCodec::readText));
  }

  public static void writeSaved(DataOutput out, SavedServiceState saved) throws IOException {
    saved.write(out);
  }

  private static void writeDecision(DataOutput out, Decision decision) throws IOException {
    out.writeBoolean(decision.plan() instanceof Plan.Rates);
    writeValues(out, decision.plan().values());
    writeValues(out, decision.allocation().rates());
    writeValues(out, decision.allocation().prices());
    writeValues(out, decision.allocation().loads());
    out.writeBoolean(decision.settled());
  }

  private static Decision readDecision(DataInput in) throws IOException {
    Plan plan =
        in.readBoolean() ? new Plan.Rates(readValues(in)) : new Plan.Capacities(readValues(in));
    return new Decision(
        plan, new Allocation(readValues(in), readValues(in), readValues(in)), in.readBoolean());
  }

  private static void writeEvent(DataOutput out, ServiceEvent event) throws IOException {
    out.writeLong(event.round());
    for (String text :
        List.of(event.kind().toString(), event.type().name(), event.service(), event.reason())) {
      writeText(out, text);
    }
  }

  private static ServiceEvent readEvent(DataInput in) throws IOException {
    return new ServiceEvent(
        in.readLong(),
        ServiceKind.parse(readText(in)),
        ServiceEvent.Type.valueOf(readText(in)),
        readText(in),
        readText(in));
  }

  public static <K, V> void writeMap(DataOutput out, Map<K, V> map, Writer<V> value)
      throws IOException {
    out.writeInt(map.size());
    for (Map.Entry<K, V> entry : new TreeMap<>(map).entrySet()) {
      writeText(out, String.valueOf(entry.getKey()));
      value.write(out, entry.getValue());
    }
  }

  public static <K, V> Map<K, V> readMap(DataInput in, Function<String, K> key, Reader<V> value)
      throws IOException {
    Map<K, V> map = new TreeMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      map.put(key.apply(readText(in)), value.read(in));
    }
    return map;
  }
}
