package org.headroom.proxy.internal.relay;

import io.netty.buffer.ByteBufHolder;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.channel.socket.DuplexChannel;
import io.netty.util.ReferenceCountUtil;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A socket whose messages are asked for one at a time. It reads only when it holds none, so a slow
 * consumer slows the sender instead of filling memory.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A failure ends the input, and is seen there.
class Connection extends ChannelInboundHandlerAdapter {
  /** The last message of every connection. */
  enum End {
    /** The peer has sent all, and may still be reading. */
    CLOSED,
    RESET
  }

  private static final int LINGER_SECONDS = 5;
  private static final int READ_AHEAD_BYTES = 256 << 10;

  private final Channel channel;
  private final Queue<Object> inbox = new ArrayDeque<>();
  private @Nullable Consumer<Object> reader;
  private @Nullable End end;
  private Runnable endListener = () -> {};
  private int readAhead;
  private boolean delivering;
  private boolean writeFailed;
  private boolean closed;

  Connection(Channel channel) {
    this.channel = channel;
    channel.pipeline().addLast(this);
  }

  Channel channel() {
    return channel;
  }

  /** Adds encoders and decoders, after any that are there. */
  void addCodecs(ChannelHandler... codecs) {
    for (ChannelHandler codec : codecs) {
      channel.pipeline().addBefore(channel.pipeline().context(this).name(), null, codec);
    }
  }

  void removeCodecs(ChannelHandler... codecs) {
    for (ChannelHandler codec : codecs) {
      // A channel that has closed has dropped its handlers already.
      if (channel.pipeline().context(codec) != null) {
        channel.pipeline().remove(codec);
      }
    }
  }

  /**
   * Hands over the next message, now or when it comes: bytes, a decoded object or the {@link End}.
   */
  void read(Consumer<Object> consumer) {
    reader = consumer;
    readAhead = 0;
    deliver();
  }

  /** Goes on reading for a while without a consumer, since the end comes only after the data. */
  void readAhead() {
    readAhead = READ_AHEAD_BYTES;
    deliver();
  }

  /** Whether the end would be known by now, had the peer closed. */
  boolean isReading() {
    return end == null && !closed && (inbox.isEmpty() || readAhead > 0);
  }

  /** Sends bytes that were read too early, and any after them, through the codecs added since. */
  void decodeAgain(Object first) {
    List<Object> early = new ArrayList<>(inbox);
    early.add(0, first);
    inbox.clear();
    early.forEach(channel.pipeline()::fireChannelRead);
  }

  /** Is told as soon as the input ends, even if messages are still unread. */
  void onEnd(Runnable listener) {
    endListener = listener;
  }

  boolean hasEnded() {
    return end != null;
  }

  boolean hasUnread() {
    return !inbox.isEmpty();
  }

  boolean hasWriteFailed() {
    return writeFailed;
  }

  /** Goes on when the kernel has taken the message, or when it is clear that it never will. */
  void write(Object message, Runnable next) {
    channel
        .writeAndFlush(message)
        .addListener(
            result -> {
              writeFailed |= !result.isSuccess();
              next.run();
            });
  }

  /** The message leaves with the next one that is written, which shares its fate. */
  void writeLater(Object message) {
    channel.write(message);
  }

  void shutdownOutput() {
    ((DuplexChannel) channel).shutdownOutput();
    if (end != null) {
      closeSocket();
    }
  }

  /**
   * Closes once the peer has. Closing over unread input would reset it before it reads our reply.
   */
  void closeAfterReply() {
    Future<?> limit = channel.eventLoop().schedule(this::close, LINGER_SECONDS, TimeUnit.SECONDS);
    channel.closeFuture().addListener(done -> limit.cancel(false));
    shutdownOutput();
    discardInput();
  }

  void close() {
    closeSocket();
    reset();
  }

  /** Closes so that the peer sees an error, and cannot take what it has got for the whole. */
  void reset() {
    closed = true;
    reader = null;
    endListener = () -> {};
    inbox.forEach(ReferenceCountUtil::release);
    inbox.clear();
    channel.close();
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    if (end != End.RESET && !closed) {
      inbox.add(message);
      // Even a message without content takes memory.
      int bytes = message instanceof ByteBufHolder part ? part.content().readableBytes() : 0;
      readAhead = Math.max(0, readAhead - Math.max(1024, bytes));
    } else {
      ReferenceCountUtil.release(message);
    }
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext context) {
    deliver();
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event instanceof ChannelInputShutdownEvent) {
      // The kernel reports a reset once. If a write got that error, reads see a plain end.
      endInput(writeFailed ? End.RESET : End.CLOSED);
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    endInput(End.RESET);
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    endInput(End.RESET);
  }

  /** Lets the kernel send what it still has. Sockets are set to reset when closed otherwise. */
  private void closeSocket() {
    if (channel.isOpen()) {
      channel.config().setOption(ChannelOption.SO_LINGER, -1);
      channel.close();
    }
  }

  private void discardInput() {
    read(
        message -> {
          ReferenceCountUtil.release(message);
          if (message instanceof End) {
            close();
          } else {
            discardInput();
          }
        });
  }

  private void endInput(End how) {
    if (end != null) {
      return;
    }
    end = how;
    if (how == End.RESET) {
      channel.close();
    } else if (((DuplexChannel) channel).isOutputShutdown()) {
      closeSocket();
    }
    deliver();
    endListener.run();
  }

  /** It loops, since a consumer that asks again at once must not deepen the stack. */
  private void deliver() {
    if (delivering) {
      return;
    }
    delivering = true;
    try {
      while (reader != null && !closed && (end != null || !inbox.isEmpty())) {
        Consumer<Object> consumer = reader;
        reader = null;
        consumer.accept(inbox.isEmpty() ? end : inbox.remove());
      }
    } finally {
      delivering = false;
    }
    if (isReading()) {
      channel.read();
    }
  }
}
