package org.headroom.cluster.internal.links;

import java.io.DataInput;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.cluster.internal.links.Setback.Cause;
import org.headroom.controller.Catalog;
import org.headroom.controller.Controller;
import org.headroom.controller.Kind;
import org.headroom.controller.Lineup;
import org.headroom.controller.ServiceFault;
import org.headroom.controller.Snapshot;
import org.headroom.controller.Supervisor;
import org.jspecify.annotations.Nullable;

/**
 * The link processes of one part, on the member that holds it: an ordinary controller over a part
 * of the network. It never falls back by itself, since all parts must run the same services.
 */
public final class LinkProcesses {
  private final Catalog catalog;
  private @Nullable Session session;

  public LinkProcesses(Catalog catalog) {
    this.catalog = catalog;
  }

  /** Carries out an order together with the other parts, and returns the reply. */
  public synchronized byte[] obey(byte[] order, Channel channel) {
    Session earlier = session;
    session = null;
    Reply reply = null;
    try {
      reply = Bytes.read(order, in -> attempt(in, channel, earlier));
      return reply.toBytes();
    } finally {
      if (!(reply instanceof Outcome)) {
        channel.abandon();
      }
    }
  }

  private Reply attempt(DataInput order, Channel channel, @Nullable Session earlier)
      throws IOException {
    Terms terms = Terms.read(order);
    Session now = terms.origin() == Terms.Origin.MEMORY ? earlier : new Session(terms);
    if (now == null) {
      return Setback.of(Cause.INTERRUPTED, "the part is no longer in memory");
    }
    try {
      Reply reply = now.carryOut(terms, order, channel);
      session = reply instanceof Outcome ? now : null;
      return reply;
    } catch (Interruption e) {
      return Setback.of(Cause.INTERRUPTED, String.valueOf(e.getMessage()));
    } catch (OutOfStep e) {
      return e.setback();
    } catch (BadInputException e) {
      String mistake = String.valueOf(e.getMessage());
      return new Setback(
          Cause.REFUSED, now.supervisor.atWork(), "did not start: " + mistake, mistake);
    } catch (ServiceFault fault) {
      if (fault.getCause() instanceof OutOfStep outOfStep) {
        return outOfStep.setback();
      }
      Cause waited = fault.getCause() == null ? Cause.LATE : Cause.INTERRUPTED;
      String mistake =
          fault.getCause() instanceof BadInputException bad ? String.valueOf(bad.getMessage()) : "";
      return new Setback(
          now.line.isWaiting() ? waited : Cause.FAULT, fault.kind(), fault.reason(), mistake);
    }
  }

  /** A controller, for as long as no order fails. A hung service keeps only the dead one's line. */
  private final class Session {
    private final Supervisor supervisor;
    private final Line line;
    private Terms inForce;
    private @Nullable Controller controller;

    Session(Terms terms) {
      Duration deadline = terms.deadline();
      supervisor =
          deadline == null ? Supervisor.strict(catalog) : Supervisor.strict(catalog, deadline);
      line = new Line(supervisor::atWork);
      inForce = terms;
    }

    Reply carryOut(Terms terms, DataInput order, Channel channel) throws IOException {
      line.open(channel);
      Map<String, Long> before = supervisor.counts();
      if (terms.origin() == Terms.Origin.BACKUP) {
        byte[] state = channel.load();
        if (state == null) {
          return Setback.of(Cause.STATE_LOST, "a part and its backup are gone");
        }
        controller =
            Controller.resume(supervisor, bare(PartCodec.read(state, line), terms.lineup()));
      }
      Controller running = controller;
      List<Network> known = running == null ? List.of() : List.of(running.setup().network());
      Task task = Task.read(order, new PartCodec(line, known), terms.lineup());
      if (running == null) {
        running = Controller.start(supervisor, task.setup());
      } else {
        for (Kind kind : terms.serials().keySet()) {
          if (!terms.keeps(kind, inForce)) {
            running.use(kind, terms.lineup().get(kind));
          }
        }
        task.applyTo(running);
      }
      controller = running;
      inForce = terms;
      Snapshot state = bare(running.snapshot(), terms.lineup());
      Map<String, Long> counts = line.finish();
      byte[] bytes = PartCodec.write(state);
      channel.store(bytes);
      supervisor
          .counts()
          .forEach((event, times) -> counts.put(event, times - before.getOrDefault(event, 0L)));
      counts.put("cluster.backup.bytes", (long) bytes.length);
      if (channel.part() > 0) {
        // The one count that every controller makes for the whole network.
        counts.remove(Kind.SOLVER + ".unsettled");
      }
      return Outcome.of(state, counts);
    }
  }

  /** Without events and counts, which are kept where the orders come from. */
  private static Snapshot bare(Snapshot state, Lineup lineup) {
    return new Snapshot(
        state.setup().with(lineup),
        state.round(),
        state.learnt(),
        state.decision(),
        state.saved(),
        List.of(),
        Map.of());
  }
}
