package org.headroom.proxy.internal.relay;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.headroom.proxy.internal.pacing.RequestGate;

/** A gate that is open until a test shuts it, and notes what it is told. */
final class ScriptedGate implements RequestGate {
  final List<String> heard = new CopyOnWriteArrayList<>();
  final Queue<Caller> waiting = new ConcurrentLinkedQueue<>();
  volatile boolean open = true;
  private final Executor loop;

  ScriptedGate(Executor loop) {
    this.loop = loop;
  }

  /** Decides on the request that has waited longest. */
  void next(Consumer<Caller> decision) {
    loop.execute(() -> decision.accept(waiting.remove()));
  }

  @Override
  public Ticket admit(HttpRequest request, Caller caller) {
    if (open) {
      loop.execute(
          () -> {
            if (waiting.remove(caller)) {
              caller.send();
            }
          });
    }
    waiting.add(caller);
    return new Ticket() {
      private boolean over;

      @Override
      public void answered(HttpResponse head) {
        heard.add("answered " + head.status().code());
      }

      @Override
      public void received(ByteBuf part) {
        if (part.isReadable()) {
          heard.add(part.toString(ISO_8859_1));
        }
      }

      @Override
      public void failed() {
        end("failed");
      }

      @Override
      public void close() {
        waiting.remove(caller);
        end("closed");
      }

      private void end(String how) {
        if (!over) {
          heard.add(how);
        }
        over = true;
      }
    };
  }
}
