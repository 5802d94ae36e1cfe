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
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.service.Diagnosis;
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
  /** Format 1 has no diagnosis. */
  private static final int FORMAT = 2;

  private SnapshotCodec() {}

  public static void write(
      DataOutput out,
      ControllerSnapshot snapshot,
      Writer<Network> network,
      Writer<Observation> observation)
      throws IOException {
    out.writeInt(FORMAT);
    writeSetup(out, snapshot.setup(), network);
    out.writeLong(snapshot.round());
    Learnt learnt = snapshot.learnt();
    writeList(out, learnt.priors(), ValueCodec::writeBelief);
    writeList(out, learnt.beliefs(), ValueCodec::writeBelief);
    writeValues(out, learnt.peakLoads());
    writeList(out, learnt.recent(), observation);
    writeList(out, learnt.pending(), observation);
    writeDiagnosis(out, learnt.diagnosis());
    writeDecision(out, snapshot.decision());
    writeMap(out, snapshot.saved(), SnapshotCodec::writeSaved);
    writeList(out, snapshot.events(), SnapshotCodec::writeEvent);
    writeMap(out, snapshot.counts(), DataOutput::writeLong);
  }

  public static ControllerSnapshot read(
      DataInput in, Reader<Network> network, Reader<Observation> observation) throws IOException {
    int format = in.readInt();
    if (format < 1 || format > FORMAT) {
      throw new IOException(
          "the controller state has format "
              + format
              + ", and this release reads up to "
              + FORMAT
              + "; use the release that wrote it");
    }
    return new ControllerSnapshot(
        readSetup(in, network),
        in.readLong(),
        readLearnt(in, format, observation),
        readDecision(in),
        readMap(in, ServiceKind::parse, SnapshotCodec::readSaved),
        readList(in, SnapshotCodec::readEvent),
        readMap(in, name -> name, DataInput::readLong));
  }

  private static Learnt readLearnt(DataInput in, int format, Reader<Observation> observation)
      throws IOException {
    Learnt learnt =
        new Learnt(
            readList(in, ValueCodec::readBelief),
            readList(in, ValueCodec::readBelief),
            readValues(in),
            readList(in, observation),
            readList(in, observation));
    return format == 1
        ? learnt
        : learnt.with(
            new Diagnosis(
                in.readBoolean(),
                readValues(in),
                readValues(in),
                readMap(in, id -> id, DataInput::readDouble)));
  }

  private static void writeDiagnosis(DataOutput out, Diagnosis diagnosis) throws IOException {
    out.writeBoolean(diagnosis.reportsThroughput());
    writeValues(out, diagnosis.drift());
    writeValues(out, diagnosis.variation());
    writeMap(out, diagnosis.falseAlarms(), DataOutput::writeDouble);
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
    writeText(out, saved.service());
    ValueCodec.writeBytes(out, saved.bytes());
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
