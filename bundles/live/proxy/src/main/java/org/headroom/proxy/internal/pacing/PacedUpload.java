package org.headroom.proxy.internal.pacing;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.channel.CoalescingBufferQueue;
import java.nio.channels.ClosedChannelException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import org.headroom.client.metering.RecentMinimum;

/**
 * Paces what is written to a socket, and reads the queue on its path from TCP's round trip. That is
 * timed from when a segment leaves, so neither the pacing nor a slow source adds to it.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Results reach the writer through its promise.
final class PacedUpload extends PacedSocket {
  private static final long MIN_POLL_NANOS = 2_000_000;
  private static final long MAX_POLL_NANOS = 100_000_000;

  private record Write(long start, int size, long time) {}

  private final Queue<Write> unacknowledged = new ArrayDeque<>();
  private final CoalescingBufferQueue pending;
  private final Runnable turn = this::sendQuantum;
  private boolean polling;
  private long pollNanos = MIN_POLL_NANOS;
  private long sampledAt;
  private long receiverLimitedMicros;
  private long widestSendWindow;
  private long slowReceiverUntil;
  private long retransmissions;
  private boolean heldByTcp;

  PacedUpload(ByteLimiter flow, Channel channel, RecentMinimum base) {
    super(flow, channel, base);
    pending = new CoalescingBufferQueue(channel);
    sampledAt = flow.bucket.now();
    slowReceiverUntil = sampledAt;
  }

  @Override
  long crossed(TcpInfo info) {
    // Without what was acknowledged past a gap, a loss would read as a stall and then as a spurt.
    long pastGaps = info.segmentsSacked() * info.sendMss();
    return Math.min(relayed(), info.bytesAcknowledged() - 1 + pastGaps);
  }

  @Override
  boolean isBlocked(long now) {
    // While a loss is repaired the receiver's window fills too, however fast its reader is.
    return now - lossyUntil < 0 ? polling || heldByTcp : polling && now - slowReceiverUntil >= 0;
  }

  @Override
  public void write(ChannelHandlerContext context, Object bytes, ChannelPromise promise) {
    pending.add((ByteBuf) bytes, promise);
  }

  @Override
  public void flush(ChannelHandlerContext context) {
    awaitTurn();
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext context) {
    flow.turns.cancel(turn);
    pending.releaseAndFailAll(new ClosedChannelException());
    // The kernel goes on sending what it has.
    countUpTo(relayed());
  }

  private void awaitTurn() {
    if (!pending.isEmpty() && !polling) {
      flow.turns.await(turn);
    }
  }

  private void sendQuantum() {
    ChannelHandlerContext context = channel.pipeline().context(this);
    int quantum = quantum();
    double window = Math.max(2 * quantum, flow.share() * (pathDelay() + flow.queueAllowance));
    boolean broken = false;
    if (relayed() - delivered() >= window || flow.bucket.now() - sampledAt >= SAMPLE_NANOS) {
      TcpInfo info = countDelivered();
      if (info == null) {
        unacknowledged.clear();
      } else {
        // A connection that was reset acknowledges no more; only a write brings out the error.
        broken = info.isClosed();
        sampleDelay(info);
      }
    }
    if (!broken && (relayed() - delivered() >= window || !channel.isWritable())) {
      pollLater();
      return;
    }
    pollNanos = MIN_POLL_NANOS;
    ChannelPromise written = context.newPromise();
    ByteBuf bytes = pending.remove(quantum, written);
    unacknowledged.add(new Write(relayed(), bytes.readableBytes(), flow.bucket.now()));
    spend(bytes.readableBytes());
    flow.meter.sent(bytes.readableBytes());
    context.writeAndFlush(bytes, written);
    awaitTurn();
  }

  /** The kernel tells nobody of acknowledgements, so a full window has to be polled. */
  private void pollLater() {
    polling = true;
    Runnable poll =
        () -> {
          polling = false;
          awaitTurn();
        };
    channel.eventLoop().schedule(poll, pollNanos, TimeUnit.NANOSECONDS);
    pollNanos = Math.min(MAX_POLL_NANOS, pollNanos * 5 / 4);
  }

  private void sampleDelay(TcpInfo info) {
    long now = flow.bucket.now();
    if (now - sampledAt < SAMPLE_NANOS) {
      return;
    }
    sampledAt = now;
    addRoundTrip(info.minRtt());
    widestSendWindow = Math.max(widestSendWindow * 255 / 256, info.sendWindow());
    if (info.receiverLimitedMicros() > receiverLimitedMicros
        || info.sendWindow() < widestSendWindow * 3 / 4) {
      slowReceiverUntil = now + MEMORY_NANOS;
    }
    receiverLimitedMicros = info.receiverLimitedMicros();
    if (info.retransmissions() > retransmissions) {
      noteLoss(now);
    }
    retransmissions = info.retransmissions();
    heldByTcp = info.bytesNotSent() > 0;

    Write newest = null;
    while (!unacknowledged.isEmpty() && unacknowledged.element().start() < delivered()) {
      newest = unacknowledged.remove();
    }
    // A receiver delays its acknowledgement of a small write, and of any while its reader is
    // behind.
    if (info.isTimedOut()) {
      flow.queue.add(now, Double.POSITIVE_INFINITY);
    } else if (newest != null && newest.size() >= segmentPair && now - slowReceiverUntil >= 0) {
      // Both overstate the round trip: TCP's by the wait for a second segment to acknowledge, and
      // the newest write's by its wait in the socket.
      double rtt = Math.min(info.rtt(), (now - newest.time()) / 1e9 - info.sinceLastAck());
      // A short buffer overflows instead. TCP then slows down, and the queue moves into the socket.
      double inSocket = now - lossyUntil < 0 ? info.bytesNotSent() / flow.share() : 0;
      addQueueDelay(now, rtt - baseDelay() + inSocket);
    }
  }
}
