package org.headroom.proxy.internal.pacing;

import io.netty.channel.Channel;
import io.netty.channel.ChannelException;
import io.netty.channel.ChannelOption;
import io.netty.channel.unix.RawUnixChannelOption;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * A socket's {@code struct tcp_info}, from {@code linux/tcp.h}, whose layout only ever grows at the
 * end. Netty's own class for it lacks the byte counts. Times are in seconds.
 */
final class TcpInfo {
  private static final int IPPROTO_TCP = 6;
  private static final int TCP_INFO = 11;
  private static final int TCP_CLOSE = 7;
  private static final ChannelOption<ByteBuffer> OPTION =
      new RawUnixChannelOption("TCP_INFO", IPPROTO_TCP, TCP_INFO, 232);

  private final ByteBuffer struct;

  TcpInfo(ByteBuffer struct) {
    this.struct = struct.order(ByteOrder.nativeOrder());
  }

  /** Null if the socket is closed, or the system keeps no such statistics. */
  static @Nullable TcpInfo of(Channel channel) {
    try {
      ByteBuffer struct = channel.config().getOption(OPTION);
      TcpInfo info = struct == null ? null : new TcpInfo(struct.clear());
      // Kernels before 4.6, and sandboxes that imitate one, leave the later fields at zero.
      return info == null || info.minRtt() == 0 ? null : info;
    } catch (ChannelException closed) {
      return null;
    }
  }

  boolean isClosed() {
    return struct.get(0) == TCP_CLOSE;
  }

  /** Whether the retransmission timer has run out since the last acknowledgement. */
  boolean isTimedOut() {
    return struct.get(2) != 0;
  }

  int sendMss() {
    return struct.getInt(16);
  }

  int receiveMss() {
    return struct.getInt(20);
  }

  long segmentsSacked() {
    return unsigned(28);
  }

  /** It is as exact as the kernel's tick, which is 1 to 10 ms. */
  double sinceLastAck() {
    return unsigned(56) / 1e3;
  }

  /** The smoothed round trip of what this end sends. */
  double rtt() {
    return unsigned(68) / 1e6;
  }

  /** The largest segment that the far end may send. */
  int advertisedMss() {
    return struct.getInt(84);
  }

  /** The time from an acknowledgement of this end to the data that echoes its timestamp. */
  double receiverRtt() {
    return unsigned(92) / 1e6;
  }

  long retransmissions() {
    return unsigned(100);
  }

  /** It includes one for the SYN. */
  long bytesAcknowledged() {
    return struct.getLong(120);
  }

  long bytesReceived() {
    return struct.getLong(128);
  }

  long bytesNotSent() {
    return unsigned(144);
  }

  double minRtt() {
    return unsigned(148) / 1e6;
  }

  long dataSegmentsReceived() {
    return unsigned(152);
  }

  /** For how many microseconds in all the far end's window has held back the sending. */
  long receiverLimitedMicros() {
    return struct.getLong(176);
  }

  /** 0 before Linux 5.4. */
  long segmentsOutOfOrder() {
    return unsigned(224);
  }

  /** The window that the far end advertises; 0 before Linux 5.4. */
  long sendWindow() {
    return unsigned(228);
  }

  private long unsigned(int offset) {
    return Integer.toUnsignedLong(struct.getInt(offset));
  }
}
