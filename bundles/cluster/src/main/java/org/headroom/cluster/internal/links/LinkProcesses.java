package org.headroom.cluster.internal.links;

import java.io.DataInput;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.cluster.internal.links.PartFailure.Cause;
import org.headroom.controller.Controller;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.ServiceFault;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;

/**
 * The link processes of one part, on the member that holds it: an ordinary controller over a part
 * of the network. It never falls back by itself, since all parts must run the same services.
 */
public final class LinkProcesses {
  private final ServiceCatalog catalog;
  private @Nullable Session session;

  public LinkProcesses(ServiceCatalog catalog) {
    this.catalog = catalog;
  }

  /** Carries out an order together with the other parts, and returns the reply. */
  public synchronized byte[] obey(byte[] order, PartChannel channel) {
    Session earlier = session;
    session = null;
    PartReply reply = null;
    try {
      reply = ByteArrays.read(order, in -> attempt(in, channel, earlier));
      return reply.toBytes();
    } finally {
      if (!(reply instanceof PartResult)) {
        channel.abandon();
      }
    }
  }

  private PartReply attempt(DataInput order, PartChannel channel, @Nullable Session earlier)
      throws IOException {
    CommandHeader header = CommandHeader.read(order);
    Session now = header.origin() == CommandHeader.Origin.MEMORY ? earlier : new Session(header);
    if (now == null) {
      return PartFailure.of(Cause.INTERRUPTED, "the part is no longer in memory");
    }
    try {
      PartReply reply = now.carryOut(header, order, channel);
      session = reply instanceof PartResult ? now : null;
      return reply;
    } catch (AttemptAbortedException e) {
      return PartFailure.of(Cause.INTERRUPTED, String.valueOf(e.getMessage()));
    } catch (CollectiveMismatchException e) {
      return e.setback();
    } catch (BadInputException e) {
      String mistake = String.valueOf(e.getMessage());
      return new PartFailure(
          Cause.REFUSED, now.supervisor.atWork(), "did not start: " + mistake, mistake);
    } catch (ServiceFault fault) {
      if (fault.getCause() instanceof CollectiveMismatchException mismatch) {
        return mismatch.setback();
      }
      Cause waited = fault.getCause() == null ? Cause.LATE : Cause.INTERRUPTED;
      String mistake =
          fault.getCause() instanceof BadInputException bad ? String.valueOf(bad.getMessage()) : "";
      return new PartFailure(
          now.exchange.isWaiting() ? waited : Cause.FAULT, fault.kind(), fault.reason(), mistake);
    }
  }

  /** A controller, for as long as no order fails. A hung service keeps only the dead one's line. */
  private final class Session {
    private final ServiceSupervisor supervisor;
    private final CollectiveExchange exchange;
    private CommandHeader inForce;
    private @Nullable Controller controller;

    Session(CommandHeader header) {
      Duration deadline = header.deadline();
      supervisor =
          deadline == null
              ? ServiceSupervisor.strict(catalog)
              : ServiceSupervisor.strict(catalog, deadline);
      exchange = new CollectiveExchange(supervisor::atWork);
      inForce = header;
    }

    PartReply carryOut(CommandHeader header, DataInput order, PartChannel channel)
        throws IOException {
      exchange.open(channel);
      Map<String, Long> before = supervisor.counts();
      if (header.origin() == CommandHeader.Origin.BACKUP) {
        byte[] state = channel.load();
        if (state == null) {
          return PartFailure.of(Cause.STATE_LOST, "a part and its backup are gone");
        }
        controller =
            Controller.resume(supervisor, bare(PartCodec.read(state, exchange), header.choices()));
      }
      Controller running = controller;
      List<Network> known = running == null ? List.of() : List.of(running.setup().network());
      ControllerCommand command =
          ControllerCommand.read(order, new PartCodec(exchange, known), header.choices());
      if (running == null) {
        running = Controller.start(supervisor, command.setup());
      } else {
        for (ServiceKind kind : header.serials().keySet()) {
          if (!header.keeps(kind, inForce)) {
            running.use(kind, header.choices().get(kind));
          }
        }
        command.applyTo(running);
      }
      controller = running;
      inForce = header;
      ControllerSnapshot state = bare(running.snapshot(), header.choices());
      Map<String, Long> counts = exchange.finish();
      byte[] bytes = PartCodec.write(state);
      channel.store(bytes);
      supervisor
          .counts()
          .forEach((event, times) -> counts.put(event, times - before.getOrDefault(event, 0L)));
      counts.put("cluster.backup.bytes", (long) bytes.length);
      if (channel.part() > 0) {
        // The one count that every controller makes for the whole network.
        counts.remove(ServiceKind.SOLVER + ".unsettled");
      }
      return PartResult.of(state, counts);
    }
  }

  /** Without events and counts, which are kept where the orders come from. */
  private static ControllerSnapshot bare(ControllerSnapshot state, ServiceChoices choices) {
    return new ControllerSnapshot(
        state.setup().with(choices),
        state.round(),
        state.learnt(),
        state.decision(),
        state.saved(),
        List.of(),
        Map.of());
  }
}
