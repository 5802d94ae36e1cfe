package org.headroom.proxy.internal.pacing;

import io.netty.channel.Channel;
import io.netty.channel.ChannelException;
import io.netty.channel.ChannelOption;
import io.netty.channel.unix.IntegerUnixChannelOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Keeps a paced socket's receive buffer near the size that its rate needs. While reads wait for
 * their turn the buffer fills, and a large one would hide a change of rate for seconds.
 *
 * <p>Setting a size ends the kernel's own tuning, which may go higher than a program may. So this
 * acts only where the socket can be handed back: from Linux 5.15 on.
 */
final class ReceiveBuffer {
  private static final ChannelOption<Integer> SO_BUF_LOCK =
      new IntegerUnixChannelOption("SO_BUF_LOCK", 1, 72);
  private static final int LARGEST = largestSettable();

  private final Channel channel;
  private boolean supported = LARGEST > 0;

  /** As it was set, or 0 while the kernel tunes it. The kernel doubles it, for its own overhead. */
  private int size;

  ReceiveBuffer(Channel channel) {
    this.channel = channel;
    try {
      supported &= channel.config().getOption(SO_BUF_LOCK) != null;
    } catch (ChannelException unknownOption) {
      supported = false;
    }
  }

  /** It shrinks only once little is under way, since bytes that find no room are dropped. */
  void fit(double wanted, long bytesUnderWay) {
    if (!supported) {
      return;
    }
    if (wanted > LARGEST) {
      if (size > 0) {
        channel.config().setOption(ChannelOption.SO_RCVBUF, LARGEST);
        channel.config().setOption(SO_BUF_LOCK, 0);
        size = 0;
      }
      return;
    }
    int current = size > 0 ? size : channel.config().getOption(ChannelOption.SO_RCVBUF) / 2;
    boolean shrink = current > 2 * wanted && current <= LARGEST && bytesUnderWay <= wanted;
    if (shrink || wanted > current) {
      size = (int) wanted;
      channel.config().setOption(ChannelOption.SO_RCVBUF, size);
    }
  }

  private static int largestSettable() {
    try {
      return Integer.parseInt(Files.readAllLines(Path.of("/proc/sys/net/core/rmem_max")).get(0));
    } catch (IOException | NumberFormatException e) {
      return 0;
    }
  }
}
