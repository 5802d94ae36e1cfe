package org.headroom.inference.ep.internal;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.headroom.api.BadInputException;
import org.headroom.api.Belief;
import org.headroom.api.Histogram;
import org.headroom.api.LogNormal;
import org.headroom.api.Observation;
import org.headroom.api.Values;
import org.headroom.api.service.Knowledge;

/**
 * All that the inference remembers, and its saved form.
 *
 * <p>The observations are not saved, since the controller keeps them. Each round is saved as its
 * sites and messages, under a fingerprint by which it is matched with its observation again.
 */
record EpState(List<Marginal> marginals, List<RoundFactors> window) {
  private static final int VERSION = 1;

  /** Starts from the beliefs. They already include the recent rounds, which so stay out. */
  static EpState of(Knowledge known) {
    return new EpState(
        IntStream.range(0, known.beliefs().size()).mapToObj(link -> afresh(known, link)).toList(),
        List.of());
  }

  /** Empty if the bytes are damaged, of another version, or about other links. */
  static Optional<EpState> read(byte[] bytes, Knowledge known) {
    try {
      ByteBuffer in = ByteBuffer.wrap(bytes);
      if (in.getInt() != VERSION
          || in.getInt() != checksum(bytes)
          || in.getInt() != known.beliefs().size()) {
        return Optional.empty();
      }
      List<Marginal> marginals = new ArrayList<>();
      BitSet changed = new BitSet();
      for (int link = 0; link < known.beliefs().size(); link++) {
        Marginal saved = readMarginal(in, known.priors().get(link));
        // Someone else may have had the last word: a new prior, or another inference.
        changed.set(link, !saved.belief().equals(known.beliefs().get(link)));
        marginals.add(changed.get(link) ? afresh(known, link) : saved);
      }
      return Optional.of(new EpState(marginals, readWindow(in, known.recent(), changed)));
    } catch (BufferUnderflowException | IndexOutOfBoundsException | BadInputException unusable) {
      return Optional.empty();
    }
  }

  byte[] write() {
    List<double[]> arrays = new ArrayList<>();
    for (Marginal marginal : marginals) {
      if (marginal.start instanceof Histogram shape) {
        arrays.add(shape.edges().toArray());
        arrays.add(shape.cumulative().toArray());
      } else {
        LogNormal normal = marginal.start.toLogNormal();
        arrays.add(new double[0]);
        arrays.add(new double[] {normal.mu(), normal.sigma()});
      }
      arrays.add(
          new double[] {
            marginal.precision,
            marginal.shift,
            marginal.startPrecision,
            marginal.startShift,
            marginal.supportedMean
          });
    }
    // Newest first, so that reading can stop at the first round whose observation is gone.
    for (int age = 1; age <= window.size(); age++) {
      RoundFactors round = window.get(window.size() - age);
      arrays.add(new double[] {round.fingerprint()});
      arrays.addAll(List.of(round.precisions, round.shifts, round.factors.messages));
    }
    long size =
        arrays.stream()
            .mapToLong(array -> Integer.BYTES + (long) Double.BYTES * array.length)
            .sum();
    ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(3 * Integer.BYTES + size));
    out.putInt(VERSION).putInt(0).putInt(marginals.size());
    for (double[] array : arrays) {
      out.putInt(array.length).asDoubleBuffer().put(array);
      out.position(out.position() + Double.BYTES * array.length);
    }
    return out.putInt(Integer.BYTES, checksum(out.array())).array();
  }

  private static Marginal afresh(Knowledge known, int link) {
    return new Marginal(known.priors().get(link), known.beliefs().get(link));
  }

  private static Marginal readMarginal(ByteBuffer in, Belief prior) {
    double[] edges = readArray(in);
    double[] shape = readArray(in);
    Marginal marginal =
        new Marginal(
            prior,
            edges.length == 0
                ? new LogNormal(shape[0], shape[1])
                : Histogram.ofCumulative(Values.of(edges), Values.of(shape)));
    double[] parameters = readArray(in);
    marginal.precision = parameters[0];
    marginal.shift = parameters[1];
    marginal.startPrecision = parameters[2];
    marginal.startShift = parameters[3];
    marginal.supportedMean = parameters[4];
    return marginal;
  }

  private static List<RoundFactors> readWindow(
      ByteBuffer in, List<Observation> recent, BitSet changed) {
    List<RoundFactors> window = new ArrayList<>();
    for (int index = recent.size() - 1; index >= 0 && in.hasRemaining(); index--) {
      RoundFactors round = new RoundFactors(recent.get(index));
      if (readArray(in)[0] != round.fingerprint()
          || Arrays.stream(round.links).anyMatch(changed::get)) {
        break;
      }
      for (double[] array : List.of(round.precisions, round.shifts, round.factors.messages)) {
        System.arraycopy(readArray(in), 0, array, 0, array.length);
      }
      round.factors.multiply();
      window.add(round);
    }
    Collections.reverse(window);
    return window;
  }

  private static double[] readArray(ByteBuffer in) {
    double[] array = new double[in.getInt()];
    in.asDoubleBuffer().get(array);
    in.position(in.position() + Double.BYTES * array.length);
    return array;
  }

  /** Of all that follows the version and the checksum itself. */
  private static int checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 2 * Integer.BYTES, bytes.length - 2 * Integer.BYTES);
    return (int) crc.getValue();
  }
}
