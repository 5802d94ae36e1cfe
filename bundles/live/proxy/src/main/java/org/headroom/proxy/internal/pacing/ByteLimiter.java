package org.headroom.proxy.internal.pacing;

import io.netty.channel.Channel;
import io.netty.util.concurrent.EventExecutor;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.headroom.client.metering.ByteMeter;
import org.headroom.client.metering.QueueDetector;
import org.headroom.client.metering.RecentMinimum;
import org.headroom.client.pacing.TokenBucket;
import org.jspecify.annotations.Nullable;

/**
 * Shares a flow's rate among its connections, for the bytes in one direction.
 *
 * <p>Connections take turns at one token bucket. Each also has a window: it keeps at most {@code
 * share × (path delay + queue allowance)} bytes under way. So a grant that is too high builds only
 * a short queue, however deep the buffer, and flows split the link in proportion to their grants.
 */
public final class ByteLimiter implements Limiter {
  /** The queue that the windows allow, in thresholds; it must be long enough to be noticed. */
  private static final double ALLOWANCE = 2.5;

  private static final long RESHARE_NANOS = 100_000_000;

  /** A connection that uses less of an equal share than this leaves the rest to the others. */
  private static final double MODEST = 0.8;

  /** How often a flow is asked, while it is measured, what it is waiting for. */
  private static final long WATCH_NANOS = 20_000_000;

  final ByteMeter meter = new ByteMeter(System::nanoTime);
  final TokenBucket bucket;
  final TurnQueue turns;
  final QueueDetector queue;
  final RivalQueue rival;
  final double queueAllowance;
  private final EventExecutor loop;
  private final boolean download;
  private final BaseDelays baseDelays;
  private final Set<PacedSocket> sockets = new HashSet<>();
  private double share;
  private long resharedAt;
  private @Nullable Future<?> watch;

  /** The threshold is the standing queue that counts as congestion, in seconds. */
  public ByteLimiter(EventExecutor loop, boolean download, double threshold, BaseDelays delays) {
    this.loop = loop;
    this.download = download;
    baseDelays = delays;
    bucket = new TokenBucket(System::nanoTime);
    turns = new TurnQueue(loop, bucket);
    queue = new QueueDetector(threshold);
    queueAllowance = ALLOWANCE * threshold;
    resharedAt = bucket.now();
    rival = new RivalQueue(2 * threshold, resharedAt);
  }

  /** Takes a connection to the far end under control, beneath whatever protocol it carries. */
  public void attach(Channel channel) {
    RecentMinimum base = baseDelays.to(((InetSocketAddress) channel.remoteAddress()).getAddress());
    PacedSocket socket =
        download ? new PacedDownload(this, channel, base) : new PacedUpload(this, channel, base);
    sockets.add(socket);
    channel.pipeline().addFirst(socket);
    channel.closeFuture().addListener(closed -> sockets.remove(socket));
  }

  @Override
  public double minimumRate() {
    return 32_000;
  }

  @Override
  public void setRate(double bitsPerSecond) {
    double old = bucket.rate();
    share = old == 0 ? bitsPerSecond / 8 : share * bitsPerSecond / 8 / old;
    turns.setRate(bitsPerSecond / 8);
  }

  @Override
  public void begin() {
    sampleAll();
    meter.begin();
    stopWatching();
    if (!sockets.isEmpty()) {
      watch = loop.scheduleAtFixedRate(this::noteWait, 0, WATCH_NANOS, TimeUnit.NANOSECONDS);
    }
  }

  @Override
  public Reading read() {
    stopWatching();
    sampleAll();
    Reading reading = meter.read(8 * bucket.rate(), queue.isStanding(bucket.now()));
    if (rival.hasJustStarved(bucket.now())) {
      return Reading.NONE;
    }
    boolean hindered = reading.congested() || meter.wasBlocked();
    if (download && hindered && !reading.backlogged().orElse(true)) {
      // The far sender may be filling its own window, which is hidden from here.
      return new Reading(
          reading.bitsPerSecond(),
          reading.congested(),
          reading.sent(),
          Optional.empty(),
          false,
          reading.limit(),
          reading.values());
    }
    return reading;
  }

  @Override
  public double heldSeconds() {
    return turns.heldNanos() / 1e9;
  }

  @Override
  public int waiting() {
    return turns.waitingCount();
  }

  /** While it is paused, its bytes wait. */
  public void setPaused(boolean paused) {
    turns.setPaused(paused);
  }

  private void noteWait() {
    long now = bucket.now();
    if (sockets.stream().anyMatch(socket -> socket.isBlocked(now))) {
      meter.blocked(WATCH_NANOS);
    } else if (turns.waitingCount() == 0) {
      meter.starved(WATCH_NANOS);
    }
  }

  private void stopWatching() {
    if (watch != null) {
      watch.cancel(false);
    }
  }

  /** The bytes a second that a connection may count on if it wants all it can get. */
  double share() {
    long elapsed = bucket.now() - resharedAt;
    if (elapsed >= RESHARE_NANOS) {
      resharedAt += elapsed;
      share =
          fairShare(
              bucket.rate(),
              sockets.stream().mapToDouble(socket -> socket.updateRate(elapsed / 1e9)).toArray());
      if (download) {
        // A window takes a round trip to act, so the balance must be free to swing by as much.
        double longest = sockets.stream().mapToDouble(PacedSocket::pathDelay).max().orElse(0);
        bucket.setLimits(2 * queueAllowance + longest, 2 * longest);
      }
    }
    return share;
  }

  /**
   * The max-min fair level: modest connections keep their part of the total, and the others split
   * the rest. Only the rates' proportions count, since a congested path slows them all.
   */
  static double fairShare(double total, double[] rates) {
    Arrays.sort(rates);
    double used = Arrays.stream(rates).sum();
    double left = used;
    int sharing = rates.length;
    for (int i = 0; sharing > 1 && rates[i] < MODEST * left / sharing; i++) {
      left -= rates[i];
      sharing--;
    }
    return used < 1 ? total : total * left / used / sharing;
  }

  private void sampleAll() {
    List.copyOf(sockets).forEach(PacedSocket::countDelivered);
  }
}
