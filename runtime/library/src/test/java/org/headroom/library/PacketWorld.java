package org.headroom.library;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.headroom.api.Facts;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.client.Meter.Reading;
import org.headroom.client.metering.ByteMeter;
import org.headroom.client.metering.QueueDetector;
import org.headroom.client.pacing.TokenBucket;
import org.headroom.controller.Controller;

/**
 * Paced senders with windows behind shapers, packet by packet, with the client's own meters. As on
 * a real line, a queue outlasts a round, and shares its link unevenly. Rates are in Mbit/s.
 */
final class PacketWorld {
  private static final double ROUND = 0.5;
  private static final double THRESHOLD = 0.01;
  private static final int PACKET = 1400;
  private static final int BURST = 20_000;

  private record Event(double time, Runnable task) {}

  private record Write(int bytes, double time) {}

  final double[] capacities;
  final List<Sender> senders = new ArrayList<>();
  private final double[] idleAt;
  private final Network network;
  private final SplittableRandom random;
  private final PriorityQueue<Event> events =
      new PriorityQueue<>(Comparator.comparingDouble(Event::time));
  private double now;

  PacketWorld(Network network, double[] capacities, long seed) {
    this.network = network;
    this.capacities = capacities.clone();
    idleAt = new double[capacities.length];
    random = new SplittableRandom(seed);
    while (senders.size() < network.flowCount()) {
      senders.add(new Sender(senders.size()));
    }
  }

  /** Plays some rounds, and returns what each flow got through in them. */
  Values play(Controller controller, int rounds) {
    senders.forEach(sender -> sender.delivered = 0);
    for (int round = 0; round < rounds; round++) {
      Values grants = controller.allocation().rates();
      senders.forEach(sender -> sender.bucket.setRate(grants.get(sender.flow) * 1e6 / 8));
      run(0.2 * ROUND);
      senders.forEach(sender -> sender.meter.begin());
      run(0.55 * ROUND);
      controller.observe(
          observation(
              controller.snapshot().setup().network(),
              senders.stream().map(Sender::read).toList(),
              grants));
      run(0.25 * ROUND);
    }
    return Values.tabulate(
        senders.size(), flow -> senders.get(flow).delivered * 8e-6 / (rounds * ROUND));
  }

  private static Observation observation(Network given, List<Reading> read, Values grants) {
    return Observation.of(
            given,
            Values.tabulate(
                read.size(),
                flow ->
                    read.get(flow) == Reading.NONE
                        ? grants.get(flow)
                        : read.get(flow).bitsPerSecond() / 1e6),
            flow ->
                read.get(flow) == Reading.NONE
                    ? Signal.UNKNOWN
                    : read.get(flow).congested() ? Signal.CONGESTED : Signal.CLEAR)
        .withFacts(
            flow ->
                read.get(flow) == Reading.NONE
                    ? Facts.NONE
                    : Facts.NONE
                        .withSent(read.get(flow).sent().orElseThrow() / 1e6)
                        .withBacklogged(read.get(flow).backlogged().orElseThrow())
                        .withLag(0));
  }

  private void run(double seconds) {
    double end = now + seconds;
    while (events.element().time() <= end) {
      Event next = events.remove();
      now = next.time();
      next.task().run();
    }
    now = end;
  }

  private void after(double seconds, Runnable task) {
    events.add(new Event(now + seconds, task));
  }

  private long nanos() {
    return (long) (1e9 * now);
  }

  final class Sender {
    double roundTrip = 0.001;

    final int flow;
    private final TokenBucket bucket = new TokenBucket(PacketWorld.this::nanos);
    private final ByteMeter meter = new ByteMeter(PacketWorld.this::nanos);
    private final QueueDetector queue = new QueueDetector(THRESHOLD);

    private int writes;
    private long underWay;
    private long delivered;

    private Sender(int flow) {
      this.flow = flow;
      after(random.nextDouble(0.01), this::send);
    }

    private Reading read() {
      return meter.read(8 * bucket.rate(), queue.isStanding(nanos()));
    }

    private void send() {
      // A thread never wakes quite on time.
      double late = 0.0005 * random.nextExponential();
      double wait = bucket.nanosToNextTurn() / 1e9;
      if (writes > 2 && underWay > bucket.rate() * (roundTrip + 4 * THRESHOLD)) {
        wait = 0.002;
        meter.blocked((long) (1e9 * (wait + late)));

      } else if (wait == 0) {
        int bytes = (int) Math.max(PACKET, 0.004 * bucket.rate());
        bucket.spend(bytes);
        meter.sent(bytes);

        writes++;
        underWay += bytes;
        forward(new Write(bytes, now), network.routes().start(flow));
      }
      after(wait == 0 ? 0 : Math.min(0.02, wait) + late, this::send);
    }

    private void forward(Write write, int hop) {
      if (hop == network.routes().end(flow)) {
        after(roundTrip, () -> acknowledge(write));
        return;
      }
      int link = network.routes().at(hop);
      double secondsPerByte = 8e-6 / capacities[link];
      idleAt[link] =
          Math.max(idleAt[link], now - BURST * secondsPerByte) + write.bytes() * secondsPerByte;
      after(Math.max(0, idleAt[link] - now), () -> forward(write, hop + 1));
    }

    private void acknowledge(Write write) {
      writes--;
      underWay -= write.bytes();
      delivered += write.bytes();
      meter.delivered(write.bytes());
      queue.add(nanos(), now - write.time() - roundTrip);
    }
  }
}
