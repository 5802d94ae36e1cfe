package org.headroom.proxy.internal.pacing;

import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import org.headroom.client.metering.RecentMinimum;
import org.jspecify.annotations.Nullable;

/** What the two directions of a paced connection have in common. */
abstract class PacedSocket extends ChannelDuplexHandler {
  /** The least time between two samples of the delay. */
  static final long SAMPLE_NANOS = 4_000_000;

  /** For how long a loss, or a slow receiver, is taken to last. */
  static final long MEMORY_NANOS = 1_000_000_000;

  private static final int ETHERNET_MSS = 1448;
  private static final int MAX_QUANTUM = 128 << 10;
  private static final double SECONDS_PER_QUANTUM = 0.004;

  final ByteLimiter flow;
  final Channel channel;

  /** Two full segments, which a receiver acknowledges without delay. */
  final int segmentPair;

  long lossyUntil;

  private final RecentMinimum base;
  private long relayed;
  private long relayedAtUpdate;
  private long delivered;
  private double rate;

  PacedSocket(ByteLimiter flow, Channel channel, RecentMinimum base) {
    this.flow = flow;
    this.channel = channel;
    this.base = base;
    lossyUntil = flow.bucket.now();
    TcpInfo handshake = TcpInfo.of(channel);
    segmentPair =
        2 * Math.min(ETHERNET_MSS, handshake == null ? ETHERNET_MSS : handshake.sendMss());
    if (handshake != null) {
      addRoundTrip(handshake.minRtt());
    }
  }

  /** How many of the connection's bytes have crossed the path, by the kernel's count. */
  abstract long crossed(TcpInfo info);

  /** Whether it has more to move, which its grant allows and the path does not take. */
  abstract boolean isBlocked(long now);

  final void noteLoss(long now) {
    lossyUntil = now + MEMORY_NANOS;
    flow.meter.lost();
  }

  /** Counts bytes that have crossed the path. */
  void count(long bytes) {
    flow.meter.delivered(bytes);
  }

  /** Tells the flow what has got through since the last call. Returns the statistics, if any. */
  final @Nullable TcpInfo countDelivered() {
    TcpInfo info = TcpInfo.of(channel);
    countUpTo(info == null ? relayed : crossed(info));
    return info;
  }

  final void countUpTo(long total) {
    if (total > delivered) {
      count(total - delivered);
      flow.rival.delivered(total - delivered);
      delivered = total;
    }
  }

  final void spend(int bytes) {
    relayed += bytes;
    flow.bucket.spend(bytes);
  }

  final long relayed() {
    return relayed;
  }

  final long delivered() {
    return delivered;
  }

  /** How many bytes one turn moves. */
  final int quantum() {
    int bytes = (int) Math.min(MAX_QUANTUM, flow.share() * SECONDS_PER_QUANTUM);
    return Math.max(segmentPair, bytes - bytes % segmentPair);
  }

  final void addRoundTrip(double seconds) {
    base.add(flow.bucket.now(), (long) (seconds * 1e9));
  }

  final double baseDelay() {
    return base.get() / 1e9;
  }

  /** The round trip without a queue of the flow's own. */
  final double pathDelay() {
    return baseDelay() + flow.rival.seconds(flow.bucket.now());
  }

  final void addQueueDelay(long now, double seconds) {
    flow.queue.add(now, seconds);
    flow.rival.add(now, seconds, flow.bucket.rate());
  }

  /** Bytes a second, smoothed over a few updates. */
  final double rate() {
    return rate;
  }

  final double updateRate(double elapsedSeconds) {
    rate += ((relayed - relayedAtUpdate) / elapsedSeconds - rate) / 3;
    relayedAtUpdate = relayed;
    return rate;
  }
}
