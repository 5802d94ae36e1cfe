package org.headroom.proxy.internal.pacing;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.unix.IntegerUnixChannelOption;
import org.headroom.client.metering.RecentMinimum;
import org.jspecify.annotations.Nullable;

/**
 * Paces a far sender through the window that this end advertises, as rLEDBAT (RFC 9840) does.
 *
 * <p>The window is {@code share × (path delay + credit)}, where the credit follows the flow's token
 * balance, so it narrows when the flow runs ahead of its rate. Where even the least window is too
 * fast, as on a short path, reads wait for their turn too. Slow reading alone would also hold the
 * rate, but Linux raises its estimate of the round trip only while the socket is kept empty.
 */
final class PacedDownload extends PacedSocket {
  private static final ChannelOption<Integer> TCP_WINDOW_CLAMP =
      new IntegerUnixChannelOption("TCP_WINDOW_CLAMP", 6, 10);

  /** A window acts a round trip late; at a gain of 1 it would oscillate. */
  private static final double GAIN = 0.5;

  /** The share of its window that a sender keeps under way if it never runs out of data. */
  private static final double FULL = 0.9;

  private static final int INITIAL_WINDOW = 65_535;
  private static final long SILENCE_SPAN_NANOS = 300_000_000;

  /** Holds the negated gaps between arrivals, and so the longest. */
  private final RecentMinimum negatedSilence = new RecentMinimum(SILENCE_SPAN_NANOS);

  private final Runnable turn = this::readOnce;
  private final ReceiveBuffer buffer;
  private long invited = INITIAL_WINDOW;
  private long readAt;
  private long sampledAt;
  private double meanWindow;
  private long segmentsOutOfOrder;

  private long blockedUntil;

  /** The statistics when all had last come in order. */
  private @Nullable TcpInfo beforeLoss;

  PacedDownload(ByteLimiter flow, Channel channel, RecentMinimum base) {
    super(flow, channel, base);
    buffer = new ReceiveBuffer(channel);
    readAt = flow.bucket.now();
    sampledAt = readAt - SAMPLE_NANOS;

    blockedUntil = readAt;
  }

  @Override
  long crossed(TcpInfo info) {
    long now = flow.bucket.now();
    if (info.segmentsOutOfOrder() != segmentsOutOfOrder) {
      segmentsOutOfOrder = info.segmentsOutOfOrder();
      noteLoss(now);
    }
    if (beforeLoss == null || now - lossyUntil >= 0) {
      beforeLoss = info;
    }
    // The kernel counts no bytes past a gap, so a loss would read as a stall and then as a spurt.
    long segments = info.dataSegmentsReceived() - beforeLoss.dataSegmentsReceived();
    long pastGaps = segmentsOutOfOrder - beforeLoss.segmentsOutOfOrder();
    return Math.max(
        info.bytesReceived(),
        Math.min(
            beforeLoss.bytesReceived() + segments * info.receiveMss(),
            info.bytesReceived() + pastGaps * info.receiveMss()));
  }

  @Override
  boolean isBlocked(long now) {
    // A small shortfall takes seconds to build up all the credit, so any credit counts.
    return credit() > 0 && (now - blockedUntil < 0 || now - lossyUntil < 0);
  }

  /** What the far end put in is known only as it arrives. */
  @Override
  void count(long bytes) {
    super.count(bytes);
    flow.meter.sent(bytes);
  }

  @Override
  public void read(ChannelHandlerContext context) {
    flow.turns.await(turn);
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object bytes) {
    long now = flow.bucket.now();
    spend(((ByteBuf) bytes).readableBytes());
    negatedSilence.add(now, readAt - now);
    readAt = now;
    if (now - sampledAt >= SAMPLE_NANOS) {
      sampledAt = now;
      TcpInfo info = countDelivered();
      if (info != null) {
        sampleDelay(info);
        setWindow(info);
      }
    }
    context.fireChannelRead(bytes);
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext context) {
    flow.turns.cancel(turn);
    countUpTo(relayed());
  }

  private void readOnce() {
    channel.attr(ReadSize.LIMIT).set(quantum());
    channel.pipeline().context(this).read();
  }

  private double credit() {
    return GAIN * flow.bucket.balance() / flow.bucket.rate();
  }

  private void setWindow(TcpInfo info) {
    double credit = Math.min(flow.queueAllowance, credit());
    // Linux announces a window only when it doubles, so one below two segments can stay shut.
    double window = Math.max(2.5 * info.advertisedMss(), flow.share() * (pathDelay() + credit));
    meanWindow += (window - meanWindow) / 8;
    double widest = flow.share() * (pathDelay() + flow.queueAllowance);
    invited = Math.max(invited, info.bytesReceived() + (long) window);
    buffer.fit(Math.max(8.0 * info.advertisedMss(), 1.5 * widest), invited - info.bytesReceived());
    // It is set each time, since the kernel's buffer tuning overwrites it.
    channel.config().setOption(TCP_WINDOW_CLAMP, (int) window);
  }

  /**
   * The receiver's round trip also holds any time for which the sender had nothing to send. That
   * shows as a silence here and is taken off, unless the sender keeps its window full.
   */
  private void sampleDelay(TcpInfo info) {
    double rtt = info.receiverRtt();
    if (rtt > 0) {
      addRoundTrip(rtt);
      double silence = -negatedSilence.get() / 1e9;
      boolean getsItsRate = credit() < flow.queueAllowance;
      boolean fillsWindow = rate() * rtt + info.advertisedMss() / 2.0 >= FULL * meanWindow;
      // A sender that waits for its window falls silent for about a round trip at most.
      boolean full = (getsItsRate || fillsWindow) && silence < 1.5 * rtt;
      blockedUntil = readAt + (full && fillsWindow ? (long) (1.5e9 * rtt) + SAMPLE_NANOS : 0);
      addQueueDelay(readAt, rtt - baseDelay() - (full ? 0 : silence));
    }
  }
}
