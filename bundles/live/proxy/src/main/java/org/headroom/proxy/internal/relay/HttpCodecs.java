package org.headroom.proxy.internal.relay;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.HttpMessage;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpRequestDecoder;
import io.netty.handler.codec.http.HttpRequestEncoder;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseDecoder;
import io.netty.handler.codec.http.HttpResponseEncoder;
import io.netty.handler.codec.http.LastHttpContent;
import java.util.List;

/**
 * Netty's HTTP codecs for one client and its server. Its combined codecs lose track of HEAD after
 * an interim response, and parse the bytes that follow a CONNECT.
 */
final class HttpCodecs {
  private static final HttpDecoderConfig LIMITS =
      new HttpDecoderConfig()
          .setMaxInitialLineLength(32 << 10)
          .setMaxHeaderSize(64 << 10)
          .setMaxChunkSize(Integer.MAX_VALUE);

  private boolean answeringHead;

  /** How many bytes of the next status line the client has had already. */
  private int sentEarly;

  /** The response to HEAD describes a body that it does not have. */
  void expectResponseTo(HttpRequest request) {
    answeringHead = request.method().equals(HttpMethod.HEAD);
  }

  boolean isAnsweringHead() {
    return answeringHead;
  }

  /** The next byte of the response, whose first few are the same whatever the server says. */
  ByteBuf nextByteEarly() {
    return Unpooled.buffer(1).writeByte("HTTP/".charAt(sentEarly++));
  }

  boolean hasResponseBegun() {
    return sentEarly > 0;
  }

  ChannelHandler[] forClient() {
    HttpResponseEncoder encoder =
        new HttpResponseEncoder() {
          @Override
          public boolean acceptOutboundMessage(Object message) {
            return message instanceof HttpObject;
          }

          @Override
          protected void encodeInitialLine(ByteBuf line, HttpResponse response) throws Exception {
            super.encodeInitialLine(line, response);
            line.skipBytes(sentEarly);
            sentEarly = 0;
          }

          @Override
          protected boolean isContentAlwaysEmpty(HttpResponse response) {
            boolean interim = response.status().code() < 200;
            return answeringHead || interim || super.isContentAlwaysEmpty(response);
          }
        };
    return new ChannelHandler[] {encoder, new RequestDecoder()};
  }

  ChannelHandler[] forServer() {
    HttpResponseDecoder decoder =
        new HttpResponseDecoder(LIMITS) {
          @Override
          protected boolean isContentAlwaysEmpty(HttpMessage response) {
            boolean interim = ((HttpResponse) response).status().code() < 200;
            return answeringHead || interim || super.isContentAlwaysEmpty(response);
          }
        };
    return new ChannelHandler[] {new HttpRequestEncoder(), decoder};
  }

  /** Passes on all that follows a CONNECT as bytes, since a client may send without waiting. */
  private static final class RequestDecoder extends HttpRequestDecoder {
    private boolean connect;
    private boolean tunnelling;

    RequestDecoder() {
      super(LIMITS);
    }

    @Override
    protected boolean isContentAlwaysEmpty(HttpMessage request) {
      connect = ((HttpRequest) request).method().equals(HttpMethod.CONNECT);
      return connect;
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf input, List<Object> output)
        throws Exception {
      if (tunnelling) {
        output.add(input.readRetainedSlice(input.readableBytes()));
      } else {
        super.decode(context, input, output);
        tunnelling = connect && output.stream().anyMatch(LastHttpContent.class::isInstance);
      }
    }
  }
}
