package org.headroom.controller;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.headroom.api.Belief;
import org.headroom.api.Facts;
import org.headroom.api.Histogram;
import org.headroom.api.Incidence;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Observation;
import org.headroom.api.SharingRules;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Plan;

/** The API's values as bytes, bit for bit. Stored state uses this layout, so it must not change. */
public final class ValueCodec {
  // The bits of a network's form. Only one with groups or rules has the bytes for them.
  private static final int PLAIN = 1;
  private static final int RULED = 2;

  private static final int TRUSTED_LENGTH = 1 << 20;
  private static final List<Signal> SIGNALS =
      List.of(Signal.CLEAR, Signal.CONGESTED, Signal.UNKNOWN);

  // The bits of an observation's spare byte. Format 2 wrote only 0, which says that grants follow.
  private static final int FACTS = 1;
  private static final int NO_GRANTS = 2;
  private static final int RATES_AS_GRANTS = 4;

  /** Writes one element. */
  public interface Writer<T> {
    void write(DataOutput out, T value) throws IOException;
  }

  /** Reads one element. */
  public interface Reader<T> {
    T read(DataInput in) throws IOException;
  }

  private ValueCodec() {}

  public static <T> void writeList(DataOutput out, Collection<T> list, Writer<T> element)
      throws IOException {
    out.writeInt(list.size());
    for (T value : list) {
      element.write(out, value);
    }
  }

  public static <T> List<T> readList(DataInput in, Reader<T> element) throws IOException {
    List<T> list = new ArrayList<>();
    for (int left = readCount(in); left > 0; left--) {
      list.add(element.read(in));
    }
    return list;
  }

  static <K, V> void writeMap(DataOutput out, Map<K, V> map, Writer<K> key, Writer<V> value)
      throws IOException {
    out.writeInt(map.size());
    for (Map.Entry<K, V> entry : map.entrySet()) {
      key.write(out, entry.getKey());
      value.write(out, entry.getValue());
    }
  }

  static <K, V> Map<K, V> readMap(DataInput in, Reader<K> key, Reader<V> value) throws IOException {
    Map<K, V> map = new LinkedHashMap<>();
    for (int left = readCount(in); left > 0; left--) {
      map.put(key.read(in), value.read(in));
    }
    return map;
  }

  public static void writeBytes(DataOutput out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  public static byte[] readBytes(DataInput in) throws IOException {
    int length = readCount(in);
    // The array grows as bytes arrive, so that a damaged length ends in EOF and not out of memory.
    byte[] bytes = new byte[Math.min(length, TRUSTED_LENGTH)];
    in.readFully(bytes);
    while (bytes.length < length) {
      int done = bytes.length;
      bytes = Arrays.copyOf(bytes, (int) Math.min(length, 4L * done));
      in.readFully(bytes, done, bytes.length - done);
    }
    return bytes;
  }

  static int readCount(DataInput in) throws IOException {
    int count = in.readInt();
    if (count < 0) {
      throw new IOException("a count is " + count);
    }
    return count;
  }

  public static void writeText(DataOutput out, String text) throws IOException {
    writeBytes(out, text.getBytes(UTF_8));
  }

  public static String readText(DataInput in) throws IOException {
    return new String(readBytes(in), UTF_8);
  }

  static void writeValues(DataOutput out, Values values) throws IOException {
    byte[] bytes = new byte[Double.BYTES * values.size()];
    ByteBuffer.wrap(bytes).asDoubleBuffer().put(values.toArray());
    writeBytes(out, bytes);
  }

  static Values readValues(DataInput in) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(readBytes(in));
    return Values.tabulate(bytes.limit() / Double.BYTES, i -> bytes.getDouble(i * Double.BYTES));
  }

  public static void writeInts(DataOutput out, int[] ints) throws IOException {
    byte[] bytes = new byte[Integer.BYTES * ints.length];
    ByteBuffer.wrap(bytes).asIntBuffer().put(ints);
    writeBytes(out, bytes);
  }

  public static int[] readInts(DataInput in) throws IOException {
    IntBuffer ints = ByteBuffer.wrap(readBytes(in)).asIntBuffer();
    return IntStream.range(0, ints.limit()).map(ints::get).toArray();
  }

  static void writePlan(DataOutput out, Plan plan) throws IOException {
    out.writeBoolean(plan instanceof Plan.Rates);
    writeValues(out, plan.values());
  }

  static Plan readPlan(DataInput in) throws IOException {
    return in.readBoolean() ? new Plan.Rates(readValues(in)) : new Plan.Capacities(readValues(in));
  }

  static void writeBelief(DataOutput out, Belief belief) throws IOException {
    out.writeBoolean(belief instanceof Histogram);
    if (belief instanceof Histogram histogram) {
      writeValues(out, histogram.edges());
      writeValues(out, histogram.cumulative());
    } else {
      out.writeDouble(belief.toLogNormal().mu());
      out.writeDouble(belief.toLogNormal().sigma());
    }
  }

  static Belief readBelief(DataInput in) throws IOException {
    return in.readBoolean()
        ? Histogram.ofCumulative(readValues(in), readValues(in))
        : new LogNormal(in.readDouble(), in.readDouble());
  }

  public static void writeNetwork(DataOutput out, Network network) throws IOException {
    writeList(out, network.linkIds(), ValueCodec::writeText);
    out.writeInt(network.flowCount());
    boolean ruled = network.hasGroups() || !network.rules().equals(SharingRules.NONE);
    out.writeByte((network.isPlainLog() ? PLAIN : 0) | (ruled ? RULED : 0));
    if (ruled) {
      RulesCodec.write(out, network.rules());
    }
    Incidence routes = network.routes();
    for (int flow = 0; flow < network.flowCount(); flow++) {
      writeText(out, network.flowIds().get(flow));
      out.writeDouble(network.weight(flow));
      if (!network.isPlainLog()) {
        Utility utility = network.utility(flow);
        out.writeDouble(utility.alpha());
        out.writeDouble(utility.min());
        out.writeDouble(utility.max());
      }
      if (ruled) {
        RulesCodec.writeGroup(out, network.utility(flow).group());
      }
      out.writeInt(routes.size(flow));
      for (int entry = routes.start(flow); entry < routes.end(flow); entry++) {
        out.writeInt(routes.at(entry));
      }
    }
  }

  /** Leaves the last step to the caller, who knows whether the network has peers. */
  public static NetworkBuilder readNetwork(DataInput in) throws IOException {
    NetworkBuilder builder = Network.builder();
    List<String> links = readList(in, ValueCodec::readText);
    links.forEach(builder::link);
    int flows = readCount(in);
    int form = in.readByte();
    boolean plain = (form & PLAIN) != 0;
    boolean ruled = (form & RULED) != 0;
    builder.rules(ruled ? RulesCodec.read(in) : SharingRules.NONE);
    for (int flow = 0; flow < flows; flow++) {
      String id = readText(in);
      double weight = in.readDouble();
      Utility utility =
          plain
              ? Utility.log(weight)
              : new Utility(weight, in.readDouble(), in.readDouble(), in.readDouble());
      utility = ruled ? utility.withGroup(RulesCodec.readGroup(in)) : utility;
      int hops = readCount(in);
      if (hops > links.size()) {
        throw new IOException("a route has " + hops + " of " + links.size() + " links");
      }
      int[] route = new int[hops];
      for (int hop = 0; hop < route.length; hop++) {
        route[hop] = in.readInt();
      }
      builder.flow(id, utility, route);
    }
    return builder;
  }

  /**
   * Writes all but the network, which many observations share. One spare byte after the signals
   * says what else follows; a rate and a bit alone have none.
   */
  public static void writeObservation(DataOutput out, Observation observation) throws IOException {
    int flows = observation.rates().size();
    boolean plain = !observation.hasGrants() && !observation.hasFacts();
    writeValues(out, observation.rates());
    byte[] signals = new byte[plain ? flows : flows + 1];
    for (int flow = 0; flow < flows; flow++) {
      signals[flow] = (byte) SIGNALS.indexOf(observation.signal(flow));
    }
    int layout = observation.hasFacts() ? FACTS : 0;
    if (!observation.hasGrants()) {
      layout |= NO_GRANTS;
    } else if (observation.granted().equals(observation.rates())) {
      layout |= RATES_AS_GRANTS;
    }
    Arrays.fill(signals, flows, signals.length, (byte) layout);
    writeBytes(out, signals);
    if ((layout & ~FACTS) == 0) {
      writeValues(out, observation.granted());
    }
    for (int flow = 0; observation.hasFacts() && flow < flows; flow++) {
      FactsCodec.write(out, observation.facts(flow));
    }
  }

  public static Observation readObservation(DataInput in, Network network) throws IOException {
    Values rates = readValues(in);
    byte[] signals = readBytes(in);
    int flows = network.flowCount();
    if ((signals.length != flows && signals.length != flows + 1)
        || IntStream.range(0, flows)
            .anyMatch(flow -> signals[flow] < 0 || signals[flow] >= SIGNALS.size())) {
      throw new IOException("the signals do not fit the flows");
    }
    int layout = signals.length == flows ? NO_GRANTS : signals[flows];
    Observation seen = Observation.of(network, rates, flow -> SIGNALS.get(signals[flow]));
    if ((layout & NO_GRANTS) == 0) {
      seen = seen.withGranted((layout & RATES_AS_GRANTS) == 0 ? readValues(in) : rates);
    }
    if ((layout & FACTS) == 0) {
      return seen;
    }
    Facts[] facts = new Facts[flows];
    for (int flow = 0; flow < flows; flow++) {
      facts[flow] = FactsCodec.read(in);
    }
    return seen.withFacts(flow -> facts[flow]);
  }
}
