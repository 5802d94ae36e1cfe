package org.headroom.proxy.internal.pacing;

import io.netty.channel.Channel;
import io.netty.channel.DefaultMaxMessagesRecvByteBufAllocator;
import io.netty.util.AttributeKey;
import java.util.function.IntSupplier;

/** Sizes a connection's reads: to what memory allows, and no larger than a paced turn. */
public final class ReadSize extends DefaultMaxMessagesRecvByteBufAllocator {
  static final AttributeKey<Integer> LIMIT = AttributeKey.valueOf("readLimit");

  private static final int SMALL_READ = 4096;

  private final Channel channel;
  private final IntSupplier affordable;

  public ReadSize(Channel channel, IntSupplier affordable) {
    this.channel = channel;
    this.affordable = affordable;
  }

  @Override
  public ExtendedHandle newHandle() {
    return new MaxMessageHandle() {
      private int size = SMALL_READ;

      @Override
      public int guess() {
        Integer limit = channel.attr(LIMIT).get();
        return Math.min(Math.min(size, affordable.getAsInt()), limit == null ? size : limit);
      }

      @Override
      public void lastBytesRead(int bytes) {
        super.lastBytesRead(bytes);
        if (bytes > 0) {
          size = Math.max(SMALL_READ, Math.max(size / 2, 4 * bytes));
        }
      }
    };
  }
}
